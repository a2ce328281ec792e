package fuzz

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A typ is an OCaml type, or in a rule a pattern for one. Its name is a constructor such as
// "list", "*" or "->"; a variable such as "'a"; or "$" and a name, for the parameter type of a
// generated polymorphic function.
type typ struct {
	name string
	args []*typ
}

func (t *typ) String() string {
	switch {
	case t.isRigid(): // it has no name in the program
		return "_"
	case len(t.args) == 2:
		return fmt.Sprintf("(%s %s %s)", t.args[0], t.name, t.args[1])
	case len(t.args) == 1:
		return fmt.Sprintf("%s %s", t.args[0], t.name)
	}
	return t.name
}

func (t *typ) isVariable() bool { return t.name[0] == '\'' }
func (t *typ) isRigid() bool    { return t.name[0] == '$' }

func (t *typ) equal(u *typ) bool {
	return t.name == u.name && slices.EqualFunc(t.args, u.args, (*typ).equal)
}

// A class is a set of types. Each lies within the one before.
type class int

const (
	anyType class = iota
	// Data can be compared and hashed. Only data is stored in mutable places, which is why no
	// generated function can come to call itself.
	data
	// Ground types can be written down.
	ground
	// Keys never change, and cannot be told apart if they are equal.
	key
)

// hasIdentity reports whether a value of the type is sure to stay the one box or immediate that it
// is. OCaml may unbox a number and box it again, make a closure anew, and shorten a forced lazy.
func (t *typ) hasIdentity() bool {
	return t.in(data) && !t.isRigid() && !slices.Contains([]string{"float", "int64", "int32"}, t.name)
}

// identityVariable is the rule variable that ranges over the types that have identity.
const identityVariable = "'m"

// variableClass gives the types that a rule's variable ranges over.
func variableClass(name string) class {
	switch name {
	case "'d", "'e", identityVariable:
		return data
	case "'g", "'h":
		return ground
	case "'k":
		return key
	}
	return anyType
}

// A constructor is a way to make a random type.
type constructor struct {
	name   string
	arity  int
	weight int
	class  class // the narrowest that its types can be in
	holds  class // what its arguments must be
}

var constructors = []constructor{
	{"int", 0, 22, key, anyType},
	{"float", 0, 16, ground, anyType},
	{"int64", 0, 6, key, anyType},
	{"int32", 0, 2, key, anyType},
	{"bool", 0, 4, key, anyType},
	{"unit", 0, 1, key, anyType},
	{"char", 0, 2, key, anyType},
	{"string", 0, 5, key, anyType},
	{"colour", 0, 2, key, anyType},
	{"shape", 0, 4, ground, anyType},
	{"variant", 0, 2, ground, anyType},
	{"point", 0, 3, ground, anyType},
	{"list", 1, 9, key, anyType},
	{"option", 1, 5, key, anyType},
	{"tree", 1, 2, key, anyType},
	{"two", 1, 2, key, anyType},
	{"array", 1, 6, ground, data},
	{"ref", 1, 3, ground, data},
	{"cell", 1, 2, ground, data},
	{"lazy_t", 1, 2, anyType, anyType},
	{"seq", 1, 2, anyType, anyType},
	{"*", 2, 10, key, anyType},
	{"->", 2, 8, anyType, anyType},
}

// in reports whether the type belongs to the class. The pseudo-type "items" belongs to none.
func (t *typ) in(c class) bool {
	if t.isRigid() {
		return c <= data
	}
	i := slices.IndexFunc(constructors, func(k constructor) bool { return k.name == t.name })
	return i >= 0 && constructors[i].class >= c && !slices.ContainsFunc(t.args, func(a *typ) bool { return !a.in(c) })
}

func (t *typ) size() int {
	n := 1
	for _, arg := range t.args {
		n += arg.size()
	}
	return n
}

// match extends bound so that it turns the pattern into t, and reports whether it could.
func match(pattern, t *typ, bound map[string]*typ) bool {
	if known := bound[pattern.name]; known != nil {
		return known.equal(t)
	}
	if pattern.isVariable() {
		bound[pattern.name] = t
		return t.in(variableClass(pattern.name))
	}
	return pattern.name == t.name &&
		slices.EqualFunc(pattern.args, t.args, func(p, a *typ) bool { return match(p, a, bound) })
}

var typeToken = regexp.MustCompile(`['$]?\w+|->|\S`)

// parseType reads a type of the grammar, and panics if it is malformed.
func parseType(text string) *typ {
	p := typeParser{typeToken.FindAllString(text, -1)}
	t := p.arrow()
	if len(p.tokens) > 0 {
		panic("fuzz: malformed type " + text)
	}
	return t
}

type typeParser struct{ tokens []string }

func (p *typeParser) next() string {
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	return token
}

func (p *typeParser) accept(token string) bool {
	return len(p.tokens) > 0 && p.tokens[0] == token && p.next() == token
}

// arrow = applied [ "*" applied ] [ "->" arrow ]
func (p *typeParser) arrow() *typ {
	t := p.applied()
	if p.accept("*") {
		t = &typ{"*", []*typ{t, p.applied()}}
	}
	if p.accept("->") {
		t = &typ{"->", []*typ{t, p.arrow()}}
	}
	return t
}

// applied = ( name | "(" arrow ")" ) { name }
func (p *typeParser) applied() (t *typ) {
	if p.accept("(") {
		t = p.arrow()
		p.accept(")")
	} else {
		t = &typ{name: p.next()}
	}
	for len(p.tokens) > 0 && !strings.ContainsAny(p.tokens[0], "*>)") {
		t = &typ{p.next(), []*typ{t}}
	}
	return t
}

// Package fuzz hunts for wrong code: programs that Pocaml compiles to something else than they mean.
//
// [Generate] makes a well-typed, terminating program from a seed. It prints what it computes and
// the order of its effects. A [Hunt] builds such programs in several ways, compares what they
// print, and shrinks any that tell two builds apart.
package fuzz

import (
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// UsualItems is how many top-level rules make a program, unless a hunt asks for another number.
const UsualItems = 6

const (
	itemBudget      = 26 // roughly, the rules applied under each top-level one
	maxTypeSize     = 6
	maxPatternDepth = 4
)

type generator struct {
	random *rand.Rand // nil to take the first choice every time, which gives the simplest leaf
	names  int
	shut   bool // the pattern being made may bind nothing
	depth  int  // of the pattern being made
	bound  []variable
}

// Generate returns the program for a seed.
func Generate(seed uint64, items int) *Program {
	g := &generator{random: rand.New(rand.NewPCG(seed, 0))}
	return &Program{seed, g.expr(&typ{name: "items"}, nil, items)}
}

// GenerateBatch returns the programs for count seeds, from first on.
func GenerateBatch(first uint64, count, items int) []*Program {
	programs := make([]*Program, count)
	for i := range programs {
		programs[i] = Generate(first+uint64(i), items)
	}
	return programs
}

func (g *generator) below(n int) int {
	if g.random == nil {
		return 0
	}
	return g.random.IntN(n)
}

// weighted returns a random index of weights.
func (g *generator) weighted(weights []int) int {
	total := 0
	for _, w := range weights {
		total += w
	}
	left := g.below(total)
	return slices.IndexFunc(weights, func(w int) bool {
		left -= w
		return left < 0
	})
}

// recent returns a random index below n, more often a high one.
func (g *generator) recent(n int) int { return max(g.below(n), g.below(n)) }

func (g *generator) fresh(prefix string) string {
	g.names++
	return prefix + strconv.Itoa(g.names) + "_"
}

// randomType often picks the type of a variable, or a part of it, so that variables get used.
func (g *generator) randomType(c class, scope []variable, depth int) *typ {
	if len(scope) > 0 && g.below(5) < 2 {
		t := scope[g.recent(len(scope))].typ
		if len(t.args) > 0 && g.below(3) == 0 {
			t = t.args[g.below(len(t.args))]
		}
		if t.in(c) && t.size() <= maxTypeSize>>depth {
			return t
		}
	}
	weights := make([]int, len(constructors))
	for i, k := range constructors {
		if k.class >= c && (k.arity == 0 || depth < 2) {
			weights[i] = k.weight
		}
	}
	k := constructors[g.weighted(weights)]
	t := &typ{name: k.name}
	for range k.arity {
		t.args = append(t.args, g.randomType(max(c, k.holds), scope, depth+1))
	}
	return t
}

func (g *generator) expr(t *typ, scope []variable, budget int) *node {
	if budget <= 0 || t.size() > 2*maxTypeSize {
		return g.leaf(t, scope)
	}
	return g.apply("expr", t, scope, budget)
}

func (g *generator) leaf(t *typ, scope []variable) *node {
	var names []string
	for _, v := range scope {
		if v.typ.equal(t) {
			names = append(names, v.name)
		}
	}
	if len(names) > 0 && g.below(5) > 0 {
		return &node{sort: "leaf", typ: t, scope: scope, text: names[g.recent(len(names))]}
	}
	if t.isRigid() {
		return &node{sort: "leaf", typ: t, scope: scope, text: t.name[1:]}
	}
	return g.apply("leaf", t, scope, 0)
}

// A use is one application of a rule.
type use struct {
	*generator
	rule  *rule
	scope []variable
	types map[string]*typ   // for the rule's type variables
	vars  map[int]string    // for its var holes, by position
	names map[string]string // for its fresh names
}

// try returns a use of the rule that gives a t, or nil if there is none.
func (g *generator) try(r *rule, t *typ, scope []variable) *use {
	u := &use{g, r, scope, map[string]*typ{}, map[int]string{}, map[string]string{}}
	if !match(r.result, t, u.types) {
		return nil
	}
	for i, p := range r.pieces {
		if p.kind == "bind" && g.shut {
			return nil
		}
		if p.kind != "var" {
			continue
		}
		fitting := slices.DeleteFunc(slices.Clone(scope), func(v variable) bool {
			return !match(p.typ, v.typ, maps.Clone(u.types))
		})
		if len(fitting) == 0 {
			return nil
		}
		v := fitting[g.recent(len(fitting))]
		match(p.typ, v.typ, u.types)
		u.vars[i] = v.name
	}
	return u
}

// apply makes a node by a random rule of the sort.
func (g *generator) apply(sort string, t *typ, scope []variable, budget int) *node {
	rules := grammar()[sort]
	weights := make([]int, len(rules))
	for i, r := range rules {
		if r.result.isVariable() || r.result.name == t.name {
			weights[i] = r.weight
		}
	}
	for {
		i := g.weighted(weights)
		if u := g.try(rules[i], t, scope); u != nil {
			return &node{rule: rules[i], sort: sort, typ: t, scope: scope, parts: u.expand(budget)}
		}
		weights[i] = 0
	}
}

// expand fills the rule's holes, sharing the budget unevenly between them.
func (u *use) expand(budget int) []*node {
	shares, total := make([]int, len(u.rule.pieces)), 0
	for i, p := range u.rule.pieces {
		if p.kind == "expr" || p.kind == "arm" {
			shares[i] = 1 + u.below(4)
			total += shares[i]
		}
	}
	parts := make([]*node, len(u.rule.pieces))
	for i, p := range u.rule.pieces {
		switch {
		case p.kind == "":
			parts[i] = &node{text: u.rename(p.choices[u.below(len(p.choices))])}
		case p.kind == "var":
			parts[i] = &node{text: u.vars[i]}
		case p.kind == "rest":
			parts[i] = u.fill(p, budget-1)
		case u.rule.result.name == "items":
			parts[i] = u.fill(p, itemBudget)
		default:
			parts[i] = u.fill(p, (budget-1)*shares[i]/max(total, 1))
		}
	}
	return parts
}

func (u *use) fill(hole piece, budget int) *node {
	t, scope := u.instance(hole.typ), slices.Clip(u.scope)
	for _, v := range hole.with {
		scope = append(scope, variable{u.rename(v.name), u.instance(v.typ)})
	}
	switch hole.kind {
	case "leaf":
		return u.leaf(t, scope)
	case "show":
		return u.show(t)
	case "type":
		return &node{text: t.String()}
	case "arm":
		return u.apply("arm", t, scope, budget+1)
	case "pattern", "shut", "bind":
		return u.pattern(hole.kind, t)
	}
	// What a pattern has just bound is in scope for the rest of its arm.
	u.scope, u.bound = append(slices.Clip(u.scope), u.bound...), nil
	added := scope[len(scope)-len(hole.with):]
	n := u.expr(t, slices.Concat(u.scope, added), budget)
	for _, v := range added {
		if hole.kind == "rest" || !strings.Contains(n.String(), v.name) && u.below(3) == 0 {
			n = u.observe(v, n, slices.Concat(u.scope, added))
		}
	}
	return n
}

// observe prints a variable before the node. Otherwise much of a program would be dead code, in
// which no fault can show.
func (g *generator) observe(v variable, n *node, scope []variable) *node {
	before, after := "", " "+v.name+"; "
	if n.typ.name == "items" {
		before, after = "let () = try ", " "+v.name+" with e -> report e\n    "
	}
	parts := []*node{{text: before}, g.show(v.typ), {text: after}, n}
	return &node{sort: "expr", typ: n.typ, scope: scope, parts: parts}
}

func (g *generator) show(t *typ) *node {
	if t.isRigid() {
		return &node{text: "show_" + t.name[1:]}
	}
	return g.apply("show", t, nil, 0)
}

func (g *generator) pattern(kind string, t *typ) *node {
	if kind == "bind" {
		name := g.fresh("p")
		g.bound = append(g.bound, variable{name, t})
		return &node{text: name}
	}
	if g.depth == maxPatternDepth {
		return &node{text: "_"}
	}
	defer func(shut bool) { g.shut, g.depth = shut, g.depth-1 }(g.shut)
	g.shut, g.depth = g.shut || kind == "shut", g.depth+1
	return g.apply("pattern", t, nil, 0)
}

var freshName = regexp.MustCompile(`\$[a-z]`)

func (u *use) rename(text string) string {
	return freshName.ReplaceAllStringFunc(text, func(name string) string {
		if u.names[name] == "" {
			u.names[name] = u.fresh(name[1:])
		}
		return u.names[name]
	})
}

// instance replaces the variables of a rule's type, choosing those that are still free.
func (u *use) instance(t *typ) *typ {
	switch {
	case t.isRigid():
		return &typ{name: "$" + u.rename(t.name)}
	case t.isVariable():
		for u.types[t.name] == nil || t.name == identityVariable && !u.types[t.name].hasIdentity() {
			u.types[t.name] = u.randomType(variableClass(t.name), u.scope, 0)
		}
		return u.types[t.name]
	}
	result := &typ{name: t.name}
	for _, arg := range t.args {
		result.args = append(result.args, u.instance(arg))
	}
	return result
}

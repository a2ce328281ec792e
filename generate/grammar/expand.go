package grammar

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A parameterised rule is a macro. Starting from the start symbols, each application that is met
// becomes a nonterminal of its own, such as list(expr), whose branches may then meet more. A rule
// that applies itself to ever larger arguments would never finish, hence these limits.
const (
	maxSymbols    = 20_000
	maxNameLength = 2000
)

// symbol is a terminal, or a nonterminal without parameters.
type symbol struct {
	name     string
	shown    string      // in messages: a token's alias if it has one, and else name
	at       source.Span // its definition or, for a standard rule, its first use
	typ      source.Span // as declared
	terminal bool
	declared bool // by %token, so that it is a constructor
	inline   bool
	onError  int // its priority under %on_error_reduce, or 0
	number   int // in the automaton
	precedence

	alternatives []*alternative
}

// alternative is a branch with symbols in the place of its actuals.
type alternative struct {
	*branch
	left         *symbol
	right        []*symbol
	precedenceOf *symbol // what %prec names, or nil
	standard     bool    // it is from standard.mly, which no message may point into
}

// precedence is a place among the levels, counted from 1. The zero value is none.
type precedence struct {
	level int
	assoc associativity
}

// value is what an actual denotes: a symbol, or a rule that still wants its arguments.
type value struct {
	symbol *symbol
	rule   *rule
}

func (v value) name() string {
	if v.symbol != nil {
		return v.symbol.name
	}
	return v.rule.name.Text()
}

type instance struct {
	rule      *rule
	arguments string // their identities
}

// expander turns a spec into a grammar.
type expander struct {
	*grammar
	standard  *source.File
	terminals map[string]*symbol // by name and by alias
	rules     map[string][]*rule // by name; one for each file that has a private rule of that name
	instances map[instance]*symbol
	identity  map[value]int
	waiting   []func()
}

// expand fills in g's symbols.
func (g *grammar) expand(standard *spec) {
	x := &expander{
		grammar: g, standard: standard.rules[0].name.File, terminals: map[string]*symbol{},
		rules: map[string][]*rule{}, instances: map[instance]*symbol{}, identity: map[value]int{},
	}
	x.declareTokens()
	if g.onlyTokens {
		return
	}
	x.declareRules(standard)
	for _, name := range g.spec.starts {
		s := x.symbol(&actual{at: name, name: name.Text()}, nil, name)
		if s.terminal || s.inline {
			g.errorf(name, "`%s` cannot be a start symbol, since it is a token or an inline rule", name.Text())
		} else if !slices.Contains(g.starts, s) {
			g.starts = append(g.starts, s)
		}
	}
	for _, t := range g.types {
		// A type for a rule that has since been removed does no harm.
		if t.of.args != nil || x.rules[t.of.name] != nil || x.terminals[t.of.name] != nil {
			x.symbol(t.of, nil, t.of.at).typ = t.typ
		}
	}
	for priority, list := range g.onError {
		for _, a := range list {
			x.symbol(a, nil, a.at).onError = priority + 1
		}
	}
	for ; len(x.waiting) > 0; x.waiting = x.waiting[1:] {
		x.waiting[0]()
	}
}

func (x *expander) terminal(name string, at source.Span) *symbol {
	if x.terminals[name] == nil {
		x.terminals[name] = &symbol{name: name, shown: name, at: at, terminal: true, number: len(x.tokenSymbols)}
		x.tokenSymbols = append(x.tokenSymbols, x.terminals[name])
	}
	return x.terminals[name]
}

func (x *expander) declareTokens() {
	x.terminal("the end of the input", source.Span{})
	x.terminal("error", source.Span{})
	for _, t := range x.tokens {
		name := t.name.Text()
		if name[0] < 'A' || name[0] > 'Z' {
			x.errorf(t.name, "the token `%s` must start with a capital letter, since it becomes a constructor", name)
		}
		s := x.terminal(name, t.name)
		if s.declared = true; t.typ.Valid() {
			s.typ = t.typ
		}
		if t.alias != "" {
			if other := x.terminals[t.alias]; other != nil && other != s {
				x.errorf(t.name, "the alias `%s` already stands for `%s`", t.alias, other.name)
			}
			x.terminals[t.alias], s.shown = s, t.alias
		}
	}
	for i, l := range x.levels {
		for _, name := range l.names {
			// A name that is no token serves %prec. ocamlyacc also lets a rule use it, in vain.
			x.terminal(name.Text(), name).precedence = precedence{i + 1, l.assoc}
		}
	}
}

// declareRules joins the definitions of one name that are in one file, or are public.
func (x *expander) declareRules(standard *spec) {
	for _, r := range x.spec.rules {
		name := r.name.Text()
		r.public = r.public || slices.ContainsFunc(x.spec.starts, func(s source.Span) bool { return s.Text() == name })
		i := slices.IndexFunc(x.rules[name], func(old *rule) bool {
			return old.name.File == r.name.File || old.public && r.public
		})
		switch t := x.terminals[name]; {
		case t != nil && (t.declared || !t.at.Valid()):
			x.errorf(r.name, "`%s` is a token, so it cannot have a rule", name)
		case i < 0:
			x.rules[name] = append(x.rules[name], r)
		case !slices.Equal(x.rules[name][i].params, r.params):
			x.errorf(r.name, "`%s` is defined again, with other parameters", name).
				Notef(x.rules[name][i].name, "this is its first definition")
		default:
			x.rules[name][i].branches = append(x.rules[name][i].branches, r.branches...)
		}
	}
	for _, r := range standard.rules {
		r.public = true
		x.rules[r.name.Text()] = append(x.rules[r.name.Text()], r)
	}
}

// lookup finds what a name means in the file that it stands in.
func (x *expander) lookup(a *actual, scope map[string]value) (value, bool) {
	if v, ok := scope[a.name]; ok {
		return v, true
	}
	rules := x.rules[a.name]
	for _, visible := range []func(*rule) bool{
		func(r *rule) bool { return r.name.File == a.at.File },
		func(r *rule) bool { return r.public },
	} {
		if i := slices.IndexFunc(rules, visible); i >= 0 {
			return value{rule: rules[i]}, true
		}
	}
	if t := x.terminals[a.name]; t != nil {
		return value{symbol: t}, true
	}
	d := x.errorf(a.at, "`%s` is neither a token nor a rule", a.name)
	known := slices.Concat(slices.Sorted(maps.Keys(x.terminals)), slices.Sorted(maps.Keys(x.rules)))
	switch near := diag.Nearest(a.name, known); {
	case len(rules) > 0:
		d.Notef(rules[0].name, "this rule is private to its file").Hintf("put `%%public` before it")
	case strings.HasPrefix(a.name, `"`):
		d.Hintf("give a token that alias: `%%token NAME %s`", a.name)
	case near != "":
		d.Hintf("did you mean `%s`?", near)
	case a.name == strings.ToUpper(a.name):
		d.Hintf("declare it with `%%token %s`", a.name)
	}
	return value{}, false
}

// evaluate finds what an actual denotes. use is the nearest place in the user's own files.
func (x *expander) evaluate(a *actual, scope map[string]value, use source.Span) value {
	if a.at.File != x.standard {
		use = a.at
	}
	failed := value{symbol: &symbol{name: a.name}}
	if a.anonymous != nil {
		return value{symbol: x.instantiate(a.anonymous, scope, "anonymous", use)}
	}
	head, found := x.lookup(a, scope)
	if !found {
		return failed
	}
	wanted := 0
	if head.rule != nil {
		wanted = len(head.rule.params)
	}
	if a.args == nil && (head.symbol != nil || wanted > 0) {
		return head
	}
	if len(a.args) != wanted {
		x.errorf(use, "`%s` takes %s, but here it has %d", head.name(), arguments(wanted), len(a.args))
		return failed
	}
	name, inner, names := head.name(), map[string]value{}, []string{}
	for i, arg := range a.args {
		v := x.evaluate(arg, scope, use)
		inner[head.rule.params[i]], names = v, append(names, v.name())
	}
	if wanted > 0 {
		name += "(" + strings.Join(names, ",") + ")"
	}
	if len(name) > maxNameLength || len(x.nonterminals) > maxSymbols {
		x.errorf(use, "the expansion of this rule does not end").
			Hintf("a parameterised rule may use itself only with the arguments that it was given")
		return failed
	}
	return value{symbol: x.instantiate(head.rule, inner, name, use)}
}

func arguments(n int) string {
	if n == 1 {
		return "1 argument"
	}
	return strconv.Itoa(n) + " arguments"
}

// symbol is evaluate where a rule must have its arguments.
func (x *expander) symbol(a *actual, scope map[string]value, use source.Span) *symbol {
	v := x.evaluate(a, scope, use)
	if v.symbol != nil {
		return v.symbol
	}
	if a.at.File != x.standard {
		use = a.at
	}
	x.errorf(use, "`%s` takes %s, but here it has none", v.name(), arguments(len(v.rule.params)))
	return &symbol{name: v.name()}
}

// instantiate returns the nonterminal for a rule whose parameters have the values of a scope.
func (x *expander) instantiate(r *rule, scope map[string]value, name string, use source.Span) *symbol {
	key := instance{rule: r}
	for _, param := range slices.Sorted(maps.Keys(scope)) {
		if x.identity[scope[param]] == 0 {
			x.identity[scope[param]] = len(x.identity) + 1
		}
		key.arguments += " " + strconv.Itoa(x.identity[scope[param]])
	}
	if s := x.instances[key]; s != nil {
		return s
	}
	s := &symbol{name: name, shown: name, at: r.name, inline: r.inline}
	if r.name.File == x.standard {
		s.at = use
	}
	x.instances[key], x.nonterminals = s, append(x.nonterminals, s)
	x.waiting = append(x.waiting, func() {
		for _, b := range r.branches {
			if len(x.problems) < maxErrors {
				s.alternatives = append(s.alternatives, x.alternative(s, b, scope))
			}
		}
	})
	return s
}

func (x *expander) alternative(s *symbol, b *branch, scope map[string]value) *alternative {
	alt := &alternative{branch: b, left: s, standard: b.at.File == x.standard}
	for _, p := range b.producers {
		alt.right = append(alt.right, x.symbol(p.actual, scope, s.at))
	}
	if b.prec.Valid() {
		if alt.precedenceOf = scope[b.prec.Text()].symbol; alt.precedenceOf == nil {
			alt.precedenceOf = x.terminals[b.prec.Text()]
		}
		if alt.precedenceOf == nil {
			// Neither tool minds, though the production then has no precedence.
			alt.precedenceOf = &symbol{name: b.prec.Text(), shown: b.prec.Text()}
		}
	}
	for _, k := range b.action.keywords {
		if k.subject != "" && b.index(k) < 0 {
			d := x.errorf(k.at, "`%s` names no symbol of this production", k.at.Text())
			if k.subject[0] <= '9' && len(b.producers) > 0 {
				d.Hintf("its symbols run from `$1` to `$%d`", len(b.producers))
			}
		}
	}
	return alt
}

// index returns which of b's producers a keyword is about, or -1.
func (b *branch) index(k keyword) int {
	if n, err := strconv.Atoi(k.subject); err == nil && n <= len(b.producers) {
		return n - 1
	}
	return slices.IndexFunc(b.producers, func(p *producer) bool { return slices.Contains(p.names, k.subject) })
}

// place returns where a message about alt should point.
func (alt *alternative) place() source.Span {
	if alt.standard {
		return alt.left.at
	}
	return alt.at
}

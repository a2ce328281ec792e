package grammar

import "pocaml/internal/source"

// spec is one or more .mly files, as they are written.
type spec struct {
	headers, trailers []source.Span
	parameters        []source.Span // each is `Name : module type`
	tokens            []tokenDecl
	levels            []level // of precedence, lowest first
	types             []typeDecl
	starts            []source.Span
	onError           [][]*actual // the lists of %on_error_reduce, lowest priority first
	rules             []*rule
	menhirOnly        bool // it uses syntax that ocamlyacc lacks
}

type tokenDecl struct {
	name, typ source.Span
	alias     string // with its quotes
}

type associativity uint8

const (
	left associativity = iota
	right
	nonassoc
)

type level struct {
	assoc associativity
	names []source.Span
}

type typeDecl struct {
	typ source.Span
	of  *actual
}

// rule defines a nonterminal. An anonymous rule's name covers all of it.
type rule struct {
	name           source.Span
	params         []string
	inline, public bool
	branches       []*branch
}

// branch is one production of a rule.
type branch struct {
	at        source.Span
	producers []*producer
	prec      source.Span // the name after %prec
	action    *action
}

// producer is a symbol in a production, and what it binds.
type producer struct {
	pattern []fragment // nil if it binds nothing
	names   []string   // the variables of pattern
	actual  *actual
}

// actual is a symbol, perhaps applied to arguments, or an anonymous rule.
type actual struct {
	at        source.Span
	name      string // an alias has its quotes
	args      []*actual
	anonymous *rule
}

// action is OCaml code, in which each `$` keyword has become a variable.
type action struct {
	at       source.Span
	code     []fragment
	keywords []keyword
}

// fragment is a piece of code: the text of its span or, if it has one, that text in its place.
type fragment struct {
	at   source.Span
	text string
}

// keyword is $2, $startpos, $loc(x) or one of their kin.
type keyword struct {
	at      source.Span
	what    string // without the `$`; empty for a value
	subject string // a number or a name; empty for the whole production
}

// variable returns the name that stands for k while its action is parsed.
func (k keyword) variable() string {
	if k.what == "" || k.subject == "" {
		return "_" + k.what + k.subject
	}
	return "_" + k.what + "_" + k.subject + "_"
}

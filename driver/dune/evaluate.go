package dune

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A Context is what the small languages need from the build. After Report, an evaluation goes on
// with an empty value.
type Context interface {
	// Value returns what a variable stands for: any number of words.
	Value(*Variable) []string
	// Include returns the content of the file that (:include FILE) names. It must refuse in the end a
	// file that includes itself.
	Include(file *Node) []*Node
	Report(*diag.Diagnostic)
}

// Expand returns the words of an atom or a string. Only an atom that is nothing but a variable can
// give several, or none; anywhere else a variable's words are joined by spaces.
func Expand(c Context, n *Node) []string {
	if n.Kind == List {
		c.Report(diag.Errorf(n.Span, "expected a word here, not a list"))
		return nil
	}
	if n.Kind == Atom && len(n.Parts) == 1 && n.Parts[0].Variable != nil {
		return c.Value(n.Parts[0].Variable)
	}
	var text strings.Builder
	for _, part := range n.Parts {
		if part.Variable == nil {
			text.WriteString(part.Text)
		} else {
			text.WriteString(strings.Join(c.Value(part.Variable), " "))
		}
	}
	return []string{text.String()}
}

// ExpandOne is Expand where there is room for one word.
func ExpandOne(c Context, n *Node) string { return strings.Join(Expand(c, n), " ") }

// A Word is a member of a set, and the place that put it there.
type Word struct {
	Text string
	Span source.Span // zero in a standard set
}

// Texts returns the text of each word.
func Texts(words []Word) (texts []string) {
	for _, w := range words {
		texts = append(texts, w.Text)
	}
	return texts
}

// A Set evaluates dune's language of ordered sets: (:standard \ a b), (:include file).
type Set struct {
	Context
	Standard []Word
	Normal   func(string) string // if set, gives the form in which words are compared and returned
}

// Field returns the members that a field lists, or the Standard ones if it is absent.
func (s Set) Field(field *Node) []Word {
	if field == nil {
		return s.Standard
	}
	return s.members(field.Args())
}

// members = { word | ":standard" | "(" members ")" | "(" ":include" file ")" } [ "\" members ]
func (s Set) members(items []*Node) (words []Word) {
	for i, item := range items {
		switch {
		case item.Is(`\`):
			removed := Texts(s.members(items[i+1:]))
			return slices.DeleteFunc(words, func(w Word) bool { return slices.Contains(removed, w.Text) })
		case item.Is(":standard"):
			words = append(words, s.Standard...)
		case item.Head() == ":include" && len(item.Args()) != 1:
			s.Report(diag.Errorf(item.Span, "`:include` takes one file"))
		case item.Head() == ":include":
			words = append(words, s.members(s.Include(item.Arg()))...)
		case item.Kind == List:
			words = append(words, s.members(item.Items)...)
		case item.Kind == Atom && strings.HasPrefix(item.Text, ":"):
			s.Report(diag.Errorf(item.Span, "a set has no name `%s`", item.Text).Hintf("the only one is `:standard`"))
		default:
			for _, text := range Expand(s, item) {
				if s.Normal != nil {
					text = s.Normal(text)
				}
				words = append(words, Word{text, item.Span})
			}
		}
	}
	return words
}

// comparisons holds, for each operator, the results of cmp.Compare that make it true.
var comparisons = map[string][]int{"=": {0}, "<>": {-1, 1}, "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}}

// Holds evaluates the condition of an enabled_if. One that is absent holds.
func Holds(c Context, condition *Node) bool {
	if condition == nil {
		return true
	}
	holds := func(n *Node) bool { return Holds(c, n) }
	switch operator, args := condition.Head(), condition.Args(); {
	case condition.Kind != List:
		if value := ExpandOne(c, condition); value == "true" || value == "false" {
			return value == "true"
		}
	case operator == "and":
		return !slices.ContainsFunc(args, func(n *Node) bool { return !holds(n) })
	case operator == "or":
		return slices.ContainsFunc(args, holds)
	case operator == "not" && len(args) == 1:
		return !holds(args[0])
	case comparisons[operator] != nil && len(args) == 2:
		// As text, even for versions: that is why people write 4.08 and not 4.8.
		return slices.Contains(comparisons[operator], cmp.Compare(ExpandOne(c, args[0]), ExpandOne(c, args[1])))
	}
	c.Report(diag.Errorf(condition.Span, "this is not a condition").
		Hintf("write `true`, `false`, a comparison such as `(= %%{system} linux)`, or `and`, `or` or `not` of those"))
	return false
}

// Selects evaluates the language of predicates, in which `dirs` and its kin choose names:
// a union of globs, with `\`, `:standard`, `not`, `and` and `or`.
func Selects(items []*Node, name string, standard bool) bool {
	selects := func(n *Node) bool { return Selects([]*Node{n}, name, standard) }
	selected := false
	for i, item := range items {
		switch {
		case item.Is(`\`):
			return selected && !Selects(items[i+1:], name, standard)
		case item.Is(":standard"):
			selected = selected || standard
		case item.Head() == "not":
			selected = selected || !Selects(item.Args(), name, standard)
		case item.Head() == "and":
			selected = selected || !slices.ContainsFunc(item.Args(), func(n *Node) bool { return !selects(n) })
		case item.Head() == "or":
			selected = selected || Selects(item.Args(), name, standard)
		case item.Kind == List:
			selected = selected || Selects(item.Items, name, standard)
		default:
			selected = selected || item.Is("*") || Matches(item.Text, name)
		}
	}
	return selected
}

// Accepts reports whether the first argument of with-accepted-exit-codes takes a status.
func Accepts(codes *Node, status int) bool {
	return Selects([]*Node{codes}, strconv.Itoa(status), status == 0)
}

package typecheck

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file gives the warnings that are not about matches, and applies
// [@warning] to all of them.

var (
	partialApplication = diag.Code{Number: 5, Name: "ignored-partial-application"}
	partialMatch       = diag.Code{Number: 8, Name: "partial-match"}
	nonUnitStatement   = diag.Code{Number: 10, Name: "non-unit-statement"}
	redundantCase      = diag.Code{Number: 11, Name: "redundant-case"}
	unerasable         = diag.Code{Number: 16, Name: "unerasable-optional-argument"}
	uselessWith        = diag.Code{Number: 23, Name: "useless-record-with"}
	unusedVariable     = diag.Code{Number: 26, Name: "unused-var"}
	implicitRec        = diag.Code{Name: "implicit-rec"}
	missingRec         = diag.Code{Name: "missing-rec"}
	unchangedArguments = diag.Code{Name: "unchanged-arguments"}
	hiddenLibrary      = diag.Code{Name: "hidden-library"}
)

// warnf adds a warning, unless the file is the library's.
func (c *checker) warnf(code diag.Code, at source.Span, format string, args ...any) *diag.Diagnostic {
	d := diag.Warningf(code, at, format, args...)
	if !c.unit.Library {
		c.diagnostics.Add(d)
	}
	return d
}

// laterWarning is later for a check that can only warn.
func (c *checker) laterWarning(check func()) {
	if !c.unit.Library {
		c.later(check)
	}
}

// region is the text that a [@warning] or [@warnerror] attribute governs.
type region struct {
	at        source.Span
	attribute ast.Attribute
}

func (c *checker) attributes(attrs ast.Attributes, at source.Span) {
	for _, a := range attrs {
		if a.Name == "warning" || a.Name == "warnerror" {
			c.regions = append(c.regions, region{at, a})
		}
	}
}

// takeDiagnostics returns what has been found so far, in order, with the
// attributes applied. They were met outermost first, so the innermost decides.
func (s *Session) takeDiagnostics() diag.List {
	list := slices.DeleteFunc(s.diagnostics, func(d *diag.Diagnostic) bool {
		if d.Severity != diag.Warning {
			return false
		}
		enabled, fatal := true, false
		for _, r := range s.regions {
			if !r.at.Contains(d.Span) {
				continue
			}
			for _, sign := range signsFor(d.Code, r.attribute.Payload) {
				if r.attribute.Name == "warning" || sign == '@' {
					enabled = sign != '-'
				}
				if r.attribute.Name == "warnerror" || sign == '@' {
					fatal = sign != '-'
				}
			}
		}
		if enabled && fatal {
			d.Severity = diag.Error
		}
		return !enabled
	})
	s.diagnostics, s.regions = nil, nil
	list.Sort()
	return list
}

// warningLetters holds OCaml's letters for the warnings that Pocaml has.
var warningLetters = map[int]string{5: "f", 8: "p", 10: "s", 11: "u", 16: "x", 23: "x", 26: "y"}

// signsFor returns each +, - or @ that a specification such as "-8-26..27" or
// "-unused-var" gives to a warning.
func signsFor(code diag.Code, spec string) (signs []byte) {
	for word := range strings.FieldsFuncSeq(spec, func(r rune) bool { return r == ' ' || r == ',' }) {
		if word[1:] == code.Name {
			signs = append(signs, word[0])
			continue
		}
		for word != "" {
			sign := word[0]
			end := 1 + strings.IndexAny(word[1:]+"+", "+-@")
			item := strings.ToLower(word[1:end])
			low, high, isRange := strings.Cut(item, "..")
			if !isRange {
				high = low
			}
			from, _ := strconv.Atoi(low)
			to, _ := strconv.Atoi(high)
			if item == "a" || code.Number != 0 && (item != "" && item == warningLetters[code.Number] || from <= code.Number && code.Number <= to) {
				signs = append(signs, sign)
			}
			word = word[end:]
		}
	}
	return signs
}

// warnOfDiscarded looks at a statement of type t.
func (c *checker) warnOfDiscarded(e ast.Expr, t *types.Type) {
	if head := t.Head(); head.Kind == types.Var || head.Builtin() == types.Unit || c.warnOfPartialApplication(e, t) {
		return
	}
	e = resultOf(e)
	d := c.warnf(nonUnitStatement, e.Span(), "this has type `%s`, but its value is thrown away", c.show(t))
	if !hintAtAssignment(d, e) && !c.hintAtMapForEffect(d, e, t) && !c.hintAtMissingArguments(d, e, t, types.NewNamed(0, c.predefined.Decl(types.Unit))) {
		wrap(d, e, "ignore (", ")").Hintf("use the value, or write `ignore (...)` if that is what you mean")
	}
}

// warnOfPartialApplication warns, and returns true, if e's value is dropped
// although it is a call that still lacks arguments.
func (c *checker) warnOfPartialApplication(e ast.Expr, t *types.Type) bool {
	call, ok := resultOf(e).(*ast.Apply)
	arrows, result := parameters(t)
	if !ok || len(arrows) == 0 || call.Notation == ast.Indexing || call.Notation == ast.Prefix {
		return false
	}
	d := c.warnf(partialApplication, call.Loc, "this call does nothing yet: it lacks %s", count(len(arrows), "argument"))
	c.hintAtMissingArguments(d, call, t, result)
	return true
}

func (c *checker) warnOfUnerasable(e *ast.Fun, t *types.Type) {
	arrows, _ := parameters(t)
	params := slices.DeleteFunc(slices.Clone(e.Params), func(p *ast.Param) bool { return p.Pattern == nil })
	for i, p := range params[:min(len(params), len(arrows))] {
		if p.Label.Kind == ast.Optional && !slices.ContainsFunc(arrows[i:], func(t *types.Type) bool { return t.Label().Kind == ast.Positional }) {
			c.warnf(unerasable, p.Loc, "the optional parameter `%v` can never be left out, since no plain parameter follows it", labelOf(p.Label)).
				Hintf("add `()` as a last parameter")
			return
		}
	}
}

// warnOfUnusedLet warns of a local definition none of whose variables is used.
func (c *checker) warnOfUnusedLet(g *letGroup) {
	used := func(v *patternVar) bool { return v.binding == nil || v.binding.used }
	if g.rec && slices.ContainsFunc(g.vars.list, used) {
		return
	}
	for _, b := range g.bindings {
		if !slices.ContainsFunc(b.vars, used) {
			for _, v := range b.vars {
				c.warnOfUnused(v, v.def != nil && !g.rec)
			}
		}
	}
}

func (c *checker) warnOfUnusedAliases(vars []*patternVar) {
	for _, v := range vars {
		if v.alias && !v.binding.used {
			c.warnOfUnused(v, true)
		}
	}
}

// warnOfUnused offers a fix if the name stands alone: it is not also a field's, nor in its own definition.
func (c *checker) warnOfUnused(v *patternVar, alone bool) {
	if name := v.ident.Name; !strings.HasPrefix(name, "_") {
		c.laterWarning(func() {
			d := c.warnf(unusedVariable, v.ident.Span, "`%s` is never used", name).Hintf("remove it, or call it `_%s` if that is what you mean", name)
			if alone && types.ValueName(name) == name {
				d.Replace(v.ident.Span.Before(), "_")
			}
		})
	}
}

// warnOfMissingRec is called on a use of a prelude value that OCaml lacks. Under
// OCaml, a function of that name that calls it would have been an error.
func (c *checker) warnOfMissingRec(name ast.Name) {
	if def := c.unfinished(name.Text); def != nil && isFunction(def.expr) && c.file.Source.Kind == source.ML {
		suggestRec(c.warnf(missingRec, name.Loc, "this is the prelude's `%s`, not the function that is being defined", name.Text), def.keyword)
	}
}

// subtraction matches the - 1 of f n - 1.
var subtraction = regexp.MustCompile(`^ *- *\d+`)

// warnOfUnchangedArguments looks for the f n - 1 that was meant as f (n - 1) in the definition of f n.
func (c *checker) warnOfUnchangedArguments(k *call) {
	e := k.syntax
	if e.Notation != ast.Juxtaposed || c.unit.Library || e.Loc.End != e.Args[len(e.Args)-1].Value.Span().End {
		return
	}
	rest, self := subtraction.FindString(e.Loc.File.Text[e.Loc.End:]), c.valueOf(e.Fn)
	if rest == "" || self == nil || self.recursive == nil {
		return
	}
	fun, ok := self.recursive.(*ast.Fun)
	if !ok || k.slots[len(k.slots)-1].t.Builtin() != types.Int || !slices.EqualFunc(fun.Params, e.Args, func(p *ast.Param, arg ast.Arg) bool {
		b := c.valueOf(arg.Value)
		return b != nil && p.Loc.Contains(b.item.About().Span)
	}) {
		return
	}
	meant := e.Loc.File.Span(int(e.Args[len(e.Args)-1].Value.Span().Start), int(e.Loc.End)+len(rest))
	c.warnf(unchangedArguments, e.Loc, "`%s` calls itself here with the same arguments, and subtracts afterwards", self.key.Name).
		Hintf("to subtract first, add parentheses: `(%s)`", meant.Text()).Replace(meant.Before(), "(").Replace(meant.After(), ")")
}

// unfinished returns the innermost unfinished definition of a name, or nil.
func (c *checker) unfinished(name string) *definition {
	for i, def := range slices.Backward(c.defining) {
		if def.name.Text == name {
			return &c.defining[i]
		}
	}
	return nil
}

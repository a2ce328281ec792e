package parse

import (
	"slices"
	"strings"

	"pocaml/internal/diag"
	"pocaml/lex"
)

// This file recognises the syntax of other languages.

// foreignDefiners are the words that start a definition elsewhere.
var foreignDefiners = []string{"def", "fn", "func", "var", "const", "int", "void"}

func (p *parser) hintOtherLanguage(d *diag.Diagnostic, what string) bool {
	switch text := p.text(); {
	case p.tok == lex.MulOp && (strings.HasPrefix(text, "//") || strings.HasPrefix(text, "/*")),
		p.tok == lex.Hash && what != aPattern, p.tok == lex.AddOp && text == "--":
		d.Hintf("a comment is written `(* like this *)`")
	case p.tok == lex.Then && p.onThisLine("elif", "elsif", "elseif") >= 0:
		at := p.spanAt(p.onThisLine("elif", "elsif", "elseif"))
		d.Hintf("write `else if` in place of `%s`", at.Text()).Replace(at, "else if")
	case p.tok == lex.LeftArrow && p.onThisLine(".") >= 0 && p.runsOn(p.lineStart()):
		last := p.spanAt(p.lineStart() - 1)
		d.Hintf("a `;` may be missing at the end of line %d", last.Line()).Replace(last.After(), ";")
	case p.tok == lex.LeftArrow:
		d.Hintf("`<-` sets a mutable field or an array's element; a `ref` is set with `:=`")
		if p.kindAt(p.pos-1) == lex.RBracket {
			d.Hintf("an array's element is set with `a.(i) <- v`")
		}
	case what == "`=`" && p.tok == lex.In && p.within() == "a `for` loop":
		d.Hintf("a `for` loop counts, as in `for i = 1 to n do ... done`; `List.iter` goes through a list")
	case what == anExpression && (p.tokens[max(p.pos-1, 0)].Text == "++" || p.tokens[max(p.pos-1, 0)].Text == "--"):
		d.Hintf("`incr r` and `decr r` count a `ref` up and down")
	case p.tok == lex.And && what != aPattern && what != aDefinition && what != anExpression && !p.tokens[p.pos].First:
		d.Hintf("to join two conditions, write `&&`").Replace(p.here(), "&&")
	default:
		return false
	}
	return true
}

// hintOtherForm covers whole forms of other languages, by a word that came earlier.
func (p *parser) hintOtherForm(d *diag.Diagnostic, what string) bool {
	first := &p.tokens[p.item]
	switch {
	case p.onThisLine("//", "/*") >= 0:
		d.Hintf("a comment is written `(* like this *)`")
	case first.Kind == lex.Lower && slices.Contains(foreignDefiners, first.Text),
		(first.Kind == lex.Fun || first.Kind == lex.Function) && p.kindAt(p.item+1) == lex.Lower && p.pos > p.item+1 &&
			what == "`->`":
		d.Hintf("a value or function is defined with `let`, as in `let f x = ...`")
	case (p.tok == lex.Of || p.tok == lex.Arrow || p.tok == lex.Colon || p.within() == aRecord) &&
		p.onThisLine("case", "switch") >= 0:
		d.Hintf("a choice by cases is written `match x with | pattern -> ... | _ -> ...`")
	case what == "`with`" && p.within() == "a `try`" && p.onThisLine("catch", "except", "handle") >= 0:
		at := p.spanAt(p.onThisLine("catch", "except", "handle"))
		d.Hintf("write `with` in place of `%s`", at.Text()).Replace(at, "with")
	case what == "`with`" && p.within() == aRecord && (p.tok == lex.Semi || p.tok == lex.Comma) &&
		literals[p.kindAt(p.pos-1)]:
		d.Hintf("braces make a record; a list is written `[1; 2; 3]`, and an array `[| 1; 2; 3 |]`")
	case p.inBraces(what):
		d.Hintf("braces make a record, not a block: write `if c then a else b` or `while c do ... done`, " +
			"and group statements with `begin ... end`")
	case what == "`=`" && p.onThisLine("and") > p.lineStart() && p.onThisLine("=") < p.onThisLine("and") &&
		p.kindAt(p.onThisLine("and")-1) != lex.Let:
		d.Hintf("to join two conditions, write `&&`").Replace(p.spanAt(p.onThisLine("and")), "&&")
	case (what == "a label" || p.tok == lex.Colon) && p.onThisLine("?") >= 0 && !p.joined(p.onThisLine("?")):
		d.Hintf("a conditional is written `if c then a else b`")
	case p.tok == lex.Bar && what == "" && p.kindAt(p.item) == lex.Let &&
		p.latest(lex.Match, lex.Function, lex.Try) < 0:
		d.Hintf("arms follow `match x with` or `function`; `let` and `fun` take one pattern for each parameter")
	default:
		return false
	}
	return true
}

// hintOtherNotation covers numbers, names and types that are written as elsewhere.
func (p *parser) hintOtherNotation(d *diag.Diagnostic, what string) bool {
	switch previous := p.kindAt(p.pos - 1); {
	case previous == lex.Dot && p.kindAt(p.pos-2) == lex.Float, p.tok == lex.DotDot && what == "`]`":
		d.Hintf("there are no ranges; `List.init n (fun i -> i)` counts from 0 to n - 1")
	case previous == lex.Dot && p.tok == lex.Int:
		d.Hintf("a tuple is taken apart with a pattern, as in `let (a, b) = t`, or with `fst` and `snd`; " +
			"an array is indexed as `a.(i)`")
	case what == anExpression && p.tok == lex.Dot && p.peek(1) == lex.Int:
		d.Hintf("a float starts with a digit, as in `0.5`").Replace(p.here(), "0.")
	case p.tok == lex.Less && previous == lex.Lower && p.joined(p.pos-1) && p.onThisLine(":") >= 0:
		d.Hintf("a type's parameters come before its name, as in `int list`")
	case what == "`)`" && p.tok == lex.Lower && p.kindAt(p.pos-2) == lex.LParen &&
		slices.Contains([]string{"int", "float", "string", "bool", "char"}, p.tokens[p.pos-1].Text):
		d.Hintf("a type follows the name: `(%s : %s)`", p.text(), p.tokens[p.pos-1].Text)
	case p.tok == lex.Minus && previous == lex.Lower && p.kindAt(p.pos+1) == lex.Lower && p.joined(p.pos-1) &&
		p.joined(p.pos):
		d.Hintf("a name cannot have `-` in it; use `_`").Replace(p.here(), "_")
	default:
		return false
	}
	return true
}

// inBraces reports whether the parser is stuck in, or just after, braces that were meant as a block.
func (p *parser) inBraces(what string) bool {
	if what == "`then`" || what == "`do`" {
		return p.kindAt(p.pos-1) == lex.RBrace
	}
	return slices.ContainsFunc(p.open, func(c construct) bool {
		before := p.kindAt(c.start - 1)
		startsField := slices.Contains([]lex.Kind{lex.Equal, lex.With, lex.Dot, lex.Semi}, p.kindAt(c.start+2))
		startsBranch := slices.Contains([]lex.Kind{lex.RParen, lex.Then, lex.Else, lex.Do}, before)
		return c.name == aRecord && !startsField && (startsBranch || p.tokens[c.start+1].First)
	})
}

// joined reports whether no space follows token i.
func (p *parser) joined(i int) bool {
	return i+1 < len(p.tokens) && p.tokens[i].End == p.tokens[i+1].Start
}

// onThisLine returns the index of the latest of some words or symbols on the line
// that has been read so far, or -1.
func (p *parser) onThisLine(words ...string) int {
	for i := p.pos - 1; i >= p.item; i-- {
		if slices.Contains(words, p.spanAt(i).Text()) {
			return i
		}
		if p.tokens[i].First {
			break
		}
	}
	return -1
}

// latest returns the index of the latest token of some kinds in this definition, or -1.
func (p *parser) latest(kinds ...lex.Kind) int {
	for i := p.pos - 1; i >= p.item; i-- {
		if slices.Contains(kinds, p.kindAt(i)) {
			return i
		}
	}
	return -1
}

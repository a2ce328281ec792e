package parse

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/lex"
)

// withHint gives d the hint of the first known mistake that fits being stuck at
// the current token, when what was expected.
func (p *parser) withHint(d *diag.Diagnostic, what string) *diag.Diagnostic {
	for _, try := range []func(*diag.Diagnostic, string) bool{
		p.hintOtherForm, p.hintWrongSymbol, p.hintOtherLanguage, p.hintOtherNotation,
		p.hintMissingBegin, p.hintMissingKeyword, p.hintPlacement, p.hintHead, p.hintReservedWord, p.hintJoin,
	} {
		if try(d, what) {
			break
		}
	}
	return d
}

// within returns what messages call the innermost open construct.
func (p *parser) within() string {
	if len(p.open) == 0 {
		return ""
	}
	return p.open[len(p.open)-1].name
}

// wrongSymbols lists what people write in place of what is expected.
var wrongSymbols = map[string][]string{
	"`->`": {"=>", "=", ":", "."},
	"`=`":  {"==", ":=", "->", "<-"},
	"`:`":  {"=", "::", "of"},
	"`do`": {"then"}, "`then`": {"do", ":"}, "`with`": {"of"},
}

func (p *parser) hintWrongSymbol(d *diag.Diagnostic, what string) bool {
	found, meant := p.spanAt(p.pos).Text(), strings.Trim(what, "`")
	switch {
	case what == anExpression && p.tok == lex.Quote:
		d.Hintf("a character goes between two single quotes, as in `'a'`")
	case slices.Contains(wrongSymbols[what], found):
		d.Hintf("write `%s` in place of `%s`", meant, found).Replace(p.here(), meant)
	case what == "`}`" && p.tok == lex.Comma:
		d.Hintf("fields are separated by `;`").Replace(p.here(), ";")
	case what == "`}`" && (p.tok == lex.Lower || p.tok == lex.Mutable) && p.within() == aRecordType:
		d.Hintf("add `;` after the field before this one").Replace(p.spanAt(p.pos-1).After(), ";")
	case p.within() == aRecord && what == aType:
		d.Hintf("a field gets its value with `=`, as in `{ x = 1 }`")
	case what == "`=`" && strings.HasPrefix(found, "=") && p.tok == lex.CompareOp:
		d.Hintf("`%s` is read as one operator; put a space after the `=`", found).Replace(p.here(), "= "+found[1:])
	case what == aType && p.tok == lex.RParen && p.kindAt(p.pos-1) == lex.LParen:
		d.Hintf("the type of `()` is written `unit`").Replace(p.spanAt(p.pos-1).To(p.here()), "unit")
	case what == aType && p.tok == lex.Label:
		d.Hintf("in a type, a label has no `~`").Replace(p.here(), found[1:])
	case what == aModule && p.tok == lex.Sig, what == aModuleType && p.tok == lex.Struct:
		d.Hintf("a module is `struct ... end`, and its type is `sig ... end`")
	case what == aDeclaration && p.tok == lex.Let:
		d.Hintf("a signature gives only types, as in `val f : int -> int`")
	case what == aDefinition && p.tok == lex.Val:
		d.Hintf("`val` belongs in a signature or an .mli file; define a value with `let`")
	default:
		return false
	}
	return true
}

// missingKeywords says where each keyword in the middle of a construct goes.
var missingKeywords = map[string]string{
	"`then`": "after the condition", "`do`": "before the body of the loop", "`with`": "before the first arm",
}

// hintMissingKeyword covers a keyword whose absence let an expression run on into what follows it.
func (p *parser) hintMissingKeyword(d *diag.Diagnostic, what string) bool {
	if missingKeywords[what] == "" || p.within() == aRecord || what == "`with`" && p.tok != lex.Arrow ||
		p.isMisusedKeyword(p.pos) || closers[p.tok] && p.tok != lex.Done {
		return false
	}
	d.Hintf("add %s %s", what, missingKeywords[what])
	if p.within() == "a `try`" {
		return true
	}
	for i := p.open[len(p.open)-1].start + 2; i <= p.pos; i++ {
		if last := p.spanAt(i - 1); p.tokens[i].First && startsExpr[p.kindAt(i)] && !p.looksLikeDefinition(i) &&
			levels[p.kindAt(i-1)] == notInfix {
			d.Hintf("add %s at the end of line %d", what, last.Line()).
				Replace(last.After(), " "+strings.Trim(what, "`"))
			break
		}
	}
	return true
}

// hintPlacement covers right words in the wrong place.
func (p *parser) hintPlacement(d *diag.Diagnostic, what string) bool {
	switch previous := p.kindAt(p.pos - 1); {
	case p.tok == lex.Else && previous == lex.Semi:
		d.Hintf("remove the `;` before `else`: it ends the `if`").Replace(p.spanAt(p.pos-1), "")
	case p.tok == lex.Else && what != anExpression && p.semicolonSinceThen():
		d.Hintf("a `;` ends an `if`; put `begin` and `end` around a branch of several statements")
	case p.tok == lex.Arrow && !strings.HasPrefix(what, "a ") && p.lineStart() > p.item &&
		startsPattern[p.kindAt(p.lineStart())]:
		d.Hintf("if this line is a new arm, start it with `|`").Replace(p.spanAt(p.lineStart()).Before(), "| ")
	case (p.tok == lex.As || p.tok == lex.When) && what == "" && p.latest(lex.Arrow) >= 0 && p.runsOn(p.lineStart()):
		d.Hintf("if this line is a new arm, start it with `|`").Replace(p.spanAt(p.lineStart()).Before(), "| ")
	case p.tok == lex.Rec && p.tokens[p.pos].First && previous != lex.Let && previous != lex.And:
		d.Hintf("write `let rec`").Replace(p.here().Before(), "let ")
	case p.tok == lex.Rec && previous == lex.And:
		d.Hintf("remove this `rec`: the one after `let` covers every `and`").Replace(p.here(), "")
	case p.tok == lex.And && previous == lex.Let && p.kindAt(p.pos+1) == lex.Lower:
		d.Hintf("remove the `let`: `and` takes its place").Replace(p.spanAt(p.pos-1), "")
	case p.tok == lex.Upper && what == "" && previous == lex.Upper && p.kindAt(p.item) == lex.Module:
		d.Hintf("the argument of a functor goes in parentheses: `%s (%s)`", p.tokens[p.pos-1].Text, p.text())
	case p.tok == lex.In && p.hintMissingLet(d):
	case p.tok == lex.Equal && what == aPattern && previous == lex.Let:
		d.Hintf("give it a name; to run the code for its effect, write `let () =`").Replace(p.here().Before(), "() ")
	case p.tok == lex.Arrow && what == "a parameter":
		d.Hintf("a function that needs no argument takes `()`: `fun () -> ...`").Replace(p.here().Before(), "() ")
	case p.tok == lex.Bar && what == "a parameter":
		d.Hintf("a function with several arms is written with `function`").Replace(p.spanAt(p.pos-1), "function")
	case p.tok == lex.Bar && what == "`with`":
		d.Hintf("add `with` before the first arm").Replace(p.spanAt(p.pos-1).After(), " with")
	case p.tok == lex.Colon && previous == lex.Lower && p.joined(p.pos-1) && p.joined(p.pos) &&
		literals[p.kindAt(p.pos+1)] && p.kindAt(p.pos-2) == lex.Lower:
		d.Hintf("a label starts with `~`: `~%s:`", p.tokens[p.pos-1].Text).Replace(p.spanAt(p.pos-1).Before(), "~")
	case p.tok == lex.Colon && what != anExpression && what != aPattern:
		d.Hintf("a type annotation needs parentheses, as in `(x : int)`; to put an item in front of a list, write `::`")
	case what == aPattern && levels[p.tok] == comparison && (previous == lex.Bar || previous == lex.With):
		d.Hintf("a pattern cannot compare; name the value and test it in a guard, as in `n when n > 0 -> ...`")
	case p.tok == lex.Underscore && what != aDefinition && what != "`->`":
		d.Hintf("`_` is a pattern, and has no value")
	case what == anExpression && previous == lex.LParen && operators[p.tok],
		what == anExpression && p.tok == lex.RParen && operators[previous]:
		d.Hintf("an operator needs both its operands; to leave one out, write a function such as `fun x -> x + 1`")
	default:
		return false
	}
	return true
}

// semicolonSinceThen reports whether a `;` has come since the latest `then`.
func (p *parser) semicolonSinceThen() bool {
	seen := false
	for i := p.pos; i > p.item; i-- {
		if p.kindAt(i) == lex.Then {
			return seen
		}
		seen = seen || p.kindAt(i) == lex.Semi
	}
	return false
}

// hintMissingLet covers a line that reads x = e, up to the current `in`.
func (p *parser) hintMissingLet(d *diag.Diagnostic) bool {
	first := p.lineStart()
	if p.kindAt(first) != lex.Lower || p.onThisLine("=") < 0 || p.onThisLine("let") >= 0 ||
		p.onThisLine("if", "(") >= 0 && p.kindAt(first+1) != lex.Equal {
		return false
	}
	d.Hintf("if this line defines a name, start it with `let`").Replace(p.spanAt(first).Before(), "let ")
	return true
}

// runsOn reports whether token i, which starts a line, is read as an argument of what ends the line before.
func (p *parser) runsOn(i int) bool {
	before := p.kindAt(i - 1)
	return i > p.item && (before == lex.Lower || literals[before] || closers[before] || before == lex.True ||
		before == lex.False)
}

// lineStart returns the index of the first token on the current line.
func (p *parser) lineStart() int {
	i := p.pos
	for !p.tokens[i].First {
		i--
	}
	return i
}

// hintHead covers what goes wrong before the `=` of a binding or the `->` of an arm.
func (p *parser) hintHead(d *diag.Diagnostic, what string) bool {
	if what != "`=`" && what != "`->`" || len(p.open) == 0 {
		return false
	}
	first := p.open[len(p.open)-1].start + 1
	if p.kindAt(first) == lex.Rec {
		first++
	}
	isBinding := p.within() == aLet || p.within() == aDefinition
	switch {
	case isBinding && p.kindAt(first) == lex.Upper:
		d.Hintf("the name of a value or function starts with a small letter")
	case isBinding && p.tok == lex.ColonColon,
		p.within() == "a `fun`" && (p.tok == lex.ColonColon || p.tok == lex.Comma):
		d.Hintf("put parentheses around a parameter that has `%s` in it", p.tok)
	case isBinding && p.tok == lex.Comma:
		d.Hintf("parameters are separated by spaces, as in `let f x y = ...`")
	case what != "`->`" || p.within() == "a `fun`":
		return false
	case p.tok == lex.If:
		d.Hintf("a guard starts with `when`").Replace(p.here(), "when")
	case p.tok == lex.ConcatOp && p.text() == "@":
		d.Hintf("a pattern takes a list apart only from the front, with `x :: rest`")
	case levels[p.tok] > comma:
		d.Hintf("a pattern cannot compute; name the value and test it in a guard, as in `n when n > 0 -> ...`")
	case startsSimplePattern[p.tok] && p.within() == "a `function`" && p.pos == first+1:
		d.Hintf("`function` takes one parameter; for several, write `fun`")
	case startsSimplePattern[p.tok] && p.kindAt(p.pos-2) == lex.Upper:
		d.Hintf("a constructor's arguments are written as a tuple: `%s (a, b)`", p.tokens[p.pos-2].Text)
	case startsSimplePattern[p.tok] && p.onThisLine("|", "with", "function") >= 0:
		d.Hintf("several values are matched as a tuple, with commas: `| a, b -> ...`")
	default:
		return false
	}
	return true
}

// isMisusedKeyword reports whether token i is a keyword that stands where a name would.
func (p *parser) isMisusedKeyword(i int) bool {
	kind, next := p.kindAt(i), p.kindAt(i+1)
	if !kind.IsKeyword() && (kind != lex.MulOp || p.tokens[i].Text != "mod") || p.looksLikeDefinition(i) {
		return false
	}
	switch before := p.kindAt(i - 1); {
	case before == lex.Let || before == lex.Rec || before == lex.Fun || before == lex.Dot:
		return true
	case next == lex.Equal || next == lex.Colon || next == lex.Arrow:
		return true
	}
	return neverExpected[kind] || (kind == lex.Val || kind == lex.Type) && !p.tokens[i].First
}

// neverExpected holds the keywords of the object system.
var neverExpected = setOf(lex.Class, lex.Inherit, lex.Initializer, lex.Method, lex.New, lex.Object, lex.Virtual)

func (p *parser) hintReservedWord(d *diag.Diagnostic, _ string) bool {
	switch {
	case p.tok == lex.Mutable && p.kindAt(p.pos-1) == lex.Let:
		d.Hintf("a variable that changes is a `ref`: `let x = ref 0`, then `x := !x + 1`")
	case p.isMisusedKeyword(p.pos):
		hintReserved(d, p.text())
	case p.pos > p.item && p.kindAt(p.pos-1).IsKeyword() && p.tok == lex.Equal && !p.tokens[p.pos-1].First &&
		p.kindAt(p.pos-1) != lex.Rec:
		hintReserved(d, p.tokens[p.pos-1].Text)
	default:
		return false
	}
	return true
}

func hintReserved(d *diag.Diagnostic, word string) {
	d.Hintf("`%s` is a reserved word; choose another name, such as `%s_`", word, word)
}

// hintJoin covers an expression that starts where the one before it should go on.
func (p *parser) hintJoin(d *diag.Diagnostic, what string) bool {
	if !p.atExpr() || p.looksLikeDefinition(p.pos) || p.pos == p.item {
		return false
	}
	previous := p.spanAt(p.pos - 1)
	switch {
	case what == "`then`" || what == "`do`" || what == "`=`" || what == "`->`" || what == "`:`":
		return false
	case what == anExpression || !p.tokens[p.pos].First && !startsSimple[p.tok] && p.kindAt(p.pos-1) != lex.Done:
		d.Hintf("put parentheses around an argument that starts with `%s`", p.text())
	case strings.HasPrefix(what, "a"):
		return false
	case p.tokens[p.pos].First || p.kindAt(p.pos-1) == lex.Done:
		d.Hintf("if this is the next statement, add `;` after the one before it").Replace(previous.After(), ";")
	case p.kindAt(p.pos-2) == lex.Assert || p.kindAt(p.pos-2) == lex.Lazy:
		d.Hintf("put parentheses around the whole operand of `%s`", p.kindAt(p.pos-2))
	default:
		return false
	}
	return true
}

// secondConstructorArgument reports C a b, where C is at index start and a at first.
func (p *parser) secondConstructorArgument(start, first int) {
	constructor := p.spanAt(start).To(p.spanAt(first - 1)).Text()
	d := diag.Errorf(p.here(), "the constructor `%s` is followed by more than one argument", constructor)
	if t := &p.tokens[first]; t.First && t.Indent <= p.tokens[p.item].Indent {
		p.expressionAmongDefinitions(first)
		return
	}
	p.fail(d.Hintf("write `%s (a, b)` to give it several values, or `%[1]s (f x)` to give it the result of a call",
		constructor))
}

// hintTypeDefinition covers what is left over after a type or exception definition.
func (p *parser) hintTypeDefinition(d *diag.Diagnostic, item ast.Item) bool {
	switch item.(type) {
	case *ast.TypeItem, *ast.ExceptionItem, *ast.ExtensionItem:
	default:
		return false
	}
	switch previous := p.kindAt(p.pos - 1); {
	case p.tok == lex.Upper:
		d.Hintf("constructors are separated by `|`").Replace(p.here().Before(), "| ")
	case previous == lex.Upper && (p.tok == lex.Lower || p.tok == lex.Quote || p.tok == lex.LParen ||
		p.tok == lex.LBrace):
		d.Hintf("write `of` between a constructor and its arguments").Replace(p.here().Before(), "of ")
	case previous == lex.Lower && (p.tok == lex.Bar || p.tok == lex.Of):
		d.Hintf("a constructor starts with a capital letter")
	case p.tok == lex.Comma:
		d.Hintf("the types of several arguments are joined by `*`, and constructors by `|`")
	case p.tok == lex.Arrow:
		d.Hintf("put parentheses around a function type that is a constructor's argument")
	case p.tok == lex.Quote || p.tok == lex.Less || p.tok == lex.LParen:
		d.Hintf("a type's parameters come before its name, as in `'a list`")
	case p.tok == lex.Semi:
		d.Hintf("remove the `;`").Replace(p.here(), "")
	default:
		return false
	}
	return true
}

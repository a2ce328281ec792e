package grammar

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pocaml/generate/grammar/lr"
	"pocaml/generate/weave"
	"pocaml/internal/source"
)

// The automaton is data, and only the actions are code, so a large grammar builds quickly. Values
// lose their types on the parser's stack, but each nonterminal has one type variable, which every
// action that makes or takes its value mentions. All of them stand in one definition, where the
// checker makes them agree:
//
//	let main =
//	  let __action0 (a : 'expr) (b : 'expr) : 'expr = (a + b) and ... in
//	  let __reduce production stack = match production with ... in
//	  fun lexer lexbuf -> (Internal_parser.menhir ... : 'main)
type emitter struct {
	*grammar
	weave.Loom
	typeVariable map[*symbol]string
	function     map[*alternative]*function
}

func (e *emitter) copyAll(spans []source.Span, format string) string {
	var b strings.Builder
	for _, s := range spans {
		b.WriteString(e.At(s, fmt.Sprintf(format, e.Copy(s))))
	}
	return b.String()
}

// module writes the whole module. `open struct` keeps the header's names from its users.
func (e *emitter) module() string {
	body := e.tokenType()
	if !e.onlyTokens {
		// ocamlyacc has no Error, so its actions may mean the constructor of `result`.
		before, after := e.exception+"\nopen struct\nlet __error = Error\n", ""
		if e.yacc {
			before, after = "open struct\nopen! Internal_parser.Parsing\nlet __error = Parse_error\n", e.exception
		}
		var exports string
		for _, s := range e.starts {
			exports += e.At(s.at, fmt.Sprintf("let %s = %[1]s\n", e.Copy(s.at)))
		}
		body += before + "let __syntax_error () = Internal_parser.raise __error\n" + e.classifier() + ";;\n" +
			e.copyAll(e.headers, "%s\n") + ";;\n" + e.parser() + ";;\n" + e.copyAll(e.trailers, "%s\n") +
			"end\n" + exports + after + e.incrementalInterface()
	}
	if len(e.parameters) > 0 && !e.onlyTokens {
		return "module Make " + e.copyAll(e.parameters, "(%s) ") + "= struct\n" + body + "\nend"
	}
	return body
}

// incrementalInterface writes the modules that let a caller drive the parser.
func (e *emitter) incrementalInterface() string {
	if !e.incremental {
		return ""
	}
	var entries string
	for i, s := range e.starts {
		entries += e.At(s.at, fmt.Sprintf(
			"let %s position = MenhirInterpreter.start __error __table __terminal __reduce %d %[1]s position\n",
			s.name, i))
	}
	return "\nmodule MenhirInterpreter = Internal_incremental.Make (struct type nonrec token = token end)\n" +
		"module Incremental = struct\n" + entries + "end\n"
}

func (e *emitter) tokenType() string {
	if e.externalTokens != "" {
		return "type token = " + e.externalTokens + ".token\n"
	}
	var constructors []string
	tokens := slices.Clone(e.tokenSymbols)
	if !e.yacc {
		// Menhir declares them from Z to A, which `compare` can see.
		slices.SortFunc(tokens, func(a, b *symbol) int { return strings.Compare(b.name, a.name) })
	}
	for _, s := range tokens {
		if s.declared && s.typ.Valid() {
			constructors = append(constructors, e.At(s.at, e.Copy(s.at)+" of "+e.Parenthesised(s.typ, e.Copy(s.typ))))
		} else if s.declared {
			constructors = append(constructors, e.Copy(s.at))
		}
	}
	return "type token = | " + strings.Join(constructors, "\n  | ") + "\n"
}

// classifier writes the function from a token to its terminal's number, and those that take out a
// token's value. They stand before the header, which may hide the constructors.
func (e *emitter) classifier() string {
	var getters, arms strings.Builder
	for _, s := range e.tokenSymbols {
		if !s.declared {
			continue
		}
		pattern := e.Copy(s.at)
		if e.externalTokens != "" {
			pattern = e.externalTokens + "." + pattern
		}
		if s.typ.Valid() {
			pattern += " _"
		}
		arms.WriteString(e.At(s.at, fmt.Sprintf("  | %s -> %d\n", pattern, s.number)))
		if s.typ.Valid() {
			getters.WriteString(e.At(s.at, fmt.Sprintf("let[@warning \"-4-11\"] __value_%s (token : token) = "+
				"match token with %s value -> value | _ -> Internal_parser.impossible ()\n",
				s.name, strings.TrimSuffix(pattern, " _"))))
		}
	}
	// An external type may have tokens that this grammar does not know. They are syntax errors.
	return fmt.Sprintf("%slet[@warning \"-4-11\"] __terminal (token : token) = match token with\n%s  | _ -> %d\n",
		&getters, &arms, lr.Error)
}

var notInName = regexp.MustCompile(`\W`)

// parser writes the definition of the entry points.
func (e *emitter) parser() string {
	table, conflicts := e.actions()
	e.explain(conflicts)
	base, gotos := e.gotos()
	e.typeVariable = map[*symbol]string{}
	taken := map[string]bool{}
	var b strings.Builder
	var names, entries []string
	for _, s := range e.nonterminals {
		name := "'nt_" + notInName.ReplaceAllString(s.name, "_")
		if taken[name] {
			name += fmt.Sprint("'", len(taken), "_")
		}
		e.typeVariable[s], taken[name] = name, true
		if s.typ.Valid() {
			b.WriteString(e.At(s.typ, fmt.Sprintf("let _ = fun (x : %s) -> (x : %s) in\n",
				name, e.Parenthesised(s.typ, e.Copy(s.typ)))))
		}
	}
	for _, s := range e.tokenSymbols {
		if s.declared && s.typ.Valid() {
			b.WriteString(e.At(s.typ, "let _ = fun token -> (__value_"+s.name+" token : "+e.typeOf(s)+") in\n"))
		}
	}
	b.WriteString(e.functions())
	fmt.Fprintf(&b, "let __gotos = %s in\n", weave.Table(gotos, 2))
	b.WriteString("let __reduce __production __0 = match __production with\n" + e.reductions(base))
	engine := fmt.Sprintf("menhir %t", e.legacy || e.readsPastError())
	if e.yacc {
		engine = fmt.Sprintf("yacc parse_error %d", e.eof())
	}
	fmt.Fprintf(&b, "let __parse start lexer lexbuf =\n"+
		"  Internal_parser.%s __error __table __terminal __reduce start lexer lexbuf in\n", engine)
	if e.incremental {
		names, entries = []string{"__reduce"}, []string{"__reduce"}
	}
	for i, s := range e.starts {
		names = append(names, e.Copy(s.at))
		entries = append(entries, e.At(s.at, fmt.Sprintf(
			"(fun lexer lexbuf -> (Internal_parser.value (__parse %d lexer lexbuf) : %s))", i, e.typeVariable[s])))
	}
	return fmt.Sprintf("let __table = { Internal_parser.actions = %s; width = %d; starts = %d }\nlet %s =\n%s%s\n",
		weave.Table(table, 2), len(e.tokenSymbols)+1, len(e.starts),
		strings.Join(names, ", "), &b, strings.Join(entries, ",\n"))
}

// readsPastError reports whether a production goes on after `error`, which only the legacy strategy can.
func (g *grammar) readsPastError() bool {
	return slices.ContainsFunc(g.productions, func(p *production) bool {
		i := slices.Index(p.symbols, g.tokenSymbols[lr.Error])
		return i >= 0 && i < len(p.symbols)-1
	})
}

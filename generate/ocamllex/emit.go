package ocamllex

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"pocaml/generate/reader"
	"pocaml/generate/weave"
	"pocaml/internal/diag"
)

// The states near the start of a rule, which nearly every token stays within, become functions
// that tail-call each other:
//
//	and rule0_state3 lexbuf text limit i =
//	  let i = skip set1 text limit i in                     a state that leads to itself
//	  remember lexbuf i 2;                                  clause 2 has matched so far
//	  if i >= limit then run rule0_table lexbuf 3 i else
//	  match byte text i with
//	  | '.' -> rule0_state7 lexbuf text limit (i + 1)
//	  | _ -> accept lexbuf i 2
//
// Code is build time, so the other states, mostly the insides of keywords, exist only in the
// rule's table. `run` finishes a token from there. It also sees to the end of the buffer.
const (
	codedPerRule = 48
	codedPerFile = 200
)

type emitter struct {
	weave.Loom
	automata strings.Builder // stands before the header, which so cannot change its meaning
	budget   int             // how many more states may become functions
	sets     map[charset]string
}

func (e *emitter) printf(format string, args ...any) { fmt.Fprintf(&e.automata, format, args...) }

func (e *emitter) lexer(l *lexer) (string, *diag.Diagnostic) {
	var entries []string
	for i, r := range l.rules {
		id := fmt.Sprint("rule", i)
		g := &graph{}
		a := g.determinise(g.patterns(r.clauses), r.shortest)
		var arms strings.Builder
		fits := a != nil
		for k := 0; fits && k < len(r.clauses); k++ {
			var lets string
			c := r.clauses[k]
			lets, fits = e.bindings(fmt.Sprint(id, "_clause", k), c, r.shortest)
			fmt.Fprintf(&arms, "  | %d -> %s%s\n", k, lets, e.Parenthesised(c.action, e.Copy(c.action)))
		}
		if !fits {
			return "", diag.Errorf(r.name, "the automaton for the rule `%s` is too large", r.name.Text()).
				Hintf("if it lists many keywords, match any word and look it up in a table")
		}
		e.scanner(id, a, l.refill.Valid())
		entries = append(entries, e.At(r.name, e.entry(id, r, arms.String(), l.refill.Valid())))
	}
	refill := ""
	if l.refill.Valid() {
		refill = "let __ocaml_lex_refill : _ Internal_lexer.handler = " + e.Parenthesised(l.refill, e.Copy(l.refill))
	}
	return fmt.Sprintf("open struct module Ocaml_lex = struct\nopen! Internal_lexer\n%send end;;\n%s\n%s\n"+
		"let[@warning \"-unchanged-arguments\"] rec %s;;\n%s",
		&e.automata, e.Copy(l.header), refill,
		strings.Join(entries, "and[@warning \"-unchanged-arguments\"] "), e.Copy(l.trailer)), nil
}

// entry writes the function that the user calls.
func (e *emitter) entry(id string, r *rule, arms string, pauses bool) string {
	var params, args string
	for _, p := range r.params {
		params += e.Copy(p) + " "
		args += strings.Replace(" "+p.Text()+" ", " _ ", " () ", 1)
	}
	head := e.Copy(r.name) + " " + params + "lexbuf ="
	if !pauses {
		return fmt.Sprintf("%s match Ocaml_lex.%s lexbuf with\n%s  | _ -> Internal_lexer.no_match ()\n", head, id, arms)
	}
	return fmt.Sprintf(`%s __ocaml_lex_%[2]s %[3]s lexbuf (Ocaml_lex.%[2]s lexbuf)
and __ocaml_lex_%[2]s %[4]s lexbuf = function
%[5]s  | -1 -> Internal_lexer.no_match ()
  | __ocaml_lex_paused -> __ocaml_lex_refill (fun lexbuf ->
    __ocaml_lex_%[2]s %[3]s lexbuf (Internal_lexer.resume Ocaml_lex.%[2]s_table lexbuf __ocaml_lex_paused)) lexbuf
`, head, id, args, params, arms)
}

func (e *emitter) table(name string, a *automaton, pauses bool) {
	e.printf("let %s_table = { cells = %s; width = %d; pauses = %t }\n",
		name, weave.Table(a.table(), 2), 2+len(a.example), pauses)
}

// scanner writes the function that matches one token and returns the number of its clause.
func (e *emitter) scanner(id string, a *automaton, pauses bool) {
	e.table(id, a, pauses)
	// States are numbered breadth first. One that ends the match needs no function.
	coded := 0
	for n := 0; coded < len(a.states) && n < min(codedPerRule, max(e.budget, 1)); coded++ {
		if a.states[coded].next != nil {
			n++
		}
	}
	goTo := func(target int, at string) string {
		switch s := a.states[target]; {
		case s.next == nil:
			return fmt.Sprintf("accept lexbuf %s %d", at, s.clause)
		case target < coded:
			return fmt.Sprintf("%s_state%d lexbuf text limit %s", id, target, at)
		}
		return fmt.Sprintf("run %s_table lexbuf %d %s", id, target, at)
	}
	var functions []string
	for i, s := range a.states[:coded] {
		if s.next != nil {
			functions = append(functions, e.state(id, a, i, goTo))
		}
	}
	if e.budget -= len(functions); len(functions) > 0 {
		e.printf("let rec %s", strings.Join(functions, "and "))
	}
	e.printf("let %s lexbuf = finish lexbuf ((fun text limit -> %s) (text lexbuf) (limit lexbuf))\n",
		id, goTo(0, "(start lexbuf)"))
}

func (e *emitter) state(id string, a *automaton, number int, goTo func(target int, at string) string) string {
	s := a.states[number]
	leadsTo := map[int]charset{}
	for c := range eof {
		target := s.next[a.class[c]]
		leadsTo[target] = leadsTo[target].union(between(c, c))
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s_state%d lexbuf text limit i =\n", id, number)
	attribute := ""
	if loop, ok := leadsTo[number]; ok {
		attribute = "[@@inline never]\n" // many states lead to the same loop
		fmt.Fprintf(&b, "  let i = skip %s text limit i in\n", e.set(loop))
		delete(leadsTo, number)
	}
	stuck := "backtrack lexbuf"
	if s.clause != none {
		fmt.Fprintf(&b, "  remember lexbuf i %d;\n", s.clause)
		stuck = fmt.Sprintf("accept lexbuf i %d", s.clause)
	}
	fmt.Fprintf(&b, "  if i >= limit then run %s_table lexbuf %d i else match byte text i with\n", id, number)
	return b.String() + e.arms(leadsTo, func(target int) string {
		if target == none {
			return stuck
		}
		return goTo(target, "(i + 1)")
	}) + attribute
}

// arms writes a choice among sets of bytes. Those of a few runs are patterns. A scattered one, such
// as the rest of a word, is looked up, and the most scattered is left over and takes no test.
func (e *emitter) arms(leadsTo map[int]charset, then func(target int) string) string {
	const fewRuns = 2
	targets := slices.Sorted(maps.Keys(leadsTo))
	slices.SortStableFunc(targets, func(x, y int) int { return len(leadsTo[x].ranges()) - len(leadsTo[y].ranges()) })
	last := none
	if n := len(targets) - 1; n >= 0 {
		last, targets = targets[n], targets[:n]
	}
	var patterns, lookups string
	var decided charset // adding these to a later set changes nothing, and lets many states share it
	for _, target := range targets {
		decided = decided.union(leadsTo[target])
		runs := leadsTo[target].ranges()
		if len(runs) > fewRuns {
			lookups += fmt.Sprintf("if has %s c then %s else ", e.set(decided), then(target))
			continue
		}
		for _, run := range runs {
			patterns += fmt.Sprintf(`  | '\%03d'..'\%03d'`, run[0], run[1])
		}
		patterns += " -> " + then(target) + "\n"
	}
	return patterns + "  | c -> " + lookups + then(last) + "\n"
}

// set returns the name of a string that has 1 at the bytes of s, and 0 at the others.
func (e *emitter) set(s charset) string {
	if e.sets[s] == "" {
		members := make([]int, eof)
		for c := range members {
			if s.has(c) {
				members[c] = 1
			}
		}
		e.sets[s] = fmt.Sprint("set", len(e.sets))
		e.printf("let %s = %s\n", e.sets[s], weave.Table(members, 1))
	}
	return e.sets[s]
}

// bindings writes the `let` that binds the names which a clause's action uses.
func (e *emitter) bindings(id string, c clause, shortest bool) (lets string, fits bool) {
	g := &graph{tags: map[string]int{}}
	mentioned := reader.Mentions(c.action)
	var bound []string
	for _, v := range variables(c.pattern) {
		name := v.name.Text()
		if !mentioned[name] {
			continue
		}
		tag := 2 * len(g.tags)
		if !v.start.fixed() || !v.stop.fixed() {
			g.tags[name] = tag
		}
		take, ends := "char", place(v.start, tag)
		if !v.char {
			take, ends = "string", ends+" "+place(v.stop, tag+1)
		}
		if v.optional {
			take += "_option"
		}
		bound = append(bound, e.At(v.name, fmt.Sprintf("%s = Internal_lexer.%s lexbuf %s", e.Copy(v.name), take, ends)))
	}
	if len(g.tags) > 0 {
		a := g.determinise(g.patterns([]clause{c}), shortest)
		if a == nil {
			return "", false
		}
		e.table(id, a, false)
		e.printf("let %s lexbuf = bindings %[1]s_table %s %d lexbuf\n", id, weave.Table(g.trail(a), 4), 2*len(g.tags))
		lets = fmt.Sprintf("let __ocaml_lex_tags = Ocaml_lex.%s lexbuf in ", id)
	}
	if len(bound) > 0 {
		lets += "let " + strings.Join(bound, " and ") + " in "
	}
	return lets, true
}

// place writes the index in the buffer of one end of a binding.
func place(o offset, tag int) string {
	switch {
	case o.before != varies:
		return fmt.Sprintf("(Internal_lexer.after_start lexbuf %d)", o.before)
	case o.after != varies:
		return fmt.Sprintf("(Internal_lexer.before_end lexbuf %d)", o.after)
	}
	return fmt.Sprintf("(Internal_lexer.tag __ocaml_lex_tags %d)", tag)
}

package typecheck

import (
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
)

// checker is the state of checking one file.
type checker struct {
	*Session
	unit *unit
	file *ast.File
	env  env

	level       types.Level
	variables   *typeVariables  // those that annotations have named in this definition
	inside      []*types.Module // the structures and signatures being defined, innermost last
	defining    []definition    // the non-recursive lets whose right sides we are in
	weak        []*types.Type   // of definitions that the value restriction held back
	applicative bool            // directly in the body of a functor with a parameter
	calls       []typed.Expr    // applications whose types have not been measured yet

	included map[types.Item]bool // members that a later definition may hide

	failures       int                // errors so far, and places excused because of an earlier error
	patternClashes int                // how many of the failures are patterns of the wrong type
	reported       map[types.Key]bool // unbound names that have had their message
	excused        map[string]bool    // names that a definition with a syntax error may have bound
	unread         map[string]bool    // the names in type definitions with a syntax error
	givenUp        bool               // the rest of this definition gets no errors
	misreadAt      source.Span        // in the latest line that was meant as something else
	uncalled       *binding           // the latest variable whose definition was found to lack arguments
	delayed        []func()           // checks that need the final types
}

func (s *Session) newChecker(u *unit, file *ast.File) *checker {
	c := &checker{Session: s, unit: u, file: file, reported: map[types.Key]bool{}, excused: map[string]bool{}, unread: map[string]bool{}, included: map[types.Item]bool{}}
	c.env.table = make(map[types.Key]*binding, 512)
	for _, d := range s.predefined.Decls() {
		c.env.addAll(d, typed.Path{}, false)
	}
	for i, e := range s.predefined.Exceptions {
		c.env.add(e, typed.Path{Root: s.exceptions[i]})
	}
	if s.prelude != nil {
		c.open(s.prelude.Type, typed.Path{Root: s.prelude.Ident})
	}
	return c
}

func (c *checker) errorf(at source.Span, format string, args ...any) *diag.Diagnostic {
	c.failures++
	if c.givenUp {
		return new(diag.Diagnostic)
	}
	return c.diagnostics.Add(diag.Errorf(at, format, args...))
}

// excuse records a failure that was reported elsewhere.
func (c *checker) excuse() { c.failures++ }

// giveUp silences the rest of a definition that uses a type which could not be
// read: without that type, any part of it may seem wrong.
func (c *checker) giveUp() {
	c.excuse()
	c.givenUp = true
}

// firstReport reports whether a name has had no message yet, and is due one.
func (c *checker) firstReport(key types.Key) bool {
	c.excuse()
	first := !c.reported[key]
	c.reported[key] = true
	return first
}

// later runs a check once the whole file has its types, unless the definition
// that it belongs to has an error.
func (c *checker) later(check func()) { c.delayed = append(c.delayed, check) }

func (c *checker) runDelayed() {
	for _, check := range c.delayed {
		check()
	}
	c.delayed = nil
}

func (c *checker) fresh() *types.Type { return types.NewVar(c.level) }

func (c *checker) builtin(b types.Builtin, args ...*types.Type) *types.Type {
	return types.NewNamed(c.level, c.predefined.Decl(b), args...)
}

func (c *checker) instance(scheme *types.Type) *types.Type {
	return c.store.Instance(scheme, c.level)
}

// self returns the structure or signature that is being defined.
func (c *checker) self() *types.Module { return c.inside[len(c.inside)-1] }

// printer returns a printer for one message.
func (c *checker) printer(list ...*types.Type) *types.Printer {
	p := types.NewPrinter(c.inside...)
	p.Limit = 400
	p.Prepare(list...)
	return p
}

func (c *checker) show(t *types.Type) string { return c.printer().Type(t) }

func info(name ast.Name, doc string) types.Info {
	return types.Info{Name: name.Text, Span: name.Loc, Doc: doc}
}

func brokenModule() *types.Module { return &types.Module{Role: types.Unnamed, Broken: true} }

// tooLarge reports a type that no later pass could handle.
func (c *checker) tooLarge(at source.Span) {
	c.errorf(at, "the type here is too large: written out, it has more than %d parts", types.MaxSize).
		Hintf("declare a record or a variant, whose name stands for the whole")
}

// measure reports whether a type is small enough, and refuses it if not.
func (c *checker) measure(t *types.Type, at source.Span) bool {
	fits := c.store.FirstTooLarge(1, func(int) *types.Type { return t }) < 0
	if !fits {
		c.tooLarge(at)
	}
	return fits
}

// measureCalls refuses an application whose result has too large a type.
// Variables are measured where they are bound.
func (c *checker) measureCalls(from int) {
	calls := c.calls[from:]
	c.calls = c.calls[:from]
	if i := c.store.FirstTooLarge(len(calls), func(i int) *types.Type { return calls[i].Base().Type }); i >= 0 {
		c.tooLarge(calls[i].Base().Span)
	}
}

package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
	"pocaml/typecheck/scope"
)

// checker is the state of checking one file.
type checker struct {
	*Session
	unit   *unit
	file   *ast.File
	env    *scope.Env
	report *advice.Reporter

	core      core
	patterns  patterns
	typeExprs typeExprs
	decls     decls
	modules   modules
	objects   objects

	objectState

	level        types.Level         // see types.Generalize
	variables    *typeVariables      // those that annotations have named in this definition
	weak         []*types.Type       // of definitions that the value restriction held back
	applicative  bool                // directly in the body of a functor with a parameter
	calls        []typed.Expr        // applications whose types have not been measured yet
	included     map[types.Item]bool // members that a later definition may hide
	standIns     []standIn           // of the match whose patterns are being checked
	inAnnotation bool                // so is a pattern that has an annotation around it
	delayed      []func()            // checks that need the final types
}

func (s *Session) newChecker(u *unit, file *ast.File) *checker {
	c := &checker{Session: s, unit: u, file: file, env: scope.New(), included: map[types.Item]bool{}}
	c.core, c.patterns, c.typeExprs, c.decls, c.modules = core{c}, patterns{c}, typeExprs{c}, decls{c}, modules{c}
	c.objects = objects{c}
	c.report = advice.NewReporter(&s.log, u.Unit, file, c.env, &s.store, reachable{c})
	for _, d := range s.predefined.Decls() {
		c.env.AddAll(d, typed.Path{}, false)
	}
	for i, e := range s.predefined.Exceptions {
		c.env.Add(e, typed.Path{Root: s.exceptions[i]})
	}
	if s.prelude != nil {
		c.env.Prelude = s.prelude.Ident
		c.env.Open(s.prelude.Type, typed.Path{Root: s.prelude.Ident})
	}
	return c
}

// distinct adds a name to those seen, and reports whether it is new. It is an error if not.
func (c *checker) distinct(seen map[string]bool, name ast.Name, space types.Namespace) bool {
	if seen[name.Text] {
		c.report.Repeated(name, space)
		return false
	}
	seen[name.Text] = true
	return true
}

func (c *checker) freshArrow(label types.Label) *types.Type {
	param := c.fresh()
	if label.Kind == ast.Optional {
		param = c.builtin(types.Option, param)
	}
	return types.NewArrow(c.level, label, param, c.fresh())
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
func (c *checker) self() *types.Module { return c.env.Inside[len(c.env.Inside)-1] }

func info(name ast.Name, doc string) types.Info {
	return types.Info{Name: name.Text, Span: name.Loc, Doc: doc}
}

func brokenModule() *types.Module { return &types.Module{Role: types.Unnamed, Broken: true} }

func (c *checker) curried(result *types.Type, params ...*types.Type) *types.Type {
	for _, param := range slices.Backward(params) {
		result = types.NewArrow(c.level, types.Label{}, param, result)
	}
	return result
}

// instantiateConstructor returns fresh types for a constructor's result and arguments.
func (c *checker) instantiateConstructor(constructor *types.Constructor) (result *types.Type, args []*types.Type) {
	all := c.store.Instances(c.level, append([]*types.Type{constructor.Result}, constructor.Args...)...)
	return all[0], all[1:]
}

func (c *checker) bad(at source.Span, t *types.Type) *typed.Bad {
	c.report.Excuse()
	return &typed.Bad{Node: typed.Node{Span: at, Type: t}}
}

var literalTypes = [...]types.Builtin{
	ast.Int: types.Int, ast.Int32: types.Int32, ast.Int64: types.Int64, ast.Nativeint: types.Nativeint,
	ast.Float: types.Float, ast.Char: types.Char, ast.String: types.String,
}

func (c *checker) literalType(value ast.Const) *types.Type {
	return c.builtin(literalTypes[value.Kind])
}

func (c *checker) freshTuple(n int) *types.Type {
	items := make([]*types.Type, n)
	for i := range items {
		items[i] = c.fresh()
	}
	return types.NewTuple(c.level, items...)
}

// fieldType returns a fresh type for a field of the given record type, which
// must be an instance of the field's own.
func (c *checker) fieldType(field *types.Field, record *types.Type) *types.Type {
	copies := c.store.Instances(c.level, field.Record, field.Type)
	c.store.Unify(copies[0], record, source.Span{})
	return copies[1]
}

// laterWarning is later for a check that can only warn.
func (c *checker) laterWarning(check func()) {
	if !c.unit.Library {
		c.later(check)
	}
}

// define brings an item into scope. ident is what it is at run time, if anything.
func (c *checker) define(item types.Item, ident *typed.Ident) *scope.Binding {
	c.env.AddAll(item, typed.Path{Root: ident}, false)
	c.recordDefinition(item)
	return c.env.Get(types.KeyOf(item))
}

// tupleLabels returns the label of each of the n items of a tuple, or "" where it has none.
func (c *checker) tupleLabels(written []ast.Name, n int) []string {
	labels := make([]string, n)
	for i, label := range written {
		if label.Text != "" && slices.Contains(labels[:i], label.Text) {
			c.report.RepeatedLabel(label)
		}
		labels[i] = label.Text
	}
	return labels
}

// arrayKind returns the type that [|a; b|] has where a t is expected.
func arrayKind(t *types.Type) types.Builtin {
	if t.Builtin() == types.Iarray {
		return types.Iarray
	}
	return types.Array
}

// newScope starts a scope that patterns may bind names in, raise the level of, and
// bring equations to. It returns the function that ends all three.
func (c *checker) newScope() (leave func()) {
	outer, level, equations := c.env.Last, c.level, len(c.store.Equations())
	return func() {
		c.env.Leave(outer)
		c.store.Retract(equations)
		c.level = level
	}
}

package typecheck

import (
	"slices"

	"pocaml/internal/ast"
	"pocaml/internal/format"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck/advice"
)

// This file types format strings. In ('a, 'b, 'c, 'd, 'e, 'f) format6, 'a takes
// the arguments and ends in 'f, 'd takes the readers and ends in 'e, and a
// printer given to %a takes a 'b and returns a 'c.

func (c core) format(e *ast.Literal, w want) typed.Expr {
	pieces, err := format.Parse(e.Value.String)
	if err != nil {
		c.report.BadFormat(e, err, w)
		return c.bad(e.Loc, w.Type)
	}
	if i := slices.IndexFunc(pieces, func(p format.Piece) bool { return p.IgnoredFlag }); i >= 0 {
		c.report.IgnoredFlag(e, pieces[i].Style.Letter())
	}
	f := c.typeFormat(format.Signature(pieces))
	if w.Is(advice.Argument) && c.tooManyForFormat(f, w) {
		return c.bad(e.Loc, w.Type)
	}
	return &typed.Format{Node: c.result(e, f.format6(), w), Text: e.Value.String}
}

// tooManyForFormat reports a call such as printf's that gives a format more arguments than it has conversions.
func (c core) tooManyForFormat(f *formatTyper, w want) bool {
	k, parts := w.Why.Call, w.Type.Head().Args
	given, _ := types.Parameters(parts[0])
	if end := parts[len(parts)-1].Head(); k.Mistaken || end.Kind == types.Var || end.Kind == types.Arrow ||
		len(given) <= len(f.args) || w.Why.Index+1+len(given) != len(k.Syntax.Args) {
		return false
	}
	for i, arg := range f.args {
		c.store.Unify(arg, given[i].Args[0], source.Span{})
	}
	c.report.TooManyForFormat(k, w.Why.Index, len(f.args), len(given))
	return true
}

type formatTyper struct {
	core
	channel, result *types.Type // 'b and 'c
	args, readers   []*types.Type
	values          []*types.Type // what each %a prints and each %r reads
}

func (c core) typeFormat(signature []format.Arg) *formatTyper {
	f := &formatTyper{core: c, channel: c.fresh(), result: c.fresh()}
	f.consume(signature)
	return f
}

func (f *formatTyper) newValue() *types.Type {
	f.values = append(f.values, f.fresh())
	return f.values[len(f.values)-1]
}

var conversionTypes = map[format.ArgKind]types.Builtin{
	format.Int: types.Int, format.Int32: types.Int32, format.Int64: types.Int64, format.Nativeint: types.Nativeint,
	format.Float: types.Float, format.Char: types.Char, format.String: types.String, format.Bool: types.Bool,
}

func (f *formatTyper) consume(signature []format.Arg) {
	for _, arg := range signature {
		switch arg.Kind {
		case format.Printer:
			value := f.newValue()
			f.args = append(f.args, f.curried(f.result, f.channel, value), value)
		case format.Action:
			f.args = append(f.args, f.curried(f.result, f.channel))
		case format.Reader, format.SkippedReader:
			value := f.newValue()
			f.readers = append(f.readers, f.curried(value, f.channel))
			if arg.Kind == format.Reader {
				f.args = append(f.args, value)
			}
		case format.Format:
			f.args = append(f.args, f.typeFormat(arg.Inner).format6())
		case format.Substitution:
			// The format has its own 'b and 'c, but prints the values that follow it.
			inner, first := f.typeFormat(arg.Inner), len(f.values)
			f.args = append(f.args, inner.format6())
			f.consume(arg.Inner)
			f.store.Unify(types.NewTuple(f.level, inner.values...), types.NewTuple(f.level, f.values[first:]...),
				source.Span{})
		default:
			f.args = append(f.args, f.builtin(conversionTypes[arg.Kind]))
		}
	}
}

func (f *formatTyper) format6() *types.Type {
	afterReaders, afterArgs := f.fresh(), f.fresh()
	return f.builtin(types.Format6,
		f.curried(afterArgs, f.args...), f.channel, f.result, f.curried(afterReaders,
			f.readers...), afterReaders, afterArgs)
}

package ir

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Print shows the user's part of a program: library functions and the set-up of library values
// are left out. A variable keeps its source name, with a number if that is needed to tell it
// from another, so the text does not depend on how many variables the passes have made.
func Print(p *Program) string { return newPrinter(false).program(p) }

// PrintAll is like Print, with the library included.
func PrintAll(p *Program) string { return newPrinter(true).program(p) }

type printer struct {
	text    strings.Builder
	library bool
	names   map[*Var]string
	taken   map[string]int
	labels  map[*Label]int
}

func newPrinter(library bool) *printer {
	return &printer{library: library, names: map[*Var]string{}, taken: map[string]int{}, labels: map[*Label]int{}}
}

func (p *printer) program(program *Program) string {
	for _, f := range program.Funcs {
		p.function(0, "fun", f)
	}
	p.line(0, "main:")
	p.expr(1, program.Main)
	return p.text.String()
}

// maxIndent keeps the text of deeply nested code linear in its size.
const maxIndent = 40

func (p *printer) line(depth int, format string, args ...any) {
	p.text.WriteString(strings.Repeat("  ", min(depth, maxIndent)))
	fmt.Fprintf(&p.text, format, args...)
	p.text.WriteByte('\n')
}

func (p *printer) function(depth int, keyword string, f *Func) {
	if f.Library && !p.library {
		return
	}
	name, env := p.name(f.Var), ""
	if f.Env != nil {
		env = "[" + p.name(f.Env) + "]"
	}
	p.line(depth, "%s %s%s(%s)%s:", keyword, name, env, p.binders(f.Params), results(f.Results))
	p.expr(depth+1, f.Body)
}

func results(shapes []*Shape) string {
	if len(shapes) == 1 && shapes[0].Rep() == Value {
		return ""
	}
	return " -> " + list(shapes, (*Shape).String)
}

func (p *printer) expr(depth int, e Expr) {
	setUp := depth == 1 && !p.library // still among the library's values at the head of Main
	for {
		switch node := e.(type) {
		case *Let:
			if setUp = setUp && node.At == nil && len(node.Vars) == 1 && node.Vars[0].Global; !setUp {
				p.let(depth, node)
			}
			e = node.Body
		case *LetRec:
			keyword := "fun"
			for _, f := range node.Funcs {
				p.function(depth, keyword, f)
				keyword = "and"
			}
			e = node.Body
		case *Join:
			p.expr(depth, node.Body)
			keyword := "label"
			if node.Label.Loop {
				keyword = "loop"
			}
			p.line(depth-1, " %s %s(%s):", keyword, p.label(node.Label), p.binders(node.Label.Params))
			e = node.Label.Body
		case *Switch:
			p.branch(depth, node)
			return
		default:
			p.line(depth, "%s", p.ending(e))
			return
		}
	}
}

func (p *printer) let(depth int, let *Let) {
	op := p.op(let.Op)
	if len(let.Vars) == 0 {
		p.line(depth, "%s", op)
		return
	}
	p.line(depth, "%s = %s", p.binders(let.Vars), op)
}

func (p *printer) branch(depth int, s *Switch) {
	if len(s.Cases) == 1 && s.Cases[0].Value == 0 && s.Default != nil {
		p.line(depth, "if %s:", p.atom(s.On))
		p.expr(depth+1, s.Default)
		p.line(depth, "else:")
		p.expr(depth+1, s.Cases[0].Body)
		return
	}
	p.line(depth, "switch %s", p.atom(s.On))
	for _, c := range s.Cases {
		p.line(depth, "case %d:", c.Value)
		p.expr(depth+1, c.Body)
	}
	if s.Default != nil {
		p.line(depth, "default:")
		p.expr(depth+1, s.Default)
	}
}

func (p *printer) ending(e Expr) string {
	switch e := e.(type) {
	case *Jump:
		return fmt.Sprintf("jump %s(%s)", p.label(e.Label), p.atoms(e.Args))
	case *Return:
		return strings.TrimSpace("return " + p.atoms(e.Values))
	case *TailCall:
		return "tail " + p.op(e.Call)
	case *Raise:
		if e.Again {
			return "reraise " + p.atom(e.Exception)
		}
		return "raise " + p.atom(e.Exception)
	case *Unreachable:
		return "unreachable"
	}
	return "<missing>"
}

func (p *printer) op(op Op) string {
	switch op := op.(type) {
	case *Prim:
		if op.Unique {
			return "unique " + primHead(op) + " " + p.atoms(op.Args)
		}
		return strings.TrimSpace(primHead(op) + " " + p.atoms(op.Args))
	case *Call:
		return p.call(op)
	case *Try:
		if op.Only != nil {
			return fmt.Sprintf("try %s for %s", p.call(op.Call), p.atoms(op.Only))
		}
		return "try " + p.call(op.Call)
	case *CCall:
		return fmt.Sprintf("c %s(%s)", op.Name, p.atoms(op.Args))
	case *Instance:
		return fmt.Sprintf("%s<%s>", p.name(op.Of), list(op.Shapes, (*Shape).String))
	case *MakeClosures:
		return list(op.Closures, func(c Closure) string {
			if c.Func == nil {
				return fmt.Sprintf("environment[%s]", p.atoms(c.Captured))
			}
			return fmt.Sprintf("closure %s[%s]", p.name(c.Func.Var), p.atoms(c.Captured))
		})
	}
	return "<missing>"
}

func primHead(op *Prim) string {
	switch op.Op {
	case Alloc, AllocMutable, Field, MutableField, SetField, Patch, Captured,
		FloatField, MutableFloatField, SetFloatField:
		return fmt.Sprintf("%s.%d", op.Op, op.Index)
	default:
		if op.Shape != nil {
			return fmt.Sprintf("%s<%s>", op.Op, op.Shape)
		}
		return op.Op.String()
	}
}

func (p *printer) call(c *Call) string {
	switch {
	case c.Direct != nil && c.Callee != nil:
		return fmt.Sprintf("%s[%s](%s)", p.name(c.Direct.Var), p.atom(c.Callee), p.atoms(c.Args))
	case c.Direct != nil:
		return fmt.Sprintf("%s(%s)", p.name(c.Direct.Var), p.atoms(c.Args))
	case c.Known() != nil:
		return fmt.Sprintf("%s(%s)", p.atom(c.Callee), p.atoms(c.Args))
	}
	return fmt.Sprintf("apply %s(%s)", p.atom(c.Callee), p.atoms(c.Args))
}

func (p *printer) binders(vars []*Var) string {
	return list(vars, func(v *Var) string {
		if v.Shape.Rep() != Value {
			return p.name(v) + ": " + v.Shape.String()
		}
		return p.name(v)
	})
}

func (p *printer) name(v *Var) string {
	if name, ok := p.names[v]; ok {
		return name
	}
	p.taken[v.Name]++
	name := v.Name
	if n := p.taken[v.Name]; name == "" {
		name = "%" + strconv.Itoa(n)
	} else if n > 1 {
		name += "/" + strconv.Itoa(n)
	}
	p.names[v] = name
	return name
}

func (p *printer) label(l *Label) string {
	if p.labels[l] == 0 {
		p.labels[l] = len(p.labels) + 1
	}
	return "L" + strconv.Itoa(p.labels[l])
}

func (p *printer) atoms(atoms []Atom) string { return list(atoms, p.atom) }

func (p *printer) atom(a Atom) string { return p.constant(a, 8) }

// constant shows an atom, and cuts static data short below the given depth.
func (p *printer) constant(a Atom, depth int) string {
	switch a := a.(type) {
	case *Var:
		return p.name(a)
	case Int:
		return strconv.FormatInt(int64(a), 10)
	case Word:
		return strconv.FormatInt(int64(a), 10) + "L"
	case Double:
		return double(a)
	case *String:
		return strconv.Quote(a.Text)
	case *Boxed:
		return "box(" + p.atom(a.Raw) + ")"
	case *Block:
		if depth == 0 {
			return "{...}"
		}
		return fmt.Sprintf("{%d: %s}", a.Tag, list(a.Fields, func(f Atom) string { return p.constant(f, depth-1) }))
	case *FloatBlock:
		return "{" + list(a.Fields, double) + "}"
	case *Exception:
		return a.Name
	case *Site:
		return "line " + strconv.Itoa(a.Line)
	case *StaticClosure:
		return "&" + p.name(a.Func.Var)
	}
	return "<missing>"
}

func double(d Double) string {
	text := strconv.FormatFloat(math.Float64frombits(uint64(d)), 'g', -1, 64)
	if strings.ContainsAny(text, ".eIN") {
		return text
	}
	return text + "."
}

func list[T any](items []T, show func(T) string) string {
	parts := make([]string, len(items))
	for i, item := range items {
		parts[i] = show(item)
	}
	return strings.Join(parts, ", ")
}

var kindNames = [...]string{
	KindAny: "any", KindParam: "'a", KindImm: "imm", KindFloat: "float", KindInt64: "int64",
	KindInt32: "int32", KindNativeint: "nativeint", KindString: "string", KindTuple: "tuple",
	KindArray: "array", KindOther: "other", KindRawDouble: "f64", KindRawWord: "i64",
}

// String shows a shape. All Params look alike.
func (s *Shape) String() string {
	if len(s.Parts) == 0 {
		return kindNames[s.Kind]
	}
	return kindNames[s.Kind] + "(" + list(s.Parts, (*Shape).String) + ")"
}

package ir

import "fmt"

// Operands calls visit with the address of each atom that the node itself uses, leaving out the
// expressions below it. The function of an Instance is visited as a copy.
func Operands(e Expr, visit func(*Atom)) {
	switch e := e.(type) {
	case *Let:
		opOperands(e.Op, visit)
	case *Jump:
		each(e.Args, visit)
	case *Switch:
		visit(&e.On)
	case *Return:
		each(e.Values, visit)
	case *TailCall:
		opOperands(e.Call, visit)
	case *Raise:
		visit(&e.Exception)
	case *LetRec, *Join, *Unreachable:
	default:
		panic(Unexpected(e))
	}
}

func opOperands(op Op, visit func(*Atom)) {
	switch op := op.(type) {
	case *Prim:
		each(op.Args, visit)
	case *Call:
		if op.Callee != nil {
			visit(&op.Callee)
		}
		each(op.Args, visit)
	case *Try:
		opOperands(op.Call, visit)
		each(op.Only, visit)
	case *CCall:
		each(op.Args, visit)
	case *Instance:
		var of Atom = op.Of
		visit(&of)
	case *MakeClosures:
		for _, c := range op.Closures {
			each(c.Captured, visit)
		}
	default:
		panic(Unexpected(op))
	}
}

func each(atoms []Atom, visit func(*Atom)) {
	for i := range atoms {
		visit(&atoms[i])
	}
}

// Walk calls visit with the address of each node of one function's code, a node before those
// below it, and a Join's body before its label's. It does not enter nested functions. If visit
// replaces the node, Walk goes on below the replacement.
func Walk(at *Expr, visit func(*Expr)) {
	for {
		visit(at)
		switch e := (*at).(type) {
		case *Let:
			at = &e.Body
		case *LetRec:
			at = &e.Body
		case *Join:
			Walk(&e.Body, visit)
			at = &e.Label.Body
		case *Switch:
			for i := range e.Cases {
				Walk(&e.Cases[i].Body, visit)
			}
			if e.Default == nil {
				return
			}
			at = &e.Default
		case *Jump, *Return, *TailCall, *Raise, *Unreachable, nil: // nil is the hole in unfinished code
			return
		default:
			panic(Unexpected(e))
		}
	}
}

// WalkAll is like Walk, and also enters the functions of each LetRec before the code after it.
func WalkAll(at *Expr, visit func(*Expr)) {
	Walk(at, func(at *Expr) {
		visit(at)
		if rec, ok := (*at).(*LetRec); ok {
			for _, f := range rec.Funcs {
				WalkAll(&f.Body, visit)
			}
		}
	})
}

// CallOf returns the call that a node makes, whether plain, tail or under a Try, or nil.
func CallOf(e Expr) *Call {
	switch e := e.(type) {
	case *TailCall:
		return e.Call
	case *Let:
		switch op := e.Op.(type) {
		case *Call:
			return op
		case *Try:
			return op.Call
		}
	}
	return nil
}

// SiteOf returns the place of a node in the user's code, or nil.
func SiteOf(e Expr) *Site {
	switch e := e.(type) {
	case *Let:
		return e.At
	case *TailCall:
		return e.At
	case *Raise:
		return e.At
	}
	return nil
}

// Unexpected returns what a switch over the kinds of node, step or atom panics with in its default.
func Unexpected(node any) string { return fmt.Sprintf("unexpected %T in the IR", node) }

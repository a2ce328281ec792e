package ast

import "fmt"

// Inspect calls visit on n and, unless that returns false, on everything inside
// n, in source order.
func Inspect(n Node, visit func(Node) bool) {
	var walk func(Node)
	walk = func(n Node) {
		if visit(n) {
			Children(n, walk)
		}
	}
	walk(n)
}

// Children calls visit on each node directly inside n, in source order. The
// payloads of attributes are not among them.
func Children(n Node, visit func(Node)) {
	switch v := visitor(visit); n := n.(type) {
	case *Extension: // first, since it is of every sort
		each(v, n.Content.Items)
		v.some(n.Content.Type, n.Content.Pattern, n.Content.Guard)
	case Expr:
		v.expr(n)
	case Pattern:
		v.pattern(n)
	case Type:
		v.typ(n)
	case Item:
		v.item(n)
	case ClassType, Member:
		v.class(n)
	default:
		v.other(n)
	}
}

type visitor func(Node)

func unknown(n Node) string { return fmt.Sprintf("ast: the parts of a %T are unknown", n) }

// some visits those of its arguments that are present.
func (v visitor) some(nodes ...Node) {
	for _, n := range nodes {
		if n != nil {
			v(n)
		}
	}
}

func each[N Node](v visitor, nodes []N) {
	for _, n := range nodes {
		v(n)
	}
}

func (v visitor) args(args []Arg) {
	for _, arg := range args {
		v(arg.Value)
	}
}

func (v visitor) fields(fields []FieldValue) {
	for _, f := range fields {
		v(f.Value)
	}
}

func (v visitor) expr(e Expr) {
	switch e := e.(type) {
	case *Let:
		each(v, e.Bindings)
		v(e.Body)
	case *LetOp:
		each(v, e.Bindings)
		v(e.Body)
	case *Fun:
		each(v, e.Params)
		v.some(e.Result, e.Body)
	case *Function:
		each(v, e.Arms)
	case *Apply:
		args := e.Args
		if e.Notation == Infix || e.Notation == Indexing {
			v(args[0].Value)
			args = args[1:]
		}
		v(e.Fn)
		v.args(args)
	case *Match:
		v(e.Scrutinee)
		each(v, e.Arms)
	case *Try:
		v(e.Body)
		each(v, e.Arms)
	case *Tuple:
		each(v, e.Items)
	case *Construct:
		v.some(e.Arg)
	case *Variant:
		v.some(e.Arg)
	case *List:
		each(v, e.Items)
	case *Array:
		each(v, e.Items)
	case *Record:
		v.some(e.Base)
		v.fields(e.Fields)
	case *Field:
		v(e.Record)
	case *SetField:
		v.some(e.Record, e.Value)
	case *Index:
		v.some(e.Target, e.Index, e.Value)
	case *If:
		v.some(e.Cond, e.Then, e.Else)
	case *Sequence:
		each(v, e.Items)
	case *While:
		v.some(e.Cond, e.Body)
	case *For:
		v.some(e.From, e.To, e.Body)
	case *Constraint:
		v.some(e.Expr, e.Type)
	case *Coerce:
		v.some(e.Expr, e.From, e.To)
	case *Assert:
		v(e.Cond)
	case *Lazy:
		v(e.Body)
	case *LetItem:
		v.some(e.Item, e.Body)
	case *Pack:
		v(e.Module)
	case *Attributed:
		v(e.Expr)
	case *Object:
		v.some(e.Self)
		each(v, e.Members)
	case *Send:
		v(e.Object)
	case *SetVariable:
		v(e.Value)
	case *Override:
		v.fields(e.Fields)
	case *ClassPath:
		each(v, e.Args)
	case *ClassConstraint:
		v.some(e.Class, e.Type)
	case *BadExpr, *Literal, *Var, *Unreachable, *New:
	default:
		panic(unknown(e))
	}
}

func (v visitor) pattern(p Pattern) {
	switch p := p.(type) {
	case *AliasPattern:
		v(p.Pattern)
	case *TuplePattern:
		each(v, p.Items)
	case *ConstructPattern:
		v.some(p.Arg)
	case *VariantPattern:
		v.some(p.Arg)
	case *ListPattern:
		each(v, p.Items)
	case *ArrayPattern:
		each(v, p.Items)
	case *RecordPattern:
		for _, f := range p.Fields {
			v(f.Pattern)
		}
	case *OrPattern:
		each(v, p.Alternatives)
	case *ConstraintPattern:
		v.some(p.Pattern, p.Type)
	case *LazyPattern:
		v(p.Pattern)
	case *ExceptionPattern:
		v(p.Pattern)
	case *OpenPattern:
		v(p.Pattern)
	case *EffectPattern:
		v.some(p.Effect, p.Continuation)
	case *BadPattern, *AnyPattern, *VarPattern, *LiteralPattern, *RangePattern, *TagsPattern, *UnpackPattern:
	default:
		panic(unknown(p))
	}
}

func (v visitor) typ(t Type) {
	switch t := t.(type) {
	case *ArrowType:
		v.some(t.Param, t.Result)
	case *TupleType:
		each(v, t.Items)
	case *NamedType:
		each(v, t.Args)
	case *OpenType:
		v(t.Type)
	case *AliasType:
		v(t.Type)
	case *VariantType:
		each(v, t.Rows)
	case *PolyType:
		v(t.Body)
	case *PackageType:
		for _, c := range t.Constraints {
			v(c.Type)
		}
	case *ObjectType:
		each(v, t.Methods)
	case *HashType:
		each(v, t.Args)
	case *BadType, *AnyType, *VarType:
	default:
		panic(unknown(t))
	}
}

func (v visitor) item(item Item) {
	switch item := item.(type) {
	case *BadItem:
		v.some(item.Partial)
	case *TypeItem:
		each(v, item.Decls)
	case *ExtensionItem:
		each(v, item.Constructors)
	case *ExceptionItem:
		v(item.Constructor)
	case *ExternalItem:
		v(item.Type)
	case *ModuleTypeItem:
		v.some(item.Type)
	case *OpenItem:
		v(item.Module)
	case *ValueItem:
		each(v, item.Bindings)
	case *EvalItem:
		v(item.Expr)
	case *ModuleItem:
		v(item.Module)
	case *IncludeItem:
		v(item.Module)
	case *ValItem:
		v(item.Type)
	case *ModuleDeclItem:
		v(item.Type)
	case *IncludeTypeItem:
		v(item.Type)
	case *RecModulesItem:
		each(v, item.Modules)
	case *RecModuleDeclsItem:
		each(v, item.Modules)
	case *ClassItem:
		each(v, item.Decls)
	case *AttributeItem, *DirectiveItem:
	default:
		panic(unknown(item))
	}
}

// class handles class types and members.
func (v visitor) class(n Node) {
	switch n := n.(type) {
	case *PathClassType:
		each(v, n.Args)
	case *ObjectClassType:
		v.some(n.Self)
		each(v, n.Members)
	case *ArrowClassType:
		v.some(n.Param, n.Result)
	case *OpenClassType:
		v.some(n.Open, n.Body)
	case *InheritMember:
		v(n.Class)
	case *InheritTypeMember:
		v(n.Type)
	case *VariableMember:
		v.some(n.Type, n.Value)
	case *MethodMember:
		v.some(n.Type, n.Body)
	case *ConstraintMember:
		v.some(n.Left, n.Right)
	case *InitializerMember:
		v(n.Body)
	default:
		panic(unknown(n))
	}
}

// other handles modules, module types and the parts of larger nodes.
func (v visitor) other(n Node) {
	switch n := n.(type) {
	case *File:
		each(v, n.Items)
	case *Binding:
		v.some(n.Pattern, n.Type, n.Expr)
	case *Param:
		v.some(n.Pattern, n.Default)
	case *Arm:
		v.some(n.Pattern, n.Guard, n.Body)
	case *Row:
		v.some(n.Inherit)
		each(v, n.Args)
	case *TypeDecl:
		v.some(n.Manifest)
		each(v, n.Constructors)
		each(v, n.Fields)
		for _, c := range n.Constraints {
			v.some(c.Left, c.Right)
		}
	case *ConstructorDecl:
		each(v, n.Args)
		each(v, n.Fields)
		v.some(n.Result)
	case *FieldDecl:
		v(n.Type)
	case *MethodType:
		v(n.Type)
	case *ClassDecl:
		v.some(n.Class, n.Type)
	case *StructModule:
		each(v, n.Items)
	case *FunctorModule:
		v.some(n.Param.Type, n.Body)
	case *ApplyModule:
		v.some(n.Functor, n.Arg)
	case *ConstraintModule:
		v.some(n.Module, n.Type)
	case *UnpackModule:
		v(n.Expr)
	case *SigModuleType:
		each(v, n.Items)
	case *FunctorType:
		v.some(n.Param.Type, n.Result)
	case *WithModuleType:
		v(n.Type)
		each(v, n.Constraints)
	case *TypeOfModuleType:
		v(n.Module)
	case *With:
		if n.Type != nil {
			v(n.Type)
		}
		v.some(n.ModuleType)
	case *PathModule, *PathModuleType, *AliasModuleType:
	default:
		panic(unknown(n))
	}
}

package ast

import "pocaml/internal/source"

// This file only attaches each node to its interfaces.

func (n *BadExpr) Span() source.Span            { return n.Loc }
func (n *Literal) Span() source.Span            { return n.Loc }
func (n *Var) Span() source.Span                { return n.Loc }
func (n *Let) Span() source.Span                { return n.Loc }
func (n *LetOp) Span() source.Span              { return n.Loc }
func (n *Fun) Span() source.Span                { return n.Loc }
func (n *Function) Span() source.Span           { return n.Loc }
func (n *Apply) Span() source.Span              { return n.Loc }
func (n *Match) Span() source.Span              { return n.Loc }
func (n *Try) Span() source.Span                { return n.Loc }
func (n *Tuple) Span() source.Span              { return n.Loc }
func (n *Construct) Span() source.Span          { return n.Loc }
func (n *Variant) Span() source.Span            { return n.Loc }
func (n *List) Span() source.Span               { return n.Loc }
func (n *Array) Span() source.Span              { return n.Loc }
func (n *Record) Span() source.Span             { return n.Loc }
func (n *Field) Span() source.Span              { return n.Loc }
func (n *SetField) Span() source.Span           { return n.Loc }
func (n *Index) Span() source.Span              { return n.Loc }
func (n *If) Span() source.Span                 { return n.Loc }
func (n *Sequence) Span() source.Span           { return n.Loc }
func (n *While) Span() source.Span              { return n.Loc }
func (n *For) Span() source.Span                { return n.Loc }
func (n *Constraint) Span() source.Span         { return n.Loc }
func (n *Coerce) Span() source.Span             { return n.Loc }
func (n *Assert) Span() source.Span             { return n.Loc }
func (n *Lazy) Span() source.Span               { return n.Loc }
func (n *LetItem) Span() source.Span            { return n.Loc }
func (n *Pack) Span() source.Span               { return n.Loc }
func (n *Unreachable) Span() source.Span        { return n.Loc }
func (n *Attributed) Span() source.Span         { return n.Loc }
func (n *Binding) Span() source.Span            { return n.Loc }
func (n *Param) Span() source.Span              { return n.Loc }
func (n *Arm) Span() source.Span                { return n.Loc }
func (n *BadPattern) Span() source.Span         { return n.Loc }
func (n *AnyPattern) Span() source.Span         { return n.Loc }
func (n *VarPattern) Span() source.Span         { return n.Loc }
func (n *AliasPattern) Span() source.Span       { return n.Loc }
func (n *LiteralPattern) Span() source.Span     { return n.Loc }
func (n *RangePattern) Span() source.Span       { return n.Loc }
func (n *TuplePattern) Span() source.Span       { return n.Loc }
func (n *ConstructPattern) Span() source.Span   { return n.Loc }
func (n *VariantPattern) Span() source.Span     { return n.Loc }
func (n *TagsPattern) Span() source.Span        { return n.Loc }
func (n *ListPattern) Span() source.Span        { return n.Loc }
func (n *ArrayPattern) Span() source.Span       { return n.Loc }
func (n *RecordPattern) Span() source.Span      { return n.Loc }
func (n *OrPattern) Span() source.Span          { return n.Loc }
func (n *ConstraintPattern) Span() source.Span  { return n.Loc }
func (n *LazyPattern) Span() source.Span        { return n.Loc }
func (n *ExceptionPattern) Span() source.Span   { return n.Loc }
func (n *UnpackPattern) Span() source.Span      { return n.Loc }
func (n *OpenPattern) Span() source.Span        { return n.Loc }
func (n *BadType) Span() source.Span            { return n.Loc }
func (n *AnyType) Span() source.Span            { return n.Loc }
func (n *VarType) Span() source.Span            { return n.Loc }
func (n *ArrowType) Span() source.Span          { return n.Loc }
func (n *TupleType) Span() source.Span          { return n.Loc }
func (n *NamedType) Span() source.Span          { return n.Loc }
func (n *OpenType) Span() source.Span           { return n.Loc }
func (n *AliasType) Span() source.Span          { return n.Loc }
func (n *VariantType) Span() source.Span        { return n.Loc }
func (n *PolyType) Span() source.Span           { return n.Loc }
func (n *PackageType) Span() source.Span        { return n.Loc }
func (n *Row) Span() source.Span                { return n.Loc }
func (n *TypeDecl) Span() source.Span           { return n.Loc }
func (n *ConstructorDecl) Span() source.Span    { return n.Loc }
func (n *FieldDecl) Span() source.Span          { return n.Loc }
func (n *BadItem) Span() source.Span            { return n.Loc }
func (n *TypeItem) Span() source.Span           { return n.Loc }
func (n *ExtensionItem) Span() source.Span      { return n.Loc }
func (n *ExceptionItem) Span() source.Span      { return n.Loc }
func (n *ExternalItem) Span() source.Span       { return n.Loc }
func (n *ModuleTypeItem) Span() source.Span     { return n.Loc }
func (n *OpenItem) Span() source.Span           { return n.Loc }
func (n *AttributeItem) Span() source.Span      { return n.Loc }
func (n *ValueItem) Span() source.Span          { return n.Loc }
func (n *EvalItem) Span() source.Span           { return n.Loc }
func (n *ModuleItem) Span() source.Span         { return n.Loc }
func (n *IncludeItem) Span() source.Span        { return n.Loc }
func (n *DirectiveItem) Span() source.Span      { return n.Loc }
func (n *ValItem) Span() source.Span            { return n.Loc }
func (n *ModuleDeclItem) Span() source.Span     { return n.Loc }
func (n *IncludeTypeItem) Span() source.Span    { return n.Loc }
func (n *PathModule) Span() source.Span         { return n.Loc }
func (n *StructModule) Span() source.Span       { return n.Loc }
func (n *FunctorModule) Span() source.Span      { return n.Loc }
func (n *ApplyModule) Span() source.Span        { return n.Loc }
func (n *ConstraintModule) Span() source.Span   { return n.Loc }
func (n *UnpackModule) Span() source.Span       { return n.Loc }
func (n *PathModuleType) Span() source.Span     { return n.Loc }
func (n *SigModuleType) Span() source.Span      { return n.Loc }
func (n *FunctorType) Span() source.Span        { return n.Loc }
func (n *WithModuleType) Span() source.Span     { return n.Loc }
func (n *TypeOfModuleType) Span() source.Span   { return n.Loc }
func (n *AliasModuleType) Span() source.Span    { return n.Loc }
func (n *With) Span() source.Span               { return n.Loc }
func (n *MethodType) Span() source.Span         { return n.Loc }
func (n *ClassDecl) Span() source.Span          { return n.Loc }
func (n *Object) Span() source.Span             { return n.Loc }
func (n *Send) Span() source.Span               { return n.Loc }
func (n *New) Span() source.Span                { return n.Loc }
func (n *SetVariable) Span() source.Span        { return n.Loc }
func (n *Override) Span() source.Span           { return n.Loc }
func (n *Extension) Span() source.Span          { return n.Loc }
func (n *EffectPattern) Span() source.Span      { return n.Loc }
func (n *ObjectType) Span() source.Span         { return n.Loc }
func (n *HashType) Span() source.Span           { return n.Loc }
func (n *RecModulesItem) Span() source.Span     { return n.Loc }
func (n *RecModuleDeclsItem) Span() source.Span { return n.Loc }
func (n *ClassItem) Span() source.Span          { return n.Loc }
func (n *ClassPath) Span() source.Span          { return n.Loc }
func (n *ClassConstraint) Span() source.Span    { return n.Loc }
func (n *PathClassType) Span() source.Span      { return n.Loc }
func (n *ObjectClassType) Span() source.Span    { return n.Loc }
func (n *ArrowClassType) Span() source.Span     { return n.Loc }
func (n *OpenClassType) Span() source.Span      { return n.Loc }
func (n *InheritMember) Span() source.Span      { return n.Loc }
func (n *InheritTypeMember) Span() source.Span  { return n.Loc }
func (n *VariableMember) Span() source.Span     { return n.Loc }
func (n *MethodMember) Span() source.Span       { return n.Loc }
func (n *ConstraintMember) Span() source.Span   { return n.Loc }
func (n *InitializerMember) Span() source.Span  { return n.Loc }

func (*BadExpr) expr()         {}
func (*Literal) expr()         {}
func (*Var) expr()             {}
func (*Let) expr()             {}
func (*LetOp) expr()           {}
func (*Fun) expr()             {}
func (*Function) expr()        {}
func (*Apply) expr()           {}
func (*Match) expr()           {}
func (*Try) expr()             {}
func (*Tuple) expr()           {}
func (*Construct) expr()       {}
func (*Variant) expr()         {}
func (*List) expr()            {}
func (*Array) expr()           {}
func (*Record) expr()          {}
func (*Field) expr()           {}
func (*SetField) expr()        {}
func (*Index) expr()           {}
func (*If) expr()              {}
func (*Sequence) expr()        {}
func (*While) expr()           {}
func (*For) expr()             {}
func (*Constraint) expr()      {}
func (*Coerce) expr()          {}
func (*Assert) expr()          {}
func (*Lazy) expr()            {}
func (*LetItem) expr()         {}
func (*Pack) expr()            {}
func (*Unreachable) expr()     {}
func (*Attributed) expr()      {}
func (*Object) expr()          {}
func (*Send) expr()            {}
func (*New) expr()             {}
func (*SetVariable) expr()     {}
func (*ClassPath) expr()       {}
func (*ClassConstraint) expr() {}
func (*Override) expr()        {}
func (*Extension) expr()       {}

func (*BadPattern) pattern()        {}
func (*AnyPattern) pattern()        {}
func (*VarPattern) pattern()        {}
func (*AliasPattern) pattern()      {}
func (*LiteralPattern) pattern()    {}
func (*RangePattern) pattern()      {}
func (*TuplePattern) pattern()      {}
func (*ConstructPattern) pattern()  {}
func (*VariantPattern) pattern()    {}
func (*TagsPattern) pattern()       {}
func (*ListPattern) pattern()       {}
func (*ArrayPattern) pattern()      {}
func (*RecordPattern) pattern()     {}
func (*OrPattern) pattern()         {}
func (*ConstraintPattern) pattern() {}
func (*LazyPattern) pattern()       {}
func (*ExceptionPattern) pattern()  {}
func (*UnpackPattern) pattern()     {}
func (*OpenPattern) pattern()       {}
func (*EffectPattern) pattern()     {}
func (*Extension) pattern()         {}

func (*BadType) typ()     {}
func (*AnyType) typ()     {}
func (*VarType) typ()     {}
func (*ArrowType) typ()   {}
func (*TupleType) typ()   {}
func (*NamedType) typ()   {}
func (*OpenType) typ()    {}
func (*AliasType) typ()   {}
func (*VariantType) typ() {}
func (*PolyType) typ()    {}
func (*PackageType) typ() {}
func (*ObjectType) typ()  {}
func (*HashType) typ()    {}
func (*Extension) typ()   {}

func (*BadItem) item()            {}
func (*TypeItem) item()           {}
func (*ExtensionItem) item()      {}
func (*ExceptionItem) item()      {}
func (*ExternalItem) item()       {}
func (*ModuleTypeItem) item()     {}
func (*OpenItem) item()           {}
func (*AttributeItem) item()      {}
func (*ValueItem) item()          {}
func (*EvalItem) item()           {}
func (*ModuleItem) item()         {}
func (*IncludeItem) item()        {}
func (*DirectiveItem) item()      {}
func (*ValItem) item()            {}
func (*ModuleDeclItem) item()     {}
func (*IncludeTypeItem) item()    {}
func (*RecModulesItem) item()     {}
func (*RecModuleDeclsItem) item() {}
func (*ClassItem) item()          {}
func (*Extension) item()          {}

func (*PathModule) module()       {}
func (*StructModule) module()     {}
func (*FunctorModule) module()    {}
func (*ApplyModule) module()      {}
func (*ConstraintModule) module() {}
func (*UnpackModule) module()     {}
func (*Extension) module()        {}

func (*PathModuleType) moduleType()   {}
func (*SigModuleType) moduleType()    {}
func (*FunctorType) moduleType()      {}
func (*WithModuleType) moduleType()   {}
func (*TypeOfModuleType) moduleType() {}
func (*AliasModuleType) moduleType()  {}
func (*Extension) moduleType()        {}

func (*PathClassType) classType()   {}
func (*ObjectClassType) classType() {}
func (*ArrowClassType) classType()  {}
func (*OpenClassType) classType()   {}
func (*Extension) classType()       {}

func (*InheritMember) member()     {}
func (*InheritTypeMember) member() {}
func (*VariableMember) member()    {}
func (*MethodMember) member()      {}
func (*ConstraintMember) member()  {}
func (*InitializerMember) member() {}
func (*AttributeItem) member()     {}
func (*Extension) member()         {}

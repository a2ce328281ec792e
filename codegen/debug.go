package codegen

import (
	"reflect"

	llvm "github.com/llir/llvm/ir"
	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/enum"
	"github.com/llir/llvm/ir/metadata"
	"github.com/llir/llvm/ir/types"

	"pocaml/internal/ir"
)

// lineTables is a module's debugging information: functions and lines, but no variables.
type lineTables struct {
	module *llvm.Module
	unit   *metadata.DICompileUnit
	typ    *metadata.DISubroutineType
	files  map[string]*metadata.DIFile
}

// libraryFile stands for the source of code that has no site.
const libraryFile = "<library>"

func newLineTables(p *part) *lineTables {
	t := &lineTables{module: p.module, files: map[string]*metadata.DIFile{}}
	t.unit = &metadata.DICompileUnit{
		MetadataID: -1, Distinct: true, Language: enum.DwarfLangC99, File: t.file(libraryFile),
		Producer: "pocaml", IsOptimized: p.optimize, EmissionKind: enum.EmissionKindFullDebug,
	}
	t.typ = &metadata.DISubroutineType{MetadataID: -1, Types: &metadata.Tuple{MetadataID: -1}}
	t.define(t.unit, t.typ)
	const warnIfDifferent, version = 2, 3
	flag := p.tuple("debug version", func() []metadata.Field {
		return []metadata.Field{
			constant.NewInt(types.I32, warnIfDifferent), &metadata.String{Value: "Debug Info Version"},
			constant.NewInt(types.I32, version),
		}
	})
	p.module.NamedMetadataDefs = map[string]*metadata.NamedDef{
		"llvm.dbg.cu":       {Name: "llvm.dbg.cu", Nodes: []metadata.Node{t.unit}},
		"llvm.module.flags": {Name: "llvm.module.flags", Nodes: []metadata.Node{flag}},
	}
	return t
}

func (t *lineTables) define(nodes ...metadata.Definition) {
	t.module.MetadataDefs = append(t.module.MetadataDefs, nodes...)
}

func (t *lineTables) file(name string) *metadata.DIFile {
	if t.files[name] == nil {
		t.files[name] = &metadata.DIFile{MetadataID: -1, Filename: name, Directory: "."}
		t.define(t.files[name])
	}
	return t.files[name]
}

// functionLines gives the instructions of one function their places.
type functionLines struct {
	*lineTables
	scope     *metadata.DISubprogram
	locations map[ir.Site]*metadata.Attachment
}

func (p *part) describe(f *function) *functionLines {
	if p.lines == nil {
		p.lines = newLineTables(p)
	}
	start := f.start()
	scope := &metadata.DISubprogram{
		MetadataID: -1, Distinct: true, Name: f.Var.Name, File: p.lines.file(start.File),
		Line: int64(start.Line), ScopeLine: int64(start.Line), Type: p.lines.typ, Unit: p.lines.unit,
		SPFlags: enum.DISPFlagDefinition,
	}
	if scope.Name == "" {
		scope.Name = "fun"
	}
	p.lines.define(scope)
	f.code.Metadata = append(f.code.Metadata, &metadata.Attachment{Name: "dbg", Node: scope})
	return &functionLines{p.lines, scope, map[ir.Site]*metadata.Attachment{}}
}

// start returns where a function begins: at its definition, or else at its first step with a site.
func (f *function) start() ir.Site {
	if f.At != nil {
		return *f.At
	}
	start := ir.Site{File: libraryFile}
	ir.Walk(&f.Body, func(at *ir.Expr) {
		if let, ok := (*at).(*ir.Let); ok && let.At != nil && start.Line == 0 {
			start = *let.At
		}
	})
	return start
}

// place attaches a site to an instruction or a terminator.
func (l *functionLines) place(instruction any, at ir.Site) {
	if l.locations[at] == nil {
		location := &metadata.DILocation{MetadataID: -1, Line: int64(at.Line), Scope: l.scope}
		if file := l.file(at.File); file != l.scope.File {
			block := &metadata.DILexicalBlockFile{MetadataID: -1, Scope: l.scope, File: file}
			location.Scope = block
			l.define(block)
		}
		l.define(location)
		l.locations[at] = &metadata.Attachment{Name: "dbg", Node: location}
	}
	// Every instruction of llir has this field, but no interface sets it.
	list := reflect.ValueOf(instruction).Elem().FieldByName("Metadata").Addr().Interface().(*llvm.Metadata)
	*list = append(*list, l.locations[at])
}

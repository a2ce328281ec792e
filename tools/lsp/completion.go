package lsp

import (
	"fmt"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/types"
	"pocaml/lex"
	"pocaml/tools/doc"
)

// detailBytes is how much of a declaration goes beside a name in a list.
const detailBytes = 200

// completion lists all that may stand at the cursor, nearest first. The editor narrows the list
// by what has been typed.
func (s *server) completion(params *protocol.TextDocumentPositionParams) (*protocol.CompletionList, error) {
	_, cursor, err := s.locate(params)
	if err != nil {
		return nil, err
	}
	list := &protocol.CompletionList{Items: []protocol.CompletionItem{}}
	word := wordAt(cursor)
	if text := word.Text(); text != "" && !isWord(text) { // a number, a character or a type variable
		return list, nil
	}
	site := s.findSite(word)
	if site == nil {
		return list, nil
	}
	list.Items = append(list.Items, site.labels()...)
	for _, item := range site.candidates() {
		kind := s.editor.completionKind(completionKind(item))
		entry := protocol.CompletionItem{Label: item.About().Name, Kind: &kind, Detail: new(site.detail(item))}
		entry.Documentation = documentation(s.editor.completionFormat, doc.Description(item))
		list.Items = append(list.Items, entry)
	}
	typed := s.rangeOf(word.Before().To(cursor))
	for i := range list.Items {
		entry := &list.Items[i]
		entry.SortText = new(fmt.Sprintf("%05d", i))
		entry.TextEdit = protocol.TextEdit{Range: typed, NewText: entry.Label}
	}
	return list, nil
}

func isWord(name string) bool {
	return name != "" && strings.TrimFunc(name, inName) == "" && !strings.ContainsAny(name[:1], "0123456789'")
}

// labels lists those of a function's labels that its call has not given yet.
func (s *site) labels() (entries []protocol.CompletionItem) {
	if s.call == nil || s.typeOf(s.call.Fn) == nil {
		return nil
	}
	for t := s.typeOf(s.call.Fn).Head(); t.Kind == types.Arrow; t = t.Args[1].Head() {
		label, param := t.Label(), t.Args[0]
		given := slices.ContainsFunc(s.call.Args, func(arg ast.Arg) bool { return arg.Label.Name.Text == label.Name })
		if label.Name == "" || given || s.follows(lex.Question) && label.Kind != ast.Optional {
			continue
		}
		if label.Kind == ast.Optional {
			param = param.Head().Args[0]
		}
		kind, detail := protocol.CompletionItemKindProperty, label.String()+":"+s.printer(detailBytes).Type(param)
		entries = append(entries, protocol.CompletionItem{Label: label.Name, Kind: &kind, Detail: &detail})
	}
	return entries
}

// candidates lists the items that may stand at a site.
func (s *site) candidates() []types.Item {
	var items []types.Item
	switch {
	case len(s.modules) > 0:
		items = s.membersOfPath()
		slices.SortStableFunc(items, func(x, y types.Item) int {
			return strings.Compare(x.About().Name, y.About().Name)
		})
	case s.send != nil:
		items = s.methodsOf(s.send)
	case s.record != nil:
		isField := func(item types.Item) bool { return types.KeyOf(item).Space == types.Fields }
		items = slices.Concat(partsOf(s.record), slices.DeleteFunc(s.scope(), isField))
	default:
		if s.expected != nil && s.expected.Head().Kind == types.Named {
			items = partsOf(s.expected.Head().Decl) // these need no module
		}
		own := load.ModuleName(s.file.Name)
		files := slices.DeleteFunc(s.loader.Names(), func(name string) bool { return name == own })
		items = slices.Concat(items, s.scope(), fileModules(files))
	}
	seen := map[types.Key]bool{}
	for _, name := range s.taken {
		seen[types.Key{Space: types.Fields, Name: name}] = true
	}
	return slices.DeleteFunc(items, func(item types.Item) bool {
		key := types.KeyOf(item)
		writable := isWord(key.Name) && key.Name != "_" && !isHole(key.Name)
		unfit := seen[key] || !slices.Contains(s.spaces, key.Space) || !writable
		seen[key] = true
		return unfit
	})
}

// membersOfPath lists the members of the module before the hole.
func (s *site) membersOfPath() []types.Item {
	items, files := s.scope(), true
	for _, name := range s.modules {
		module, _ := named(items, types.Modules, name).(*types.Module)
		if module == nil && files {
			module = s.session.Module(name)
		}
		if module == nil {
			return nil
		}
		items, files = nil, module.Canonical().Role == types.Prelude // there is Stdlib.List
		for _, member := range module.Signature().Items() {
			types.EachName(member, func(part types.Item) { items = append(items, part) })
		}
	}
	return items
}

func partsOf(d *types.Decl) (parts []types.Item) {
	types.EachName(d, func(part types.Item) { parts = append(parts, part) })
	return parts[1:]
}

// fileModules makes stand-ins for files, which are not worth checking just to list them.
func fileModules(names []string) (modules []types.Item) {
	for _, name := range names {
		modules = append(modules, &types.Module{Info: types.Info{Name: name}})
	}
	return modules
}

// detail returns a value's type, or another item's declaration, on one short line.
func (a *analysis) detail(item types.Item) string {
	p := a.printer(detailBytes)
	if v, ok := item.(*types.Value); ok {
		return p.Type(v.Type)
	}
	return fmt.Sprintf("%.*s", detailBytes, strings.Join(strings.Fields(doc.Heading(p, item)), " "))
}

func isFunction(item types.Item) bool {
	v, ok := item.(*types.Value)
	return ok && v.Type.Head().Kind == types.Arrow
}

func completionKind(item types.Item) protocol.CompletionItemKind {
	if isFunction(item) {
		return protocol.CompletionItemKindFunction
	}
	return [...]protocol.CompletionItemKind{
		types.Values: protocol.CompletionItemKindVariable, types.Types: protocol.CompletionItemKindStruct,
		types.Constructors: protocol.CompletionItemKindEnumMember, types.Fields: protocol.CompletionItemKindField,
		types.Modules: protocol.CompletionItemKindModule, types.ModuleTypes: protocol.CompletionItemKindInterface,
	}[types.KeyOf(item).Space]
}

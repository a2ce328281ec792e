package advice

import (
	"slices"
	"sort"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
	"pocaml/typecheck/scope"
)

// This file words the errors about names that mean nothing.

// Unbound reports a name that is not in a module or, if that is nil, in scope.
func (r *Reporter) Unbound(owner *scope.Binding, space types.Namespace, name ast.Name) {
	switch {
	case owner != nil:
		r.notInModule(owner.Item.(*types.Module), space, name)
	case r.excused[name.Text] && space != types.Values:
		r.giveUp()
	case r.excused[name.Text] || name.Text == "" || r.env.HasUnknownNames() || r.isMisread(name.Loc):
		r.Excuse()
	case space == types.Values && r.env.Unfinished(name.Text) != nil && r.env.Unfinished(name.Text).Broken:
		r.Excuse()
	case r.firstReport(types.Key{Space: space, Name: name.Text}) && !r.refuseUnqualified(space, name):
		kind := space.String()
		if space == types.Values && types.ValueName(name.Text) != name.Text {
			kind = "operator"
		}
		r.hintAtUnbound(r.errorf(name.Loc, "the %s `%s` is not defined", kind, name.Text), space, name)
	}
}

func (r *Reporter) notInModule(m *types.Module, space types.Namespace, name ast.Name) {
	path := r.printer().ModulePath(m)
	if m.Signature() != nil && m.Broken && space != types.Values {
		r.giveUp()
		return
	}
	if m.Broken || r.env.HasUnknownNames() || r.isMisread(name.Loc) ||
		!r.firstReport(types.Key{Space: space, Name: path + "." + name.Text}) {
		r.Excuse()
		return
	}
	if real := m.Canonical(); real.Span.Valid() &&
		(real.Span.File.Library || real.Name == "MenhirInterpreter") &&
		r.refuseUnsupported(real.Name, space, name) {
		return
	}
	if m.Functor() != nil {
		r.errorf(name.Loc, "`%s` is a functor, so it has no members", path).
			Hintf("apply it first: `module M = %s (...)`", path)
		return
	}
	d := r.errorf(name.Loc, "the module `%s` has no %v `%s`", path, space, name.Text)
	switch u := r.files.UnitOf(m.Canonical()); {
	case u != nil && u.Body != nil && u.Body.Type.Signature().Find(space, name.Text) != nil:
		d.Notef(m.Span, "its interface does not export that name")
	case m.Canonical().Role == types.Prelude && space == types.Modules:
		suggest(d, name, r.files.ModuleFiles())
	case space == types.Constructors && hasMember(m, types.Values, uncapitalised(name.Text)):
		d.Hintf("did you mean `%s`?", uncapitalised(name.Text)).Replace(name.Loc, uncapitalised(name.Text))
	case space == types.Constructors && hasMember(m, types.Modules, name.Text):
		d.Hintf("`%s.%s` is a module; to name a module, write `module M = ...`", path, name.Text)
	case m.Canonical().Span.IsUsers():
		suggestMember(d, name, memberNames(m, space))
	default:
		r.hintAtLibraryMember(d, m.Canonical(), space, name)
	}
}

// hintAtLibraryMember guesses what was meant by a name that a module of the library lacks.
func (r *Reporter) hintAtLibraryMember(d *diag.Diagnostic, m *types.Module, space types.Namespace, name ast.Name) {
	switch {
	case (m.Name == "Map" || m.Name == "Set") && (space == types.Values || space == types.Types):
		d.Hintf("first make a module for your type of key, as in `module M = %s.Make (String)`, and then write `M.%s`",
			m.Name, name.Text)
		r.misread(name.Loc)
	case hintAtGuess(d, m.Name+"."+name.Text), suggestMember(d, name, memberNames(m, space)),
		r.hintAtOtherModule(d, space, name, m.Name):
	case m.Role == types.File:
		d.Hintf("`pocaml doc %s` lists what it has", m.Name)
	}
}

// suggestMember is suggest, but prefers a name that was cut short or spelt out to one that is two slips away.
func suggestMember(d *diag.Diagnostic, name ast.Name, members []string) bool {
	const shortest = 3
	var related string
	for _, member := range members {
		short, long := min(member, name.Text), max(member, name.Text)
		if len(short) >= shortest && strings.HasPrefix(long, short) && !strings.HasPrefix(name.Text, member+"_") &&
			(related == "" || len(member) < len(related)) {
			related = member
		}
	}
	if near := nearest(name.Text, members); related == "" || near != "" && diag.Distance(name.Text, near) == 1 {
		return suggest(d, name, members)
	}
	d.Hintf("did you mean `%s`?", related).Replace(name.Loc, related)
	return true
}

// NotInType reports a constructor or a field that the known type lacks.
func (r *Reporter) NotInType(decl *types.Decl, space types.Namespace, name ast.Name) {
	var names []string
	types.EachName(decl, func(part types.Item) { names = append(names, part.About().Name) })
	names = names[1:]
	d := r.errorf(name.Loc, "the type `%s` has no %v `%s`", r.printer().DeclPath(decl), space, name.Text)
	if r.noteDefinition(d, decl); !suggest(d, name, names) && len(names) > 0 {
		d.Hintf("it has %s", listOf(names, "and"))
	}
}

// NotARecord reports a field that is read from something that can have none.
func (r *Reporter) NotARecord(e ast.Expr, t *types.Type, field ast.Path) {
	d := r.errorf(field.Span(), "%s has type `%s`, which is not a record, so it has no field `%s`", describe(e, "this"),
		r.show(t), field)
	module := containers[t.Builtin()]
	if m := r.files.LibraryModule(module); m != nil && m.Signature().Find(types.Values, field.Name.Text) != nil {
		d.Hintf("functions come before their arguments: `%s.%s %s`", module, field, excerpt(e.Span(), "..."))
	}
}

func memberNames(m *types.Module, space types.Namespace) (names []string) {
	for _, item := range m.Signature().Items() {
		types.EachName(item, func(part types.Item) {
			if key := types.KeyOf(part); key.Space == space {
				names = append(names, key.Name)
			}
		})
	}
	return names
}

// maxHints bounds the work that a file full of errors can cause.
const maxHints = 200

func (r *Reporter) hintAtUnbound(d *diag.Diagnostic, space types.Namespace, name ast.Name) {
	if def := r.env.Unfinished(name.Text); def != nil && space == types.Values {
		d.Notef(def.Name.Loc, "this definition of `%s` is not finished yet", name.Text)
		line := name.Loc.File.LineStart(name.Loc.Line())
		if start := name.Loc.File.Span(line, line); continuedAt(def, start) {
			r.hintAtTopLevelStatement(d, start)
		} else {
			suggestRec(d, def.Keyword)
		}
		return
	}
	if len(r.reported) > maxHints || r.hintAtLaterDefinition(d, space, name) {
		return
	}
	candidates := r.env.Names(space)
	var own []string // the nearest candidate, if it is the user's
	if b := r.env.Find(space, nearest(name.Text, candidates)); b != nil && !r.env.FromPrelude(b) {
		own = []string{b.Key.Name}
	}
	lower, upper := uncapitalised(name.Text), strings.ToUpper(name.Text[:1])+name.Text[1:]
	switch {
	case space == types.Values && r.hintAtForeignSyntax(d, name):
	case space == types.Values && strings.HasSuffix(textBefore(name.Loc), "~") &&
		strings.HasPrefix(textAfter(name.Loc), "="):
		d.Hintf("a label takes its value after a colon: `~%s:...`", name.Text)
		r.misread(name.Loc)
	case space == types.Values && startsLine(name.Loc) &&
		definitionHead.MatchString(name.Loc.File.Text[name.Loc.Start:]):
		d.Hintf("to define it, start the line with `let`").Replace(name.Loc.Before(), "let ")
		r.misread(name.Loc)
	case space == types.Values && strings.HasPrefix(textAfter(name.Loc), ".") && upper != name.Text &&
		(r.env.Find(types.Modules, upper) != nil || slices.Contains(r.files.ModuleFiles(), upper)):
		d.Hintf("a module's name starts with a capital letter: `%s`", upper).Replace(name.Loc, upper)
	case space == types.Constructors &&
		(strings.HasSuffix(textBefore(name.Loc), "let") || strings.HasSuffix(textBefore(name.Loc), "let rec")):
		d.Hintf("the name of a value or function starts with a small letter: `%s`", lower).Replace(name.Loc, lower)
	case foreignWords[name.Text] != "" && space != types.Types:
		if d.Hint = foreignWords[name.Text]; translations[name.Text] != "" {
			d.Replace(name.Loc, translations[name.Text])
		} else if name.Text == "%" && strings.HasPrefix(name.Loc.File.Text[max(0, name.Loc.Start-1):], " % ") {
			d.Replace(name.Loc, "mod")
		}
	case space == types.Types && foreignTypes[name.Text] != "":
		d.Hintf("did you mean `%s`?", foreignTypes[name.Text]).Replace(name.Loc, foreignTypes[name.Text])
	case space == types.Modules:
		r.hintAtModule(d, name, candidates)
		r.files.ExplainModule(name.Text, d)
	case space == types.Constructors && r.env.Find(types.Values, lower) != nil:
		d.Hintf("did you mean the variable `%s`?", lower).Replace(name.Loc, lower)
	case space == types.Values && r.hintAtOtherKind(d, name, upper):
	case r.hintAtOwnModule(d, space, name), space == types.Values && r.hintAtEndedScope(d, name), suggest(d, name, own),
		space == types.Values &&
			hintAtGuess(d, name.Text), r.hintAtOtherModule(d, space, name, ""), suggest(d, name, candidates):
	case space == types.Types && len(name.Text) == 1 && name.Text != "t":
		d.Hintf("a type variable starts with a quote: `'%s`", name.Text)
	case space == types.Constructors && strings.HasSuffix(strings.TrimRight(textBefore(name.Loc), "( "), "raise"):
		d.Hintf("declare it first: `exception %s`", name.Text)
	case space == types.Fields:
		d.Hintf("a record's type must be declared first: `type t = { %s : ...; ... }`", name.Text)
	}
}

// hintAtOtherKind recognises a field, a constructor or a type of the user's that is used as a value.
func (r *Reporter) hintAtOtherKind(d *diag.Diagnostic, name ast.Name, capitalised string) bool {
	defined := func(space types.Namespace, name string) bool {
		b := r.env.Find(space, name)
		return b != nil && b.Item.About().Span.IsUsers()
	}
	switch after := textAfter(name.Loc); {
	case defined(types.Constructors, capitalised) && len(capitalised) > 1, capitalised == "Some", capitalised == "None":
		d.Hintf("a constructor starts with a capital letter: `%s`", capitalised).Replace(name.Loc, capitalised)
	case defined(types.Types, name.Text) && strings.HasPrefix(after, "{"):
		d.Hintf("a record is written without the name of its type").Replace(name.Loc, "")
	case defined(types.Fields, name.Text) && !strings.HasPrefix(after, ";") && !strings.HasPrefix(after, "}"):
		d.Hintf("`%s` is a field: read it from a record, as in `r.%[1]s`", name.Text)
	default:
		return false
	}
	return true
}

// continuedAt reports whether an argument or a later statement within a definition
// begins at the very start of a line, as one that was meant to follow the definition does.
func continuedAt(def *scope.Definition, lineStart source.Span) (found bool) {
	ast.Inspect(def.Expr, func(n ast.Node) bool {
		if call, ok := n.(*ast.Apply); ok && call.Notation == ast.Juxtaposed && !startsLine(call.Loc) {
			found = found ||
				slices.ContainsFunc(call.Args, func(arg ast.Arg) bool { return arg.Value.Span().Before() == lineStart })
		}
		if sequence, ok := n.(*ast.Sequence); ok && !startsLine(sequence.Loc) {
			found = found ||
				slices.ContainsFunc(sequence.Items, func(item ast.Expr) bool {
					return item.Span().Before() == lineStart
				})
		}
		return !found
	})
	return found
}

// hintAtEndedScope looks for an earlier local variable of the name, in this
// definition or in a top-level expression just before it.
func (r *Reporter) hintAtEndedScope(d *diag.Diagnostic, name ast.Name) bool {
	var latest source.Span
	for _, item := range r.itemsUpTo(name.Loc) {
		ast.Inspect(item, func(n ast.Node) bool {
			if v, ok := n.(*ast.VarPattern); ok && v.Name.Text == name.Text && v.Loc.End <= name.Loc.Start {
				latest = v.Loc
			}
			if loop, ok := n.(*ast.For); ok && loop.Var.Text == name.Text && loop.Loc.End <= name.Loc.Start {
				latest = loop.Var.Loc
			}
			return true
		})
	}
	if latest.Valid() {
		d.Notef(latest, "this `%s` is local, and its scope has ended", name.Text).
			Hintf("a name is known only inside the `let ... in`, function, arm or loop that binds it: " +
				"define it further out")
	}
	return latest.Valid()
}

// itemsUpTo returns the innermost definition that contains a place, after the
// expression that comes just before it, if one does.
func (r *Reporter) itemsUpTo(at source.Span) (items []ast.Item) {
	for i, item := range r.file.Items {
		if !item.Span().Contains(at) {
			continue
		}
		ast.Inspect(item, func(n ast.Node) bool {
			if inner, ok := n.(*ast.ValueItem); ok && inner.Loc.Contains(at) {
				item = inner
			}
			return n.Span().Contains(at)
		})
		if _, ok := r.file.Items[max(i-1, 0)].(*ast.EvalItem); ok {
			items = append(items, r.file.Items[max(i-1, 0)])
		}
		return append(items, item)
	}
	return nil
}

func (r *Reporter) hintAtModule(d *diag.Diagnostic, name ast.Name, inScope []string) {
	switch {
	case name.Text == r.unit.Ident.Name:
		d.Hintf("this file is `%s` itself: use its members without the prefix", name.Text)
	case r.env.Find(types.ModuleTypes, name.Text) != nil:
		d.Hintf("`%s` is a module type, which has no values of its own", name.Text)
	case !suggest(d, name, append(inScope, r.files.ModuleFiles()...)):
		d.Hintf("a module of your own goes in `%s.ml`, beside this file or in a folder given with -I",
			uncapitalised(name.Text))
	}
}

// hintAtLaterDefinition looks for the name among the file's later definitions.
func (r *Reporter) hintAtLaterDefinition(d *diag.Diagnostic, space types.Namespace, name ast.Name) bool {
	const farthest = 5000
	next := sort.Search(len(r.file.Items), func(i int) bool { return r.file.Items[i].Span().Start > name.Loc.Start })
	for _, item := range r.file.Items[next:min(next+farthest, len(r.file.Items))] {
		for _, defined := range namesDefinedBy(item, space) {
			if defined.Text == name.Text {
				d.Notef(defined.Loc, "it is only defined later, here")
				d.Hintf("move that definition up; definitions that need each other are joined by `and`")
				return true
			}
		}
	}
	return false
}

func namesDefinedBy(item ast.Item, space types.Namespace) (names []ast.Name) {
	add := func(in types.Namespace, name ast.Name) {
		if in == space {
			names = append(names, name)
		}
	}
	switch item := item.(type) {
	case *ast.ValueItem:
		for _, b := range item.Bindings {
			if v, ok := b.Pattern.(*ast.VarPattern); ok {
				add(types.Values, v.Name)
			}
		}
	case *ast.TypeItem:
		for _, d := range item.Decls {
			add(types.Types, d.Name)
			for _, constructor := range d.Constructors {
				add(types.Constructors, constructor.Name)
			}
			for _, field := range d.Fields {
				add(types.Fields, field.Name)
			}
		}
	case *ast.ExceptionItem:
		add(types.Constructors, item.Constructor.Name)
	case *ast.ModuleItem:
		add(types.Modules, item.Name)
	case *ast.ModuleTypeItem:
		add(types.ModuleTypes, item.Name)
	}
	return names
}

func hasMember(m *types.Module, space types.Namespace, name string) bool {
	return m.Signature().Find(space, name) != nil || len(m.Signature().Parts(space, name)) > 0
}

// hintAtOwnModule looks for the name in the modules that the user has defined.
func (r *Reporter) hintAtOwnModule(d *diag.Diagnostic, space types.Namespace, name ast.Name) bool {
	var found []string
	for b := r.env.Last; b != nil; b = b.Previous {
		if m, ok := b.Item.(*types.Module); ok && !r.env.FromPrelude(b) && r.env.Get(b.Key) == b &&
			hasMember(m, space, name.Text) {
			found = append(found, m.Name+"."+name.Text)
		}
	}
	for _, u := range r.files.Finished() {
		if hasMember(u.Type, space, name.Text) {
			found = append(found, u.Ident.Name+"."+name.Text)
		}
	}
	return suggestQualified(d, name, found, true)
}

// commonModules are searched for a name that was written without its module.
var commonModules = []string{"List", "String", "Array", "Printf", "Scanf", "Char", "Hashtbl", "Option", "Float", "Sys"}

// hintAtOtherModule looks for the name in the commonest modules of the library.
// wrong is the module in which it was sought, if any.
func (r *Reporter) hintAtOtherModule(d *diag.Diagnostic, space types.Namespace, name ast.Name, wrong string) bool {
	if space != types.Values || wrong != "" && !slices.Contains(commonModules, wrong) {
		return false
	}
	var found []string
	for _, module := range commonModules {
		if m := r.files.LibraryModule(module); m != nil && hasMember(m, space, name.Text) && len(found) < 3 {
			found = append(found, module+"."+name.Text)
		}
	}
	return suggestQualified(d, name, found, wrong == "")
}

func suggestQualified(d *diag.Diagnostic, name ast.Name, paths []string, fix bool) bool {
	if len(paths) == 0 {
		return false
	}
	if d.Hintf("did you mean %s?", listOf(paths, "or")); len(paths) == 1 && fix &&
		types.ValueName(name.Text) == name.Text {
		d.Replace(name.Loc, paths[0])
	}
	return true
}

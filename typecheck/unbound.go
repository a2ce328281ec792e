package typecheck

import (
	"slices"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/types"
)

// This file words the errors about names that mean nothing.

// unbound reports a name that is not in a module or, if that is nil, in scope.
func (c *checker) unbound(owner *binding, space types.Namespace, name ast.Name) {
	c.recordScope(name.Loc)
	switch {
	case owner != nil:
		c.notInModule(owner.item.(*types.Module), space, name)
	case c.excused[name.Text] && space != types.Values:
		c.giveUp()
	case c.excused[name.Text] || name.Text == "" || c.env.table[unknownNames] != nil || c.isMisread(name.Loc):
		c.excuse()
	case space == types.Values && c.unfinished(name.Text) != nil && c.unfinished(name.Text).broken:
		c.excuse()
	case c.firstReport(types.Key{Space: space, Name: name.Text}) && !c.refuseUnqualified(space, name):
		kind := space.String()
		if space == types.Values && types.ValueName(name.Text) != name.Text {
			kind = "operator"
		}
		c.hintAtUnbound(c.errorf(name.Loc, "the %s `%s` is not defined", kind, name.Text), space, name)
	}
}

// misread records that a line does not mean what its author thinks, so it needs no further messages.
func (c *checker) misread(at source.Span) { c.misreadAt = at }

func (c *checker) isMisread(at source.Span) bool {
	return c.misreadAt.File == at.File && at.Valid() && c.misreadAt.Line() == at.Line()
}

func (c *checker) notInModule(m *types.Module, space types.Namespace, name ast.Name) {
	path := c.printer().ModulePath(m)
	if m.Signature() != nil && m.Broken && space != types.Values {
		c.giveUp()
		return
	}
	if m.Broken || c.env.table[unknownNames] != nil || c.isMisread(name.Loc) || !c.firstReport(types.Key{Space: space, Name: path + "." + name.Text}) {
		c.excuse()
		return
	}
	if real := m.Canonical(); real.Span.Valid() && real.Span.File.Library && c.refuseUnsupported(real.Name, space, name) {
		return
	}
	if m.Functor() != nil {
		c.errorf(name.Loc, "`%s` is a functor, so it has no members", path).Hintf("apply it first: `module M = %s (...)`", path)
		return
	}
	d := c.errorf(name.Loc, "the module `%s` has no %v `%s`", path, space, name.Text)
	switch u := c.siblings[m.Name]; {
	case u != nil && u.Type == m && u.Body != nil && u.Body.Type.Signature().Find(space, name.Text) != nil:
		d.Notef(m.Span, "its interface does not export that name")
	case m.Canonical().Role == types.Prelude && space == types.Modules:
		suggest(d, name, c.moduleFiles())
	case space == types.Constructors && hasMember(m, types.Values, uncapitalised(name.Text)):
		d.Hintf("did you mean `%s`?", uncapitalised(name.Text)).Replace(name.Loc, uncapitalised(name.Text))
	case space == types.Constructors && hasMember(m, types.Modules, name.Text):
		d.Hintf("`%s.%s` is a module; to name a module, write `module M = ...`", path, name.Text)
	case isUsers(m.Canonical().Span):
		suggestMember(d, name, memberNames(m, space))
	default:
		c.hintAtLibraryMember(d, m.Canonical(), space, name)
	}
}

// hintAtLibraryMember guesses what was meant by a name that a module of the library lacks.
func (c *checker) hintAtLibraryMember(d *diag.Diagnostic, m *types.Module, space types.Namespace, name ast.Name) {
	switch {
	case (m.Name == "Map" || m.Name == "Set") && (space == types.Values || space == types.Types):
		d.Hintf("first make a module for your type of key, as in `module M = %s.Make (String)`, and then write `M.%s`", m.Name, name.Text)
		c.misread(name.Loc)
	case hintAtGuess(d, m.Name+"."+name.Text), suggestMember(d, name, memberNames(m, space)), c.hintAtOtherModule(d, space, name, m.Name):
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
		if len(short) >= shortest && strings.HasPrefix(long, short) && !strings.HasPrefix(name.Text, member+"_") && (related == "" || len(member) < len(related)) {
			related = member
		}
	}
	if near := nearest(name.Text, members); related == "" || near != "" && diag.Distance(name.Text, near) == 1 {
		return suggest(d, name, members)
	}
	d.Hintf("did you mean `%s`?", related).Replace(name.Loc, related)
	return true
}

// notInType reports a constructor or a field that the known type lacks.
func (c *checker) notInType(decl *types.Decl, space types.Namespace, name ast.Name) {
	var names []string
	types.EachName(decl, func(part types.Item) { names = append(names, part.About().Name) })
	names = names[1:]
	d := c.errorf(name.Loc, "the type `%s` has no %v `%s`", c.printer().DeclPath(decl), space, name.Text)
	if c.noteDefinition(d, decl); !suggest(d, name, names) && len(names) > 0 {
		d.Hintf("it has %s", listOf(names, "and"))
	}
}

func (c *checker) notARecord(e ast.Expr, t *types.Type, field ast.Path) {
	d := c.errorf(field.Span(), "%s has type `%s`, which is not a record, so it has no field `%s`", describe(e, "this"), c.show(t), field)
	module := containers[t.Builtin()]
	if u := c.libraryUnit(module); u != nil && u.Type.Signature().Find(types.Values, field.Name.Text) != nil {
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

// moduleFiles lists the modules that the user's program can load.
func (s *Session) moduleFiles() []string {
	return slices.DeleteFunc(slices.Clone(s.loader.Names()), func(name string) bool { return strings.HasPrefix(name, "Internal_") })
}

// maxHints bounds the work that a file full of errors can cause.
const maxHints = 200

func (c *checker) hintAtUnbound(d *diag.Diagnostic, space types.Namespace, name ast.Name) {
	if def := c.unfinished(name.Text); def != nil && space == types.Values {
		d.Notef(def.name.Loc, "this definition of `%s` is not finished yet", name.Text)
		line := name.Loc.File.LineStart(name.Loc.Line())
		if start := name.Loc.File.Span(line, line); def.continuedAt(start) {
			c.hintAtTopLevelStatement(d, start)
		} else {
			suggestRec(d, def.keyword)
		}
		return
	}
	if len(c.reported) > maxHints || c.hintAtLaterDefinition(d, space, name) {
		return
	}
	candidates := c.namesInScope(space)
	var own []string // the nearest candidate, if it is the user's
	if b := c.env.find(space, nearest(name.Text, candidates)); b != nil && !c.fromPrelude(b) {
		own = []string{b.key.Name}
	}
	lower, upper := uncapitalised(name.Text), strings.ToUpper(name.Text[:1])+name.Text[1:]
	switch {
	case space == types.Values && c.hintAtForeignSyntax(d, name):
	case space == types.Values && strings.HasSuffix(textBefore(name.Loc), "~") && strings.HasPrefix(textAfter(name.Loc), "="):
		d.Hintf("a label takes its value after a colon: `~%s:...`", name.Text)
		c.misread(name.Loc)
	case space == types.Values && startsLine(name.Loc) && definitionHead.MatchString(name.Loc.File.Text[name.Loc.Start:]):
		d.Hintf("to define it, start the line with `let`").Replace(name.Loc.Before(), "let ")
		c.misread(name.Loc)
	case space == types.Values && strings.HasPrefix(textAfter(name.Loc), ".") && upper != name.Text && (c.env.find(types.Modules, upper) != nil || slices.Contains(c.moduleFiles(), upper)):
		d.Hintf("a module's name starts with a capital letter: `%s`", upper).Replace(name.Loc, upper)
	case space == types.Constructors && (strings.HasSuffix(textBefore(name.Loc), "let") || strings.HasSuffix(textBefore(name.Loc), "let rec")):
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
		c.hintAtModule(d, name, candidates)
	case space == types.Constructors && c.env.find(types.Values, lower) != nil:
		d.Hintf("did you mean the variable `%s`?", lower).Replace(name.Loc, lower)
	case space == types.Values && c.hintAtOtherKind(d, name, upper):
	case c.hintAtOwnModule(d, space, name), space == types.Values && c.hintAtEndedScope(d, name), suggest(d, name, own),
		space == types.Values && hintAtGuess(d, name.Text), c.hintAtOtherModule(d, space, name, ""), suggest(d, name, candidates):
	case space == types.Types && len(name.Text) == 1 && name.Text != "t":
		d.Hintf("a type variable starts with a quote: `'%s`", name.Text)
	case space == types.Constructors && strings.HasSuffix(strings.TrimRight(textBefore(name.Loc), "( "), "raise"):
		d.Hintf("declare it first: `exception %s`", name.Text)
	case space == types.Fields:
		d.Hintf("a record's type must be declared first: `type t = { %s : ...; ... }`", name.Text)
	}
}

func (c *checker) namesInScope(space types.Namespace) []string {
	var names []string
	for key := range c.env.table {
		if key.Space == space {
			names = append(names, key.Name)
		}
	}
	return names
}

// hintAtOtherKind recognises a field, a constructor or a type of the user's that is used as a value.
func (c *checker) hintAtOtherKind(d *diag.Diagnostic, name ast.Name, capitalised string) bool {
	defined := func(space types.Namespace, name string) bool {
		b := c.env.find(space, name)
		return b != nil && isUsers(b.item.About().Span)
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
func (def *definition) continuedAt(lineStart source.Span) (found bool) {
	ast.Inspect(def.expr, func(n ast.Node) bool {
		if call, ok := n.(*ast.Apply); ok && call.Notation == ast.Juxtaposed && !startsLine(call.Loc) {
			found = found || slices.ContainsFunc(call.Args, func(arg ast.Arg) bool { return arg.Value.Span().Before() == lineStart })
		}
		if sequence, ok := n.(*ast.Sequence); ok && !startsLine(sequence.Loc) {
			found = found || slices.ContainsFunc(sequence.Items, func(item ast.Expr) bool { return item.Span().Before() == lineStart })
		}
		return !found
	})
	return found
}

// hintAtEndedScope looks for an earlier local variable of the name, in this
// definition or in a top-level expression just before it.
func (c *checker) hintAtEndedScope(d *diag.Diagnostic, name ast.Name) bool {
	var latest source.Span
	for _, item := range c.itemsUpTo(name.Loc) {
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
			Hintf("a name is known only inside the `let ... in`, function, arm or loop that binds it: define it further out")
	}
	return latest.Valid()
}

// itemsUpTo returns the innermost definition that contains a place, after the
// expression that comes just before it, if one does.
func (c *checker) itemsUpTo(at source.Span) (items []ast.Item) {
	for i, item := range c.file.Items {
		if !item.Span().Contains(at) {
			continue
		}
		ast.Inspect(item, func(n ast.Node) bool {
			if inner, ok := n.(*ast.ValueItem); ok && inner.Loc.Contains(at) {
				item = inner
			}
			return n.Span().Contains(at)
		})
		if _, ok := c.file.Items[max(i-1, 0)].(*ast.EvalItem); ok {
			items = append(items, c.file.Items[max(i-1, 0)])
		}
		return append(items, item)
	}
	return nil
}

func (c *checker) hintAtModule(d *diag.Diagnostic, name ast.Name, inScope []string) {
	switch {
	case name.Text == c.unit.Ident.Name:
		d.Hintf("this file is `%s` itself: use its members without the prefix", name.Text)
	case c.env.find(types.ModuleTypes, name.Text) != nil:
		d.Hintf("`%s` is a module type, which has no values of its own", name.Text)
	case !suggest(d, name, append(inScope, c.moduleFiles()...)):
		d.Hintf("a module of your own goes in `%s.ml`, beside this file or in a folder given with -I", uncapitalised(name.Text))
	}
}

// hintAtLaterDefinition looks for the name among the file's later definitions.
func (c *checker) hintAtLaterDefinition(d *diag.Diagnostic, space types.Namespace, name ast.Name) bool {
	for _, item := range c.file.Items {
		if item.Span().Start <= name.Loc.Start {
			continue
		}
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
func (c *checker) hintAtOwnModule(d *diag.Diagnostic, space types.Namespace, name ast.Name) bool {
	var found []string
	for b := c.env.last; b != nil; b = b.previous {
		if m, ok := b.item.(*types.Module); ok && !c.fromPrelude(b) && c.env.table[b.key] == b && hasMember(m, space, name.Text) {
			found = append(found, m.Name+"."+name.Text)
		}
	}
	for _, u := range c.finished {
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
func (c *checker) hintAtOtherModule(d *diag.Diagnostic, space types.Namespace, name ast.Name, wrong string) bool {
	if space != types.Values || wrong != "" && !slices.Contains(commonModules, wrong) {
		return false
	}
	var found []string
	for _, module := range commonModules {
		if u := c.visibleLibrary(module); u != nil && hasMember(u.Type, space, name.Text) && len(found) < 3 {
			found = append(found, module+"."+name.Text)
		}
	}
	return suggestQualified(d, name, found, wrong == "")
}

func suggestQualified(d *diag.Diagnostic, name ast.Name, paths []string, fix bool) bool {
	if len(paths) == 0 {
		return false
	}
	if d.Hintf("did you mean %s?", listOf(paths, "or")); len(paths) == 1 && fix && types.ValueName(name.Text) == name.Text {
		d.Replace(name.Loc, paths[0])
	}
	return true
}

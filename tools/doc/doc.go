// Package doc describes modules and values from their interfaces: the library's, and those of the
// project in the working folder and of installed packages. It runs none of a project's rules.
package doc

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"pocaml/driver/load"
	"pocaml/driver/project"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/internal/typed"
	"pocaml/internal/types"
	"pocaml/typecheck"
)

// Modules lists the modules, one to a line.
func Modules(library *load.Library) string {
	return strings.Join(moduleNames(library), "\n") + "\n"
}

func moduleNames(library *load.Library) []string {
	return slices.Sorted(slices.Values(append(library.Names(), "Stdlib")))
}

var qualifier = regexp.MustCompile(`^[A-Z][\w']*\.`)

// Describe returns the declaration and description of what a path such as List.map names. A module
// is described with all its members.
func Describe(library *load.Library, path string) (string, error) {
	var names []string
	for rest := strings.TrimPrefix(path, "Stdlib."); ; {
		module := qualifier.FindString(rest)
		if module == "" {
			names = append(names, strings.Trim(rest, "() "))
			break
		}
		names, rest = append(names, strings.TrimSuffix(module, ".")), rest[len(module):]
	}

	root, parent := "Stdlib", ""
	if slices.Contains(moduleNames(library), names[0]) || isOutside(library, names[0]) {
		root, parent, names = names[0], names[0]+".", names[1:]
	}
	module, err := check(library, root)
	if err != nil {
		return "", err
	}
	var d describer
	if len(names) == 0 {
		d.members(module, "")
		return d.String(), nil
	}

	var found []types.Item
	for _, name := range names {
		if module, found = find(module, name); found == nil {
			return "", notFound(library, module, parent, name)
		}
		d.inside, parent = append(d.inside, module), parent+name+"."
		module = contents(found[0])
	}
	for _, item := range found {
		d.item(item, "")
	}
	return d.String(), nil
}

// isOutside reports whether a name is that of a module of the working folder or of a package.
func isOutside(library *load.Library, name string) bool {
	return load.IsModuleName(name) && project.NewLoader(library, ".").Sibling(name) != nil
}

// check returns a module's type, by checking a program that names it.
func check(library *load.Library, name string) (*types.Module, error) {
	if !slices.Contains(moduleNames(library), name) {
		// Its interface is worth describing even if the code behind it has errors.
		session := typecheck.NewSession(project.NewLoader(library, "."))
		session.TypesOnly = true
		return contents(session.Module(name)), nil
	}
	program, diagnostics := checkText(library, "module M = "+name)
	if diagnostics.HasErrors() {
		return nil, errors.New(diagnostics[0].String())
	}
	return contents(program.Units[0].Type.Signature().Find(types.Modules, "M")), nil
}

func checkText(library *load.Library, text string) (*typed.Program, diag.List) {
	loader := load.New(library)
	return typecheck.NewSession(loader).Program(loader.Main(loader.Parse(source.New("doc", source.ML, []byte(text)))))
}

// contents returns the structure that holds the members of a module, a functor or a module type.
// It is nil for any other item.
func contents(item types.Item) *types.Module {
	switch item := item.(type) {
	case *types.ModuleType:
		if item.Def != nil {
			return contents(item.Def)
		}
	case *types.Module:
		if functor := item.Canonical().Functor(); functor != nil {
			return contents(functor.Result)
		}
		return item.Canonical()
	}
	return nil
}

func members(module *types.Module) []types.Item {
	if module == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(module.Signature().Items()), types.IsImplied)
}

// find returns the members of a name, and their module. People say Map.add for what Map.Make gives.
func find(module *types.Module, name string) (*types.Module, []types.Item) {
	for _, owner := range []*types.Module{module, made(module)} {
		var found []types.Item
		for _, item := range members(owner) {
			types.EachName(item, func(part types.Item) {
				if part.About().Name == name && !slices.Contains(found, item) {
					found = append(found, item)
				}
			})
		}
		if found != nil {
			return owner, found
		}
	}
	return module, nil
}

func made(module *types.Module) *types.Module {
	if module == nil {
		return nil
	}
	return contents(module.Signature().Find(types.Modules, "Make"))
}

func notFound(library *load.Library, module *types.Module, parent, name string) error {
	// The checker knows which of OCaml's names Pocaml lacks.
	for _, use := range []string{"let _ = ", "module M = "} {
		_, diagnostics := checkText(library, use+parent+name)
		if len(diagnostics) > 0 && strings.Contains(diagnostics[0].Message, "not supported") {
			return errors.New(diagnostics[0].Message)
		}
	}
	var candidates, homes []string
	if parent == "" {
		candidates = moduleNames(library)
		homes = qualifiedNames(library, name)
	}
	for _, item := range slices.Concat(members(module), members(made(module))) {
		candidates = append(candidates, item.About().Name)
	}
	advice := "`pocaml doc` lists the modules"
	if len(homes) > 0 {
		advice = "it has " + strings.Join(homes, ", ")
	} else if nearest := diag.Nearest(name, candidates); nearest != "" {
		advice = fmt.Sprintf("did you mean `%s%s`?", parent, nearest)
	}
	if root, _, _ := strings.Cut(parent, "."); root != "" && !slices.Contains(moduleNames(library), root) {
		return fmt.Errorf("there is no `%s%s`\n%s", parent, name, advice)
	}
	return fmt.Errorf("the library has no `%s%s`\n%s", parent, name, advice)
}

// qualifiedNames lists the members of the library's modules that have a name.
func qualifiedNames(library *load.Library, name string) (paths []string) {
	for _, owner := range moduleNames(library) {
		if module, err := check(library, owner); err == nil {
			if _, found := find(module, name); found != nil {
				paths = append(paths, "`"+owner+"."+name+"`")
			}
		}
	}
	return paths
}

// A describer writes declarations, each followed by its description.
type describer struct {
	strings.Builder
	inside []*types.Module // whose types need no qualifying
}

func (d *describer) members(module *types.Module, indent string) {
	d.inside = append(d.inside, module)
	for _, item := range members(module) {
		d.item(item, indent)
	}
	d.inside = d.inside[:len(d.inside)-1]
}

func (d *describer) item(item types.Item, indent string) {
	d.WriteString(indent + Heading(types.NewPrinter(d.inside...), item) + "\n")
	for line := range strings.Lines(Description(item)) {
		d.WriteString(indent + "  " + strings.TrimSuffix(line, "\n") + "\n")
	}
	if module, ok := item.(*types.Module); !ok || module.Alias() == nil {
		d.members(contents(item), indent+"    ")
	}
}

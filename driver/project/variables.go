package project

import (
	"cmp"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"pocaml/driver/dune"
	"pocaml/driver/load"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// An evaluator gives the variables of one stanza their values, and notes the files that those make it
// depend on. It is a dune.Context.
type evaluator struct {
	*folder
	cwd      string              // paths are given from here, which `chdir` moves
	paths    map[string][]string // %{deps}, %{targets} and their kin
	needs    []need
	written  []string // the files that the action makes itself, and so does not need
	aliases  []string // the paths of those that it depends on, as FOLDER/NAME
	states   []string // of whatever else its result depends on
	always   bool     // it must run every time
	included int      // files so far
	problems *diag.List
}

// A need is a file that must be there before an action runs.
type need struct {
	path string
	at   source.Span
}

func (f *folder) evaluator(problems *diag.List) *evaluator {
	return &evaluator{folder: f, cwd: f.path, paths: map[string][]string{}, problems: problems}
}

// Report is dune.Context's.
func (c *evaluator) Report(d *diag.Diagnostic) { c.problems.Add(d) }

func (c *evaluator) need(path string, at source.Span) {
	if !slices.ContainsFunc(c.needs, func(n need) bool { return n.path == path }) {
		c.needs = append(c.needs, need{path, at})
	}
}

// spelt returns a path as an action must write it.
func (c *evaluator) spelt(path string) string {
	if !within(c.root, path) {
		return path
	}
	short := relative(c.cwd, path)
	if filepath.Ext(short) == ".exe" && !strings.Contains(short, "/") {
		return "./" + short // which a shell will run
	}
	return short
}

// ocamlVersion is the version of OCaml that dune files are told of.
const ocamlVersion = "5.3.0"

var constants = map[string]string{
	"ocaml_version": ocamlVersion, "version": ocamlVersion, "profile": "dev", "context_name": "default",
	"system": "linux", "os_type": "Unix", "architecture": runtime.GOARCH, "model": "default",
	"arch_sixtyfour": "true", "word_size": "64", "int_size": "63", "ccomp_type": "cc", "flambda": "false",
	"ext_obj": ".o", "ext_asm": ".s", "ext_lib": ".a", "ext_dll": ".so", "ext_exe": "", "ext_plugin": ".cmxs",
	"null": "/dev/null", "make": "make", "cc": "cc", "c_compiler": "cc", "cxx": "c++", "ocaml": "ocaml",
	"inline_tests": "enabled", "ignoring_promoted_rules": "false", "native_c_compiler": "cc",
	"flat_float_array": "true", "natdynlink_supported": "false", "supports_shared_libraries": "false",
}

// Value is dune.Context's.
func (c *evaluator) Value(v *dune.Variable) (words []string) {
	if v.Argument != "" {
		return c.function(v)
	}
	paths, bound := c.paths[v.Name]
	switch {
	case bound:
	case v.Name == "project_root":
		paths = []string{c.project.path}
	case v.Name == "workspace_root":
		paths = []string{c.root}
	default:
		return c.constant(v, v.Name)
	}
	for _, path := range paths {
		words = append(words, c.spelt(path))
	}
	return words
}

func (c *evaluator) constant(v *dune.Variable, name string) []string {
	value, known := constants[name]
	if !known {
		c.Report(diag.Errorf(v.Span, "the variable `%s` is not defined here, or is not supported", v.Span.Text()))
	}
	return []string{value}
}

// function gives the value of %{name:argument}.
func (c *evaluator) function(v *dune.Variable) []string {
	switch v.Name {
	case "dep", "exe", "path":
		c.need(c.file(v.Argument), v.Span)
		return []string{c.spelt(c.file(v.Argument))}
	case "bin":
		if path := c.installed(v.Argument); path != "" {
			c.need(path, v.Span)
			return []string{c.spelt(path)}
		}
		return []string{v.Argument}
	case "read":
		return []string{c.text(v.Argument, v.Span)}
	case "read-lines", "read-strings":
		return strings.FieldsFunc(c.text(v.Argument, v.Span), func(r rune) bool { return r == '\n' })
	case "env":
		name, otherwise, _ := strings.Cut(v.Argument, "=")
		if value, set := c.LookupEnv(name); set {
			return []string{value}
		}
		return []string{otherwise}
	case "version":
		return []string{c.version(v.Argument)}
	case "lib-available":
		return []string{strconv.FormatBool(c.available(v.Argument, c.folder))}
	case "bin-available":
		return []string{strconv.FormatBool(c.installed(v.Argument) != "" || c.onPath(v.Argument) != "")}
	case "ocaml-config":
		return c.constant(v, v.Argument)
	}
	return c.constant(v, "")
}

func (c *evaluator) text(name string, at source.Span) string {
	if file := c.content(c.file(name), at, c.problems); file != nil {
		return source.Decode(file.Bytes)
	}
	return ""
}

// Include is dune.Context's.
func (c *evaluator) Include(file *dune.Node) []*dune.Node {
	if c.included++; c.included > maxIncludes {
		if c.included == maxIncludes+1 {
			c.Report(tooManyIncludes(file))
		}
		return nil
	}
	name := dune.ExpandOne(c, file)
	nodes, problem := dune.Read(&source.File{Name: c.shown(c.file(name)), Text: c.text(name, file.Span)})
	if problem != nil {
		c.Report(problem)
	}
	return nodes
}

// version returns that of a package: of the project, if the package is not installed.
func (c *evaluator) version(name string) string {
	own := c.project.settings.Field("version").Word()
	for _, p := range c.project.settings.Fields("package") {
		if p.Field("name").Word() == name {
			return cmp.Or(p.Field("version").Word(), own)
		}
	}
	if installed := c.packages.find(name); installed != nil && !c.Has(c.project.file(name+".opam")) {
		return installed.version
	}
	return own
}

// installed returns the path of the workspace's executable with a public name, or "".
func (f *folder) installed(name string) string {
	for _, sub := range f.workspace.folder(f.root).tree() {
		for _, c := range sub.components() {
			i := slices.Index(c.stanza.Field("public_name", "public_names").Words(), name)
			if mains := c.mains(); i >= 0 && i < len(mains) {
				return sub.file(mains[i].Text + ".exe")
			}
		}
	}
	return ""
}

// onPath returns the path of a program of the machine's, or "".
func (c *evaluator) onPath(name string) string {
	c.states = append(c.states, c.Watch(load.Program, name))
	path, _ := exec.LookPath(name)
	return path
}

// bindDependencies evaluates a field `deps`, which binds %{deps} and each (:name ...).
func (c *evaluator) bindDependencies(specs []*dune.Node) {
	all := []string{}
	for _, spec := range specs {
		name, named := strings.CutPrefix(spec.Head(), ":")
		if !named {
			all = append(all, c.dependencies(spec)...)
			continue
		}
		c.paths[name] = []string{}
		for _, inner := range spec.Args() {
			c.paths[name] = append(c.paths[name], c.dependencies(inner)...)
		}
		all = append(all, c.paths[name]...)
	}
	c.paths["deps"] = all
}

// dependencies returns the files that one entry of `deps` stands for.
func (c *evaluator) dependencies(spec *dune.Node) (paths []string) {
	word := func() string { return c.file(dune.ExpandOne(c, cmp.Or(spec.Arg(), spec))) }
	switch head := spec.Head(); {
	case spec.Kind != dune.List:
		for _, name := range dune.Expand(c, spec) {
			if paths = append(paths, c.file(name)); IsFolder(c.file(name)) {
				for _, inside := range c.sourceTree(c.file(name)) {
					c.need(inside, spec.Span)
				}
			}
		}
	case head == "file":
		paths = []string{word()}
	case head == "glob_files":
		paths = c.glob(word())
	case head == "glob_files_rec":
		dir, glob := filepath.Split(word())
		paths = slices.DeleteFunc(c.sourceTree(dir), func(path string) bool {
			return !dune.Matches(glob, filepath.Base(path))
		})
	case head == "source_tree":
		paths = c.sourceTree(word())
	case head == "include" && spec.Arg() != nil:
		for _, list := range c.Include(spec.Arg()) {
			for _, inner := range list.Items {
				paths = append(paths, c.dependencies(inner)...)
			}
		}
	case head == "alias" || head == "alias_rec":
		c.aliases = append(c.aliases, word())
	case head == "env_var":
		c.states = append(c.states, c.Watch(load.Variable, spec.Word()))
	case head == "universe":
		c.always = true
		c.Watch(load.Anything, "")
	case head != "package" && head != "sandbox":
		c.Report(diag.Errorf(spec.Span, "this is not a dependency").
			Hintf("write a file's name, `(glob_files ...)` or `(source_tree ...)`"))
	}
	for _, path := range paths {
		c.need(path, spec.Span)
	}
	return paths
}

// sourceTree returns the files under a folder. It follows no link to a folder, which could lead back up.
func (c *evaluator) sourceTree(dir string) (paths []string) {
	listing := c.List(filepath.Clean(dir))
	for _, name := range listing.Files {
		paths = append(paths, filepath.Join(dir, name))
	}
	for _, name := range listing.Folders {
		if sub := filepath.Join(dir, name); name != "_build" && resolved(sub) == filepath.Join(resolved(dir), name) {
			paths = append(paths, c.sourceTree(sub)...)
		}
	}
	return paths
}

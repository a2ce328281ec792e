package repl

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"pocaml/driver/load"
	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/types"
)

var directives = []string{
	"directory", "help", "load", "mod_use", "quit", "require", "show", "show_class", "show_class_type",
	"show_constructor", "show_exception", "show_module", "show_module_type", "show_type", "show_val", "use",
}

// shown gives the namespace to which each kind of #show keeps.
var shown = map[string]types.Namespace{
	"show_val": types.Values, "show_type": types.Types, "show_class": types.Types, "show_class_type": types.Types,
	"show_constructor": types.Constructors, "show_exception": types.Constructors,
	"show_module": types.Modules, "show_module_type": types.ModuleTypes,
}

const help = `Type an expression or a definition, and end it with ;; and Enter.

  #use "file.ml";;       run a file's definitions as if they had been typed
  #mod_use "file.ml";;   the same, inside a module File
  #require "package";;   make a library or an installed package visible
  #directory "folder";;  look for modules in one more folder
  #show name;;           print a declaration; #show_val, #show_type and their kin choose the kind
  #help;;                print this
  #quit;;                leave, as Ctrl-D does

A module such as Lexer is read from lexer.ml in this folder when a phrase first names it.
Tab completes a name, Up recalls a phrase, Ctrl-R searches for one, and Ctrl-C stops one.
`

// obey carries out a directive.
func (r *repl) obey(d *ast.DirectiveItem) error {
	_, isShow := shown[d.Name.Text]
	switch name := d.Name.Text; {
	case load.IsNeedless(d):
	case name == "use" || name == "mod_use" || name == "directory":
		return r.use(d)
	case name == "require":
		r.require(d)
	case name == "show" || isShow:
		r.show(d)
	case name == "help":
		fmt.Print(help)
	case name == "quit":
		return io.EOF
	default:
		unknown := diag.Errorf(d.Loc, "there is no directive `#%s`", name).Hintf("`#help;;` lists them")
		if nearest := diag.Nearest(name, directives); nearest != "" {
			unknown.Hintf("did you mean `#%s`?", nearest)
		}
		r.complain(diag.List{unknown})
	}
	return nil
}

func (r *repl) require(d *ast.DirectiveItem) {
	for name := range strings.FieldsFuncSeq(d.Arg.Text, func(c rune) bool { return c == ',' || c == ' ' }) {
		if problem := r.loader.Require(name, d.Arg.Loc); problem != nil {
			r.complain(diag.List{problem})
		}
	}
}

// use runs each item of a file as a phrase.
func (r *repl) use(d *ast.DirectiveItem) error {
	tree := &ast.File{Source: d.Loc.File, Items: []ast.Item{d}}
	if r.complain(r.loader.ExpandUses(tree)) {
		return nil
	}
	var phrases []*ast.File
	for _, item := range tree.Items {
		phrases = append(phrases, &ast.File{Source: item.Span().File, Items: []ast.Item{item}})
	}
	return r.run(phrases)
}

func (r *repl) show(d *ast.DirectiveItem) {
	if d.Arg.Text == "" {
		r.complain(diag.List{diag.Errorf(d.Loc, "`#show` needs a name").Hintf("for example, `#show List.map;;`")})
		return
	}
	var declarations []string
	for _, item := range r.checker.Lookup(d.Arg.Text) {
		if space, chosen := shown[d.Name.Text]; chosen && types.KeyOf(item).Space != space {
			continue
		}
		if text := r.declaration(item); !slices.Contains(declarations, text) {
			declarations = append(declarations, text)
		}
	}
	if declarations != nil {
		fmt.Println(strings.Join(declarations, "\n"))
		return
	}
	unknown := diag.Errorf(d.Arg.Loc, "nothing is called `%s`", d.Arg.Text)
	if space, chosen := shown[d.Name.Text]; chosen {
		unknown = diag.Errorf(d.Arg.Loc, "no %v is called `%s`", space, d.Arg.Text)
	}
	dot := strings.LastIndexByte(d.Arg.Text, '.') + 1
	if nearest := diag.Nearest(d.Arg.Text[dot:], r.namesIn(d.Arg.Text[:dot])); nearest != "" &&
		nearest != d.Arg.Text[dot:] {
		unknown.Hintf("did you mean `%s%s`?", d.Arg.Text[:dot], nearest)
	}
	r.complain(diag.List{unknown})
}

// declaration returns the text that declares an item. A constructor or a field has its type's.
func (r *repl) declaration(item types.Item) string {
	switch item := item.(type) {
	case *types.Constructor:
		if !item.Extension {
			return r.declaration(item.Decl)
		}
	case *types.Field:
		return r.declaration(item.Decl)
	case *types.Decl:
		if rest, continues := strings.CutPrefix(r.printer.Item(item), "and "); continues {
			return "type " + rest
		}
	case *types.Module:
		if item.Alias() != nil {
			return r.printer.Item(item) + "\n" + r.declaration(item.Canonical())
		}
	}
	return r.printer.Item(item)
}

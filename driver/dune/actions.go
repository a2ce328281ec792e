package dune

import (
	"maps"
	"slices"
	"strings"

	"pocaml/internal/diag"
)

// actionForms gives the arguments of each action, a letter for each:
//
//	w  a word       r  a file that it reads      t  a file that it makes
//	a  an action    x  anything
//
// A last letter followed by * may be repeated, or left out.
var actionForms = map[string]string{
	"run": "ww*", "system": "w", "bash": "w", "echo": "w*", "cat": "rr*", "write-file": "tw",
	"copy": "rt", "copy#": "rt", "diff": "rr", "diff?": "ww", "cmp": "rr",
	"chdir": "wa", "setenv": "wwa", "no-infer": "a", "with-accepted-exit-codes": "xa", "progn": "a*",
	"concurrent": "a*", "with-stdout-to": "ta", "with-stderr-to": "ta", "with-outputs-to": "ta",
	"with-stdin-from": "ra", "ignore-stdout": "a", "ignore-stderr": "a", "ignore-outputs": "a",
	"pipe-stdout": "aaa*", "pipe-stderr": "aaa*", "pipe-outputs": "aaa*",
	"dynamic-run": "ww*", "format-dune-file": "rt",
}

// IsAction reports whether a name is that of an action.
func IsAction(name string) bool { return actionForms[name] != "" }

// Role returns the letter of actionForms for an argument of an action that CheckAction has passed.
func Role(action *Node, argument int) byte {
	form := strings.TrimSuffix(actionForms[action.Head()], "*")
	return form[min(argument, len(form)-1)]
}

// CheckAction returns the first mistake in the form of an action, or nil.
func CheckAction(action *Node) *diag.Diagnostic {
	name, args := action.Head(), action.Args()
	form, repeats := strings.CutSuffix(actionForms[name], "*")
	switch {
	case name == "":
		return diag.Errorf(action.Span, "expected an action here, such as `(run ...)`")
	case form == "":
		d := diag.Errorf(action.HeadSpan(), "dune has no action `%s`", name)
		Suggest(d, name, slices.Collect(maps.Keys(actionForms)))
		return d
	case repeats && len(args) < len(form)-1 || !repeats && len(args) < len(form):
		return diag.Errorf(action.Span, "this `%s` has too few arguments", name)
	case !repeats && len(args) > len(form):
		return diag.Errorf(args[len(form)].Span, "this `%s` has too many arguments", name)
	}
	for i, arg := range args {
		switch role := Role(action, i); {
		case role == 'a':
			if problem := CheckAction(arg); problem != nil {
				return problem
			}
		case role != 'x' && arg.Kind == List:
			return diag.Errorf(arg.Span, "`%s` takes a word here, not a list", name)
		}
	}
	return nil
}

package ast

import (
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/kr/pretty"
)

// unsetField matches a line of kr/pretty's output that says nothing.
var unsetField = regexp.MustCompile(`(?m)^ *\w+: +(nil|false|""|ast\.(Label|Name)\{\}|\(\*ast\.\w+\)\(nil\)),\n`)

// Dump prints the items of f as Go values, leaving out the fields that are unset.
// kr/pretty cuts a tree short below about ten levels of pointers.
func Dump(w io.Writer, f *File) error {
	var b strings.Builder
	for _, item := range f.Items {
		b.WriteString(unsetField.ReplaceAllString(pretty.Sprint(item), "") + "\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// GoString keeps a name on one line of a dump.
func (n Name) GoString() string {
	if n.Text == "" {
		return `""`
	}
	return fmt.Sprintf("%q at %#v", n.Text, n.Loc)
}

// GoString keeps a path on one line of a dump.
func (p Path) GoString() string { return strconv.Quote(p.String()) }

// GoString keeps a label on one line of a dump.
func (l Label) GoString() string { return strconv.Quote(l.String()) }

// String returns ~name, ?name or nothing.
func (l Label) String() string { return [...]string{"", "~", "?"}[l.Kind] + l.Name.Text }

// GoString writes a constant much as the source would.
func (c Const) GoString() string {
	switch c.Kind {
	case Float:
		text := strconv.FormatFloat(c.Float, 'g', -1, 64)
		if !strings.ContainsAny(text, ".eI") {
			text += "."
		}
		return text
	case Char:
		return strconv.QuoteRuneToASCII(rune(c.Int))
	case String:
		return strconv.Quote(c.String)
	}
	return strconv.FormatInt(c.Int, 10) + [...]string{Int: "", Int32: "l", Int64: "L", Nativeint: "n"}[c.Kind]
}

// GoString names the constant in a dump.
func (n Notation) GoString() string {
	return [...]string{"Juxtaposed", "Infix", "Prefix", "Indexing"}[n]
}

// GoString names the constant in a dump.
func (b Bound) GoString() string { return [...]string{"Exactly", "AtLeast", "AtMost"}[b] }

// GoString names the constant in a dump.
func (k TypeKind) GoString() string {
	return [...]string{"Abstract", "Variants", "Fields", "Extensible"}[k]
}

// GoString names the constant in a dump.
func (v Variance) GoString() string { return [...]string{"Unmarked", "Covariant", "Contravariant"}[v] }

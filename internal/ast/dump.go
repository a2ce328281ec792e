package ast

import (
	"bufio"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/kr/pretty"

	"pocaml/internal/source"
)

// unsetField matches a line of kr/pretty's output that says nothing.
var unsetField = regexp.MustCompile(`(?m)^ *\w+: +(nil|false|""|\(\*ast\.\w+\)\(nil\)),\n`)

// Dump prints the items of f as Go values, leaving out the fields that are unset.
func Dump(w io.Writer, f *File) error {
	out := bufio.NewWriter(w)
	for _, item := range f.Items {
		dump(out, item, 0)
		fmt.Fprintln(out)
	}
	return out.Flush()
}

// dump prints one node at a time, since kr/pretty stops ten levels down: it
// formats a copy with holes for children, and then fills the holes.
func dump(w io.Writer, n Node, indent int) {
	const maxIndent = 400 // keeps the dump of a very deep tree linear in size
	var children []Node
	shallow := withHoles(reflect.ValueOf(n), &children).Interface()
	text := unsetField.ReplaceAllString(pretty.Sprint(shallow), "")
	for i, line := range strings.Split(text, "\n") {
		if i > 0 {
			fmt.Fprintf(w, "\n%*s", min(indent, maxIndent), "")
		}
		before, after, found := strings.Cut(line, hole(true).GoString())
		fmt.Fprint(w, before)
		if found {
			dump(w, children[0], indent+len(line)-len(strings.TrimLeft(line, " ")))
			children = children[1:]
			fmt.Fprint(w, after)
		}
	}
}

// withHoles copies v, moving each node that it holds through an interface to children.
func withHoles(v reflect.Value, children *[]Node) reflect.Value {
	if v.IsZero() || v.Type() == reflect.TypeFor[source.Span]() {
		return v
	}
	c := reflect.New(v.Type()).Elem()
	switch v.Kind() {
	case reflect.Interface:
		*children = append(*children, v.Interface().(Node))
		c.Set(reflect.ValueOf(hole(true)))
	case reflect.Pointer:
		c.Set(withHoles(v.Elem(), children).Addr())
	case reflect.Slice:
		for i := range v.Len() {
			c = reflect.Append(c, withHoles(v.Index(i), children))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			c.Field(i).Set(withHoles(v.Field(i), children))
		}
	default:
		return v
	}
	return c
}

// hole stands for any node while its parent is printed.
type hole bool

func (hole) GoString() string  { return "\x00" }
func (hole) Span() source.Span { return source.Span{} }
func (hole) expr()             {}
func (hole) pattern()          {}
func (hole) typ()              {}
func (hole) item()             {}
func (hole) module()           {}
func (hole) moduleType()       {}
func (hole) classType()        {}
func (hole) member()           {}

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

// GoString names the constant in a dump.
func (k PayloadKind) GoString() string {
	return [...]string{"Structure", "Signature", "Type", "Pattern", "Malformed"}[k] + "Payload"
}

package ast

import (
	"fmt"
	"io"
	"reflect"
	"strings"
)

// Dot writes the tree of f as a Graphviz graph.
func Dot(w io.Writer, f *File) error {
	var b strings.Builder
	b.WriteString("digraph ast {\n  ordering=out;\n  node [shape=box, style=rounded, fontname=\"monospace\"];\n")
	count := 0
	var draw func(Node) int
	draw = func(n Node) int {
		id := count
		count++
		fmt.Fprintf(&b, "  n%d [label=\"%s\"];\n", id, dotEscaper.Replace(caption(n)))
		Children(n, func(child Node) {
			childID := draw(child)
			fmt.Fprintf(&b, "  n%d -> n%d;\n", id, childID)
		})
		return id
	}
	draw(f)
	b.WriteString("}\n")
	_, err := io.WriteString(w, b.String())
	return err
}

// Graphviz reads entities such as &lt; even in a plain label.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "&", "&amp;")

// caption is the kind of a node and, on a second line, what it holds besides
// other nodes: its names, labels, constants and the flags that are set.
func caption(n Node) string {
	const longest = 60
	node := reflect.ValueOf(n).Elem()
	details := []rune(strings.Join(leaves(node, nil), " "))
	if len(details) == 0 {
		return node.Type().Name()
	}
	if len(details) > longest {
		details = append(details[:longest], '…')
	}
	return node.Type().Name() + "\n" + string(details)
}

func leaves(v reflect.Value, found []string) []string {
	if v.IsZero() && v.Type() != reflect.TypeFor[Const]() {
		return found
	}
	switch leaf := v.Interface().(type) {
	case Name:
		return append(found, leaf.Text)
	case Path, Label:
		return append(found, fmt.Sprint(leaf))
	case Const:
		return append(found, leaf.GoString())
	case byte:
		return append(found, Const{Kind: Char, Int: int64(leaf)}.GoString())
	}
	switch v.Kind() {
	case reflect.Slice:
		for i := range v.Len() {
			found = leaves(v.Index(i), found)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if value.Kind() == reflect.Bool && value.Bool() {
				found = append(found, strings.ToLower(field.Name))
			}
			found = leaves(value, found)
		}
	}
	return found
}

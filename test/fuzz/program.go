package fuzz

import (
	"fmt"
	"strings"
)

// A Program is a generated top level, kept as a tree so that it can be shrunk.
type Program struct {
	Seed uint64
	root *node
}

// A node is plain text, or what a rule made of its parts.
type node struct {
	text  string
	parts []*node
	rule  *rule
	sort  string // empty for plain text
	typ   *typ
	scope []variable
}

func (n *node) write(out *strings.Builder) {
	bracket := len(n.parts) > 0 && n.sort != "arm" && n.typ.name != "items"
	if bracket {
		out.WriteByte('(')
	}
	out.WriteString(n.text)
	for _, part := range n.parts {
		part.write(out)
	}
	if bracket {
		out.WriteByte(')')
	}
}

func (n *node) String() string {
	var out strings.Builder
	n.write(&out)
	return out.String()
}

// Source returns one OCaml file that runs the programs in turn. Each begins a line of output with
// its seed.
func Source(programs ...*Program) string {
	var out strings.Builder
	out.WriteString(grammarFile("grammar/preamble.ml"))
	for _, p := range programs {
		fmt.Fprintf(&out, "\nmodule P%d = struct\n    let () = start \"%d:\"\n    %s\nend\n", p.Seed, p.Seed, p.root)
	}
	return out.String()
}

package codegen

import (
	"encoding/binary"

	"github.com/llir/llvm/ir/constant"

	"pocaml/internal/ir"
)

// A placeTable becomes _pml_places, the files, lines and names that backtraces show.
// builtins/control/frames.h gives its format.
type placeTable struct {
	bytes   []byte
	offsets map[any]int // of each text, each site and the numbers of each place
}

func newPlaceTable(debug bool) placeTable {
	first := byte(0)
	if debug {
		first = 1
	}
	return placeTable{bytes: []byte{first}, offsets: map[any]int{}}
}

// offset returns where a site is described, or 0 for a nil one.
func (t *placeTable) offset(at *ir.Site) int {
	if at == nil || t.offsets[at] != 0 {
		return t.offsets[at]
	}
	numbers := [...]int{at.Line, t.text(at.File), t.text(at.Function), t.offset(at.InlinedAt)}
	if t.offsets[numbers] == 0 {
		t.offsets[numbers] = len(t.bytes)
		for _, n := range numbers {
			t.bytes = binary.AppendUvarint(t.bytes, uint64(n))
		}
	}
	t.offsets[at] = t.offsets[numbers]
	return t.offsets[at]
}

func (t *placeTable) text(s string) int {
	if t.offsets[s] == 0 {
		t.offsets[s] = len(t.bytes)
		t.bytes = append(append(t.bytes, s...), 0)
	}
	return t.offsets[s]
}

func (p *part) definePlaces() {
	if !p.Shared {
		p.module.NewGlobalDef("_pml_places", constant.NewCharArray(p.places.bytes)).Immutable = true
	}
}

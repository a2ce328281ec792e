package toolchain

import (
	"bytes"
	"debug/elf"
	"encoding/binary"
	"errors"
	"math"
	"os"
	"slices"
)

// LLVM describes each recorded call in some 90 bytes of a section of stack maps. This file rewrites
// that section, where it lies in the object, as the table of builtins/control/frames.h, which takes
// about 8. The format that it reads is version 3 of LLVM's "Stack maps and patch points".

// The two names have one length, so the second can overwrite the first. It is a C identifier, and
// so the linker gives the runtime symbols for the section's start and end.
const (
	stackMapsSection = ".llvm_stackmaps"
	framesSection    = "pml_call_frames"
)

// stackMapFlags are what LLVM's code generator needs if its records are to cost nothing and be there.
func stackMapFlags(arch string, optimize bool) []string {
	switch {
	case arch == "arm64":
		return []string{"-global-isel=0"} // which drops the records before LLVM 19
	case optimize:
		// The first is too much for the fast register allocator. Without the second, a constant
		// would have to be in a register that outlives the call, and ghccc has none.
		return []string{"-use-registers-for-deopt-values", "-restrict-statepoint-remat"}
	}
	return nil
}

type (
	stackMapsHeader struct {
		Version                       uint8
		_                             [3]byte
		Functions, Constants, Records uint32
	}
	stackMapFunction struct{ Address, FrameBytes, Records uint64 }
	stackMapRecord   struct {
		ID        uint64
		Offset    uint32
		_         uint16
		Locations uint16
	}
	stackMapLocation struct {
		Kind     uint8
		_        uint8
		Size     uint16
		Register uint16
		_        uint16
		Offset   int32
	}
)

// The kinds of location.
const (
	inRegister = 1
	inMemory   = 3
	isConstant = 4
	inPool     = 5
)

// x86-64's stack pointer as DWARF numbers it, and the registers that each of LLVM's calling
// conventions keeps: C's, and preserve_most. Any other keeps none.
const stackPointer = 7

var keptRegisters = map[int32]uint64{0: 0xf048, 14: 0xf77f}

var errStackMaps = errors.New("LLVM wrote stack maps in a form that Pocaml does not know")

// compactFrames rewrites the stack maps of an object file, if it has any.
func compactFrames(path string) error {
	content, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	object, err := elf.NewFile(bytes.NewReader(content))
	if err != nil {
		return err
	}
	index := slices.IndexFunc(object.Sections, func(s *elf.Section) bool { return s.Name == stackMapsSection })
	if index < 0 {
		return nil
	}
	maps, relocations := object.Sections[index], object.Section(".rela"+stackMapsSection)
	table, functions, err := encodeFrames(content[maps.Offset:][:maps.Size])
	symbols, symbolsErr := object.Symbols()
	if err != nil || symbolsErr != nil || relocations == nil {
		return errStackMaps
	}
	copy(content[maps.Offset:], table)

	// Each relocation puts in the address of a function.
	le := binary.LittleEndian
	for entry := range slices.Chunk(content[relocations.Offset:][:relocations.Size], binary.Size(elf.Rela64{})) {
		var r elf.Rela64
		if _, err := binary.Decode(entry, le, &r); err != nil {
			return err
		}
		function, symbol := functions[r.Off], symbols[elf.R_SYM64(r.Info)-1]
		le.PutUint64(entry, function.offset)
		text := object.Sections[symbol.Section]
		noteFrameSize(content[text.Offset:][:symbol.Value+uint64(r.Addend)], function.frameBytes)
	}
	var file elf.Header64
	var section elf.Section64
	if _, err := binary.Decode(content, le, &file); err != nil {
		return err
	}
	entry := content[file.Shoff+uint64(index)*uint64(file.Shentsize):]
	if _, err := binary.Decode(entry, le, &section); err != nil {
		return err
	}
	const retain = 0x200000 // SHF_GNU_RETAIN, without which lld would drop the section
	section.Size, section.Addralign, section.Flags = uint64(len(table)), 1, section.Flags|retain
	if _, err := binary.Encode(entry, le, section); err != nil {
		return err
	}
	copy(content[object.Sections[file.Shstrndx].Offset+uint64(section.Name):], framesSection)
	return os.WriteFile(path, content, 0o600)
}

// noteFrameSize is given the bytes before a function. In a program with effects they end with a
// bound on the size of its frame, for the stack check that codegen/fibres.go describes.
func noteFrameSize(before []byte, frameBytes uint64) {
	const prefixBytes, mark = 32, "pml.frame.size"
	prefix := before[max(0, len(before)-prefixBytes):]
	if len(prefix) == prefixBytes && bytes.HasPrefix(prefix[8:], []byte(mark)) && frameBytes != math.MaxUint64 {
		binary.LittleEndian.PutUint64(prefix, frameBytes)
	}
}

// A tableFunction says where a function's entry in the table begins.
type tableFunction struct{ offset, frameBytes uint64 }

// A mapReader reads the parts of a section of stack maps, and keeps its first error.
type mapReader struct {
	data []byte
	at   int
	err  error
}

func (r *mapReader) read(into any) {
	if r.err == nil {
		var n int
		n, r.err = binary.Decode(r.data[min(r.at, len(r.data)):], binary.LittleEndian, into)
		r.at += n
	}
}

func (r *mapReader) align() { r.at = (r.at + 7) &^ 7 }

// encodeFrames returns the table, and its functions by their offsets in the stack maps.
func encodeFrames(maps []byte) (table []byte, moved map[uint64]tableFunction, err error) {
	r, moved := &mapReader{data: maps}, map[uint64]tableFunction{}
	var header stackMapsHeader
	if r.read(&header); header.Version != 3 {
		return nil, nil, errStackMaps
	}
	functions, first := make([]stackMapFunction, header.Functions), r.at
	r.read(functions)
	r.at += 8 * int(header.Constants)
	for i, f := range functions {
		moved[uint64(first+i*binary.Size(f))] = tableFunction{uint64(len(table)), f.FrameBytes}
		table = append(table, make([]byte, 8)...)
		table = binary.AppendUvarint(table, (f.FrameBytes+8)/8) // with the return address; 0 if it varies
		table = binary.AppendUvarint(table, f.Records)
		previous := uint32(0)
		for range f.Records {
			var record stackMapRecord
			r.read(&record)
			locations := make([]stackMapLocation, record.Locations)
			r.read(locations)
			r.align()
			var liveOuts [2]uint16 // padding, and a count
			r.read(&liveOuts)
			r.at += 4 * int(liveOuts[1])
			r.align()

			table = binary.AppendUvarint(table, uint64(record.Offset-previous))
			table = appendLocations(binary.AppendUvarint(table, record.ID), locations)
			previous = record.Offset
		}
	}
	return table, moved, r.err
}

// appendLocations encodes where a call's live boxes are. The first three locations are LLVM's own,
// and begin with the calling convention.
func appendLocations(table []byte, locations []stackMapLocation) []byte {
	const own, unknown = 3, 0
	if len(locations) < own {
		return append(table, unknown)
	}
	var registers uint64
	var slots []uint64
	for _, l := range locations[own:] {
		switch {
		case l.Kind == isConstant || l.Kind == inPool:
		case l.Kind == inRegister && keptRegisters[locations[0].Offset]>>l.Register&1 == 1:
			registers |= 1 << l.Register
		case l.Kind == inMemory && l.Register == stackPointer && l.Offset >= 0 && l.Offset%8 == 0:
			slots = append(slots, uint64(l.Offset/8))
		default:
			return append(table, unknown)
		}
	}
	table = binary.AppendUvarint(binary.AppendUvarint(table, uint64(len(slots)+1)), registers)
	for _, slot := range slots {
		table = binary.AppendUvarint(table, slot)
	}
	return table
}

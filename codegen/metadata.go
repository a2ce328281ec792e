package codegen

import (
	"strconv"
	"strings"

	"github.com/llir/llvm/ir/constant"
	"github.com/llir/llvm/ir/metadata"
	"github.com/llir/llvm/ir/types"
)

// A class is a kind of memory, for LLVM's type-based alias analysis. Classes form a tree, written
// as paths, and two accesses may alias only if the class of one begins with that of the other.
type class string

const (
	classState  class = "state"
	classLimit  class = "limit"
	classBuffer class = "buffer"
	classGlobal class = "global"

	classBox       class = "box" // what fills a box may be read in any of the ways below
	classHeader    class = "box/header"
	classImmutable class = "box/immutable"
	classMutable   class = "box/mutable"
	classFloat     class = "box/float"
	classElement   class = "box/element"
	classInts      class = "box/element/int"
	classBoxes     class = "box/element/box"
	classFloats    class = "box/floats"
	classBytes     class = "box/bytes"
)

// at returns the class of one field, since fields at different indices never overlap.
func (c class) at(index int) class { return c + class("/"+strconv.Itoa(index)) }

// tuple returns the module's metadata node of some name, whose fields are made on first use.
func (p *part) tuple(name string, fields func() []metadata.Field) *metadata.Tuple {
	if p.nodes[name] == nil {
		node := &metadata.Tuple{MetadataID: -1, Fields: fields()}
		p.nodes[name] = node
		p.module.MetadataDefs = append(p.module.MetadataDefs, node)
	}
	return p.nodes[name]
}

func (p *part) classNode(c class) *metadata.Tuple {
	return p.tuple("class "+string(c), func() []metadata.Field {
		if c == "" {
			return []metadata.Field{&metadata.String{Value: "pocaml"}}
		}
		parent := c[:max(0, strings.LastIndexByte(string(c), '/'))]
		return []metadata.Field{&metadata.String{Value: string(c)}, p.classNode(parent), i64(0)}
	})
}

// access returns the metadata of a load or store of some class.
func (e *emitter) access(c class) []*metadata.Attachment {
	if !e.optimized() {
		return nil
	}
	if e.program.Punned && c != classHeader && strings.HasPrefix(string(c), string(classBox)) {
		c = classBox
	}
	tag := e.tuple("access "+string(c), func() []metadata.Field {
		return []metadata.Field{e.classNode(c), e.classNode(c), i64(0)}
	})
	return []*metadata.Attachment{{Name: "tbaa", Node: tag}}
}

// rarely returns the metadata of a branch whose condition is hardly ever true.
func (e *emitter) rarely() []*metadata.Attachment {
	if !e.optimized() {
		return nil
	}
	weights := e.tuple("rarely", func() []metadata.Field {
		return []metadata.Field{
			&metadata.String{Value: "branch_weights"}, constant.NewInt(types.I32, 1), constant.NewInt(types.I32, 2000),
		}
	})
	return []*metadata.Attachment{{Name: "prof", Node: weights}}
}

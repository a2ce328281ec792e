package test

import (
	"path/filepath"
	"strings"
	"testing"
)

// TestErrors shows each source with its errors or warnings.
func TestErrors(t *testing.T) {
	forEachCase(t, "errors", func(t *testing.T, c testCase) {
		r := c.compile(t, "-stage=ir")
		if strings.Contains(r.stderr, "error: ") {
			r.exits(1)
		} else {
			r.exits(0).says("warning: ")
		}
		c.assertGolden(t, endLine(c.beside(filepath.Ext(c.file)))+"---\n"+r.stderr)
	})
}

func TestSignatures(t *testing.T) {
	forEachCase(t, "signatures", func(t *testing.T, c testCase) {
		c.assertGolden(t, c.compile(t, "-t").exits(0).stdout)
	})
}

// TestPasses dumps each source at the stage, or after the pass, that its folder is named for.
func TestPasses(t *testing.T) {
	forEachCase(t, "passes", func(t *testing.T, c testCase) {
		stage := strings.Split(c.dir, "/")[1]
		dump := c.compile(t, "-stage="+stage).exits(0).stdout
		if stage == "asm" {
			dump = functionLabels(dump)
		}
		c.assertGolden(t, dump)
	})
}

// functionLabels keeps the part of an assembly listing that does not vary with LLVM or the machine.
func functionLabels(assembly string) string {
	var labels strings.Builder
	for line := range strings.Lines(assembly) {
		if rest, ok := strings.CutPrefix(line, "\t.type\t"); ok && strings.HasSuffix(rest, "function\n") {
			labels.WriteString(rest[:strings.LastIndex(rest, ",")] + "\n")
		}
	}
	return labels.String()
}

package codegen

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"
)

// The C compiler compares each constant with the header's.
func TestLayoutMatchesHeader(t *testing.T) {
	state := func(field string) string { return "offsetof(_pml_domain_state, " + field + ") / 8" }
	constants := map[string]int64{
		"sizeof(_pml_val)":                  wordBytes,
		"PML_TAG_SHIFT":                     tagShift,
		"PML_LENGTH_SHIFT":                  lengthShift,
		"PML_FLAG_HEADER":                   flagHeader,
		"PML_FLAG_WATCHED":                  flagWatched,
		"PML_TAG_SHIFT / 8 - 8":             tagOffset,
		"PML_TAG_LAZY":                      tagLazy,
		"PML_TAG_CLOSURE":                   tagClosure,
		"PML_TAG_EXCEPTION":                 tagException,
		"PML_TAG_INT32":                     tagInt32,
		"PML_TAG_INT64":                     tagInt64,
		"PML_TAG_STRING":                    tagString,
		"PML_TAG_FLOAT":                     tagFloat,
		"PML_TAG_FLOAT_ARRAY":               tagFloatArray,
		"PML_MAX_INLINE_BYTES":              maxInlineBytes,
		"PML_HEADER(5, 1000)":               header(5, 1000),
		state("ap"):                         stateAP,
		state("limit"):                      stateLimit,
		state("handler"):                    stateHandler,
		state("site"):                       stateSite,
		state("stack_limit"):                stateStackLimit,
		state("fibre"):                      stateFibre,
		state("callee"):                     stateCallee,
		state("need"):                       stateNeed,
		"PML_LEAF_FRAME":                    leafFrameBytes,
		state("anchor"):                     stateAnchor,
		"sizeof(_pml_domain_state) / 8":     stateWords,
		"SITE_CALL":                         siteCall,
		"SITE_TRY":                          siteTry,
		"SITE_C":                            siteC,
		"SITE_REFILL":                       siteRefill,
		"SITE_UNLISTED":                     siteUnlisted,
		"SITE_IN_TRY":                       siteInTry,
		"SITE_PLACE_SHIFT":                  sitePlaceShift,
		"sizeof(_pml_static_exception) / 8": 3,
		"sizeof(_pml_unit) / 8":             4,
	}
	var program strings.Builder
	program.WriteString("#include \"control/frames.h\"\n")
	for expression, want := range constants {
		fmt.Fprintf(&program, "_Static_assert(%s == %d, %q);\n", expression, want, expression)
	}
	cc := exec.CommandContext(t.Context(), "cc", "-fsyntax-only", "-I../builtins", "-x", "c", "-")
	cc.Stdin = strings.NewReader(program.String())
	if output, err := cc.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

package toolchain

import (
	"errors"
	"os"
	"slices"
	"testing"
	"testing/fstest"

	"pocaml/driver/cache"
)

func TestSymbolsPickTheirExtras(t *testing.T) {
	for _, c := range []struct{ symbols, want []string }{
		{[]string{"_pml_compare", "sin", "_pml_zip"}, nil},
		{[]string{"_pml_z_add", "_pml_unix_open"}, []string{"unix", "z"}},
		{[]string{"caml_alloc", "Base_hash_string"}, []string{"packages", "capi"}},
	} {
		got, err := extrasFor(os.DirFS("../../builtins"), c.symbols)
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%q need %q (%v), want %q", c.symbols, got, err, c.want)
		}
	}
}

func TestAMissingHeaderGetsItsAdvice(t *testing.T) {
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	tools, err := Find()
	if err != nil {
		t.Fatal(err)
	}
	store, err := cache.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	advice := errors.New("install it")
	sources := fstest.MapFS{"extras/trial/a.c": {Data: []byte("#include <not_installed.h>\n")}}
	chain := &Toolchain{Tools: tools, cache: store}
	defer delete(extras, "trial")
	for header, advised := range map[string]bool{"not_installed.h": true, "stdio.h": false} {
		extras["trial"] = extra{header: header, missing: advice}
		_, err := chain.extra(t.Context(), Program{Builtins: sources}, "trial")
		if err == nil || errors.Is(err, advice) != advised {
			t.Errorf("with the header %s the error is %v", header, err)
		}
	}
}

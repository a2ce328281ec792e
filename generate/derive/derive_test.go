package derive

import (
	"os"
	"strings"
	"testing"

	"github.com/sebdah/goldie/v2"

	"pocaml/generate/weave"
	"pocaml/internal/diag"
	"pocaml/internal/source"
	"pocaml/parse"
)

func TestMistakes(t *testing.T) {
	text, err := os.ReadFile("testdata/mistakes.ml")
	if err != nil {
		t.Fatal(err)
	}
	tree, problems := parse.File(source.New("mistakes.ml", source.ML, text))
	problems = append(problems, File(tree, Options{Preprocessors: []string{"ppx_jane"}, Tests: true})...)
	var out strings.Builder
	diag.Render(&out, problems, false)
	goldie.New(t).Assert(t, "mistakes", []byte(out.String()))
}

func FuzzFile(f *testing.F) {
	for name := range derivers() {
		f.Add("type ('a, _) t = A of 'a * int list | B of { mutable x : [`C | u] [@default 1] } " +
			"and r = { y : M.F(X).t } and e = X | Y [@@deriving " + name + "]")
	}
	f.Add(`let%expect_test _ = let%bind x = [%sexp (a : t), 1] and y = [%message "m" ~x:(x : u)] in [%expect {||}]`)
	f.Add(`exception E of int [@@deriving sexp] let _ = f !"%d %{sexp:t}" [%string "%{a#B:3}"] [%test_eq: t]`)
	f.Fuzz(func(t *testing.T, text string) {
		for _, kind := range []source.Kind{source.ML, source.MLI} {
			file := source.New("a.ml", kind, []byte(text))
			tree, _ := parse.File(file)
			problems := File(tree, Options{Preprocessors: []string{"ppx_jane"}[:len(text)%2], Tests: true})
			weave.Walk([]any{tree, problems}, func(place any) bool {
				if s, ok := place.(*source.Span); ok && s.Valid() && s.File != file {
					t.Fatalf("a span is in generated text: %.80s", s.Text())
				}
				return true
			})
		}
	})
}

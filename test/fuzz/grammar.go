package fuzz

import (
	"embed"
	"io/fs"
	"regexp"
	"strconv"
	"strings"
	"sync"
)

// The grammar is data. A line "[sort]" says what the rules below it make: an expr, a leaf (a small
// expression with no effect), a show (a printing function), a pattern or an arm. A rule is
//
//	WEIGHT TYPE := TEXT
//
// and continues on indented lines. In TEXT, $x is a fresh name, and these are holes:
//
//	{{T}}                  an expression of type T
//	{{T with $x : U, ...}} one that may use these names too; any sort can have a "with"
//	{{leaf T}} {{show T}} {{pattern T}} {{arm T -> U}}
//	{{rest items}}         the rest of the top level
//	{{var T}}              a variable in scope; the rule applies only if there is one
//	{{bind T}}             in a pattern, a new variable
//	{{shut T}}             a pattern that binds nothing
//	{{type T}}             the type itself
//	{{pick A | B}}         one of these texts
//
// Type variables range over the classes that variableClass gives. As a type, $t is the parameter
// of a polymorphic function, which must have a value $t and a printer show_$t in scope.
//
//go:embed grammar
var grammarFiles embed.FS

type rule struct {
	weight int
	result *typ
	pieces []piece
}

// A piece is a hole, or plain text if it has no kind. Plain text is its one choice.
type piece struct {
	kind    string
	typ     *typ
	with    []variable
	choices []string
}

type variable struct {
	name string
	typ  *typ
}

var (
	rulePattern = regexp.MustCompile(`(?m)^\[(\w+)\]$|^(\d+) (.*?) := ?(.*(?:\n .*)*)`)
	holePattern = regexp.MustCompile(`\{\{(?:(leaf|show|pattern|arm|rest|var|bind|shut|type|pick) )?(.*?)\}\}`)
)

// grammar returns the rules of each sort.
var grammar = sync.OnceValue(func() map[string][]*rule {
	rules := map[string][]*rule{}
	names, _ := fs.Glob(grammarFiles, "grammar/*.rules")
	for _, name := range names {
		sort := ""
		for _, m := range rulePattern.FindAllStringSubmatch(grammarFile(name), -1) {
			if m[1] != "" {
				sort = m[1]
				continue
			}
			weight, _ := strconv.Atoi(m[2])
			rules[sort] = append(rules[sort], &rule{weight, parseType(m[3]), parsePieces(m[4])})
		}
	}
	return rules
})

func grammarFile(name string) string {
	text, err := grammarFiles.ReadFile(name)
	if err != nil {
		panic(err)
	}
	return string(text)
}

func parsePieces(text string) []piece {
	var pieces []piece
	for {
		at := holePattern.FindStringIndex(text)
		if at == nil {
			return append(pieces, piece{choices: []string{text}})
		}
		m := holePattern.FindStringSubmatch(text)
		pieces = append(pieces, piece{choices: []string{text[:at[0]]}}, parseHole(m[1], m[2]))
		text = text[at[1]:]
	}
}

func parseHole(kind, body string) piece {
	switch kind {
	case "pick":
		var choices []string
		for _, choice := range strings.Split(" "+body, " | ") {
			choices = append(choices, strings.TrimSpace(choice))
		}
		return piece{choices: choices}
	case "":
		kind = "expr"
	}
	body, names, scoped := strings.Cut(body, " with ")
	hole := piece{kind: kind, typ: parseType(body)}
	if scoped {
		for _, binding := range strings.Split(names, ", ") {
			name, t, _ := strings.Cut(binding, " : ")
			hole.with = append(hole.with, variable{name, parseType(t)})
		}
	}
	return hole
}

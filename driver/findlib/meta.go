// Package findlib reads META files, which describe installed packages.
package findlib

import (
	"slices"
	"strings"

	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// A Package is a META file, or a `package "name" (...)` inside one.
type Package struct {
	Name     string // the last part of the dotted name; empty for a whole file
	Children []*Package

	settings []setting
}

// A setting is variable(predicates) = "value", or += "value".
type setting struct {
	variable   string
	predicates []string
	adds       bool
	value      string
	at         source.Span
}

// predicates are those that hold in a build: native code, with threads at hand.
var predicates = []string{"native", "mt", "mt_posix"}

func (s setting) applies() bool {
	return !slices.ContainsFunc(s.predicates, func(p string) bool {
		name, negated := strings.CutPrefix(p, "-")
		return slices.Contains(predicates, name) == negated
	})
}

// Get returns a variable's value and where it was set. Of the assignments that apply, the first
// with the most predicates counts, and each addition that applies follows it.
func (p *Package) Get(variable string) (value string, at source.Span) {
	most, added := -1, ""
	for _, s := range p.settings {
		switch {
		case s.variable != variable || !s.applies():
		case s.adds:
			if added += " " + s.value; !at.Valid() {
				at = s.at
			}
		case len(s.predicates) > most:
			most, value, at = len(s.predicates), s.value, s.at
		}
	}
	return strings.TrimSpace(value + added), at
}

// List is Get for a variable that holds names, between blanks or commas.
func (p *Package) List(variable string) ([]string, source.Span) {
	value, at := p.Get(variable)
	return strings.Fields(strings.ReplaceAll(value, ",", " ")), at
}

// maxDepth bounds the nesting of packages.
const maxDepth = 100

type parser struct {
	file    *source.File
	token   string // "" at the end; a string keeps its quotes
	at      source.Span
	problem *diag.Diagnostic // the first, which ends the parsing
}

// Parse returns the package that a META file describes, or else the file's first mistake.
func Parse(file *source.File) (*Package, *diag.Diagnostic) {
	p := &parser{file: file}
	p.next()
	whole := p.entries("", 0)
	if p.token != "" {
		p.fail("this `)` closes nothing")
	}
	if p.problem != nil {
		return nil, p.problem
	}
	return whole, nil
}

func (p *parser) fail(format string, args ...any) {
	if p.problem == nil {
		p.problem = diag.Errorf(p.at, format, args...)
	}
	p.token, p.at = "", p.file.Span(len(p.file.Text), len(p.file.Text))
}

const nameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."

func (p *parser) next() {
	rest := strings.TrimLeft(p.file.Text[p.at.End:], " \t\r\n")
	for strings.HasPrefix(rest, "#") {
		_, rest, _ = strings.Cut(rest, "\n")
		rest = strings.TrimLeft(rest, " \t\r\n")
	}
	start := len(p.file.Text) - len(rest)
	length := max(len(rest)-len(strings.TrimLeft(rest, nameCharacters)), min(1, len(rest)))
	if strings.HasPrefix(rest, "+=") {
		length = 2
	} else if strings.HasPrefix(rest, `"`) {
		for ; length < len(rest) && rest[length] != '"'; length++ {
			if rest[length] == '\\' {
				length++
			}
		}
		if length++; length > len(rest) {
			p.at = p.file.Span(start, start+1)
			p.fail("this string is never closed")
			return
		}
	}
	p.token, p.at = rest[:length], p.file.Span(start, start+length)
}

func (p *parser) accept(token string) bool {
	found := p.token == token
	if found {
		p.next()
	}
	return found
}

func (p *parser) want(token string) {
	if !p.accept(token) {
		p.fail("expected `%s` here", token)
	}
}

func (p *parser) name(what string) string {
	name := p.token
	if name == "" || !strings.Contains(nameCharacters, name[:1]) {
		p.fail("expected %s here", what)
	}
	p.next()
	return name
}

var unescape = strings.NewReplacer(`\\`, `\`, `\"`, `"`)

func (p *parser) quoted() string {
	token := p.token
	if !strings.HasPrefix(token, `"`) {
		p.fail("expected a string in double quotes here")
		return ""
	}
	p.next()
	return unescape.Replace(token[1 : len(token)-1])
}

// entries = { "package" string "(" entries ")" | setting }
func (p *parser) entries(name string, depth int) *Package {
	result := &Package{Name: name}
	if depth > maxDepth {
		p.fail("packages may be nested at most %d deep", maxDepth)
	}
	for p.token != "" && p.token != ")" {
		if !p.accept("package") {
			result.settings = append(result.settings, p.setting())
			continue
		}
		child := p.quoted()
		p.want("(")
		result.Children = append(result.Children, p.entries(child, depth+1))
		p.want(")")
	}
	return result
}

// setting = name [ "(" [ "-" ] name { "," [ "-" ] name } ")" ] ( "=" | "+=" ) string
func (p *parser) setting() (s setting) {
	s.variable = p.name("a variable, such as `requires`,")
	if p.accept("(") {
		for more := true; more; more = p.accept(",") {
			sign := ""
			if p.accept("-") {
				sign = "-"
			}
			s.predicates = append(s.predicates, sign+p.name("a predicate, such as `native`,"))
		}
		p.want(")")
	}
	if s.adds = p.accept("+="); !s.adds {
		p.want("=")
	}
	s.at = p.at
	s.value = p.quoted()
	return s
}

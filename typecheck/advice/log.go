package advice

import (
	"slices"
	"strconv"
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/source"
)

// This file collects the messages of a session, and applies [@warning] to them.

// Log holds the diagnostics of a session. The zero Log is empty.
type Log struct {
	diagnostics diag.List
	controls    []control
	errors      int // that the checker has added
}

// maxErrors is where checking stops: nobody reads further, and wording an error is slow.
const maxErrors = 100

// Full reports whether there have been so many errors that no more are wanted.
func (l *Log) Full() bool { return l.errors > maxErrors }

// Append adds what another pass found.
func (l *Log) Append(list diag.List) { l.diagnostics = append(l.diagnostics, list...) }

func (l *Log) add(d *diag.Diagnostic) *diag.Diagnostic {
	if d.Severity == diag.Error {
		if l.errors++; l.errors == maxErrors+1 {
			l.diagnostics.Add(diag.Errorf(firstLine(d.Span), "there are more than %d errors, so checking stopped here",
				maxErrors))
		}
	}
	if !l.Full() {
		l.diagnostics.Add(d)
	}
	return d
}

// control is the text that a [@warning] or [@warnerror] attribute governs.
type control struct {
	at        source.Span
	attribute ast.Attribute
}

// Attributes notes those that govern the warnings of some text.
func (r *Reporter) Attributes(attrs ast.Attributes, at source.Span) {
	for _, a := range attrs {
		if a.Name == "warning" || a.Name == "warnerror" {
			r.log.controls = append(r.log.controls, control{at, a})
		}
	}
}

// Take returns what has been found so far, in order, with the
// attributes applied. They were met outermost first, so the innermost decides.
func (l *Log) Take() diag.List {
	list := slices.DeleteFunc(l.diagnostics, func(d *diag.Diagnostic) bool {
		if d.Severity != diag.Warning {
			return false
		}
		enabled, fatal := true, false
		for _, c := range l.controls {
			if !c.at.Contains(d.Span) {
				continue
			}
			for _, sign := range signsFor(d.Code, c.attribute.Payload) {
				if c.attribute.Name == "warning" || sign == '@' {
					enabled = sign != '-'
				}
				if c.attribute.Name == "warnerror" || sign == '@' {
					fatal = sign != '-'
				}
			}
		}
		if enabled && fatal {
			d.Severity = diag.Error
		}
		return !enabled
	})
	*l = Log{}
	list.Sort()
	return list
}

// warningLetters holds OCaml's letters for the warnings that Pocaml has.
var warningLetters = map[int]string{5: "f", 8: "p", 10: "s", 11: "u", 16: "x", 23: "x", 26: "y"}

// signsFor returns each +, - or @ that a specification such as "-8-26..27" or
// "-unused-var" gives to a warning.
func signsFor(code diag.Code, spec string) (signs []byte) {
	for word := range strings.FieldsFuncSeq(spec, func(control rune) bool { return control == ' ' || control == ',' }) {
		if word[1:] == code.Name {
			signs = append(signs, word[0])
			continue
		}
		for word != "" {
			sign := word[0]
			end := 1 + strings.IndexAny(word[1:]+"+", "+-@")
			item := strings.ToLower(word[1:end])
			low, high, isRange := strings.Cut(item, "..")
			if !isRange {
				high = low
			}
			from, _ := strconv.Atoi(low)
			to, _ := strconv.Atoi(high)
			if item == "a" ||
				code.Number != 0 &&
					(item != "" && item == warningLetters[code.Number] || from <= code.Number && code.Number <= to) {
				signs = append(signs, sign)
			}
			word = word[end:]
		}
	}
	return signs
}

package diag

import "pocaml/internal/source"

// MissingLet reports a definition that lacks its keyword, given its first token. The parser finds
// some of these, and the checker the rest.
func MissingLet(first source.Span) *Diagnostic {
	return Errorf(first, "this looks like a definition, but it has no `let`").
		Hintf("start the line with `let`").Replace(first.Before(), "let ")
}

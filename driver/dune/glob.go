package dune

import (
	"regexp"
	"strings"
)

// Matches reports whether a file's name fits a glob, which may have *, **, ?, [a-z], [!a-z] and {a,b}.
// A malformed glob matches only itself.
func Matches(glob, name string) bool {
	if !strings.ContainsAny(glob, `*?[{\`) {
		return glob == name
	}
	if strings.HasPrefix(glob, "*") && !strings.HasPrefix(glob, "**") && strings.HasPrefix(name, ".") {
		return false // as in a shell
	}
	pattern, err := regexp.Compile("^(?s:" + globPattern(glob) + ")$")
	return glob == name || err == nil && pattern.MatchString(name)
}

func globPattern(glob string) string {
	var pattern strings.Builder
	braces := 0
	for i := 0; i < len(glob); i++ {
		switch c := glob[i]; {
		case c == '*':
			pattern.WriteString(".*")
		case c == '?':
			pattern.WriteByte('.')
		case c == '{':
			braces++
			pattern.WriteString("(?:")
		case c == '}' && braces > 0:
			braces--
			pattern.WriteByte(')')
		case c == ',' && braces > 0:
			pattern.WriteByte('|')
		case c == '[' && strings.Contains(glob[i:], "]"):
			class, _, _ := strings.Cut(glob[i:], "]")
			pattern.WriteString(strings.Replace(class, "[!", "[^", 1) + "]")
			i += len(class)
		default:
			if c == '\\' && i+1 < len(glob) {
				i++
			}
			pattern.WriteString(regexp.QuoteMeta(glob[i : i+1]))
		}
	}
	return pattern.String()
}

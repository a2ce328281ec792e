package doc

import (
	"strings"

	"pocaml/internal/types"
	"pocaml/lex"
)

// Heading returns an item's declaration, without the members of a module or a module type.
func Heading(printer *types.Printer, item types.Item) string {
	switch item := item.(type) {
	case *types.Value:
		if item.Class != nil || item.Method {
			break
		}
		return "val " + types.ValueName(item.Name) + " : " + printer.Type(item.Type) // even for an external
	case *types.Decl:
		alone := *item
		alone.Continues = false
		return printer.Item(&alone)
	case *types.ModuleType:
		return "module type " + item.Name
	case *types.Module:
		if item.Alias() != nil {
			break
		}
		if functor := item.Functor(); functor != nil && functor.Param != nil {
			return "module " + item.Name + " (" + functor.Param.Name + " : " + printer.ModuleType(functor.Param) + ")"
		}
		return "module " + item.Name
	}
	return printer.Item(item)
}

// Description returns an item's documentation comment, with no indentation. That of a whole file
// is the one that opens it, if a blank line follows.
func Description(item types.Item) string {
	text := item.About().Doc
	if module, ok := item.(*types.Module); ok && module.Role == types.File && module.Span.Valid() {
		file := module.Span.File
		tokens, docs, _ := lex.File(file)
		if len(docs) > 0 && docs[0].End <= tokens[0].Start && strings.HasPrefix(file.Text[docs[0].End:], "\n\n") {
			text = docs[0].Text
		}
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.Join(lines, "\n")
}

// Markdown turns the [code] of a description into `code`, and escapes what else Markdown would
// take for a mark.
func Markdown(description string) string {
	var b strings.Builder
	for i := 0; i < len(description); i++ {
		if code := bracketed(description[i:]); code != "" {
			i += len(code) + 1
			if strings.Contains(code, "`") {
				code = "` " + code + " `"
			}
			b.WriteString("`" + code + "`")
			continue
		}
		if strings.IndexByte("\\`*_<[", description[i]) >= 0 {
			b.WriteByte('\\')
		}
		b.WriteByte(description[i])
	}
	return b.String()
}

// bracketed returns what is inside the square brackets that a text starts with, or "".
func bracketed(text string) string {
	depth := 0
	for i := 0; i < len(text) && text[0] == '['; i++ {
		switch text[i] {
		case '[':
			depth++
		case ']':
			if depth--; depth == 0 {
				return text[1:i]
			}
		}
	}
	return ""
}

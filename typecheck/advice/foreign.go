package advice

import (
	"strings"

	"pocaml/internal/ast"
	"pocaml/internal/diag"
	"pocaml/internal/types"
)

// This file knows the names that people bring from other languages, or guess.

const (
	aComment    = "a comment is written `(* like this *)`"
	aDefinition = "a value or function is defined with `let`, as in `let f x = ...`"
	noJump      = "a loop cannot be left or skipped by a keyword: raise an exception such as `Exit`, " +
		"or use a recursive function"
)

// foreignWords maps what other languages write to what OCaml does.
var foreignWords = map[string]string{
	"True": "write `true`", "False": "write `false`",
	"null": "there is no null: use an option, `None` or `Some x`", "nil": "the empty list is `[]`",
	"return": "there is no `return`: the value of a function is that of its body",
	"break":  "there is no `break`: raise an exception such as `Exit`, or use a recursive function", "continue": noJump,
	"elif": "write `else if`", "elseif": "write `else if`", "elsif": "write `else if`",
	"endif": "an `if` has no closing word", "fi": "an `if` has no closing word",
	"throw": "an exception is thrown with `raise`", "otherwise": "the pattern that matches anything is `_`",
	"%":  "the remainder of a division is `mod`",
	"++": "`@` joins lists, `^` joins strings, and `incr r` adds one to a reference",
	"+=": "write `r := !r + ...` for a reference", "-=": "write `r := !r - ...` for a reference",
	"*=": "write `r := !r * ...` for a reference",
	"/=": "inequality is `<>`", "!==": "inequality is `<>`", "=/=": "inequality is `<>`", "===": "equality is `=`",
	"=>": "write `->` in a function or an arm, and `>=` to compare", "=<": "write `<=`",
	"=-": "put a space between `=` and `-`", "&": "write `&&`", "or": "write `||`",
	"andalso": "write `&&`", "orelse": "write `||`", "<<": "bits are shifted with `lsl`",
	">>": "bits are shifted with `lsr` or `asr`",
	"<.": "`<` compares floats too", ">.": "`>` compares floats too", "=.": "`=` compares floats too",
	"<=.": "`<=` compares floats too", ">=.": "`>=` compares floats too", "<>.": "`<>` compares floats too",
	"**.": "`**` works on floats as it is", "^.": "a float is raised to a power with `**`",
	"println":    "`print_endline` prints a string and a newline",
	"print_line": "`print_endline` prints a string and a newline",
}

// translations holds those of foreignWords that another word can simply replace.
var translations = map[string]string{
	"True": "true", "False": "false", "nil": "[]", "println": "print_endline", "print_line": "print_endline",
	"throw": "raise",
	"/=":    "<>", "!==": "<>", "=/=": "<>", "===": "=", "=<": "<=", "=-": "= -", "&": "&&", "or": "||",
	"<.": "<", ">.": ">", "=.": "=", "<=.": "<=", ">=.": ">=", "<>.": "<>", "**.": "**",
}

// foreignSyntax holds the words that start a whole form of another language. The
// unknown names on the rest of their line belong to that form.
var foreignSyntax = map[string]string{
	"//": aComment, "/*": aComment, "--": aComment,
	"var": aDefinition, "def": aDefinition, "const": aDefinition, "fn": aDefinition, "func": aDefinition,
	"import": "a module needs no import: write `List.map`, or `open List`",
	"where":  "define the name first, with `let ... in`",
}

// guessedValues maps names that the library might have had to the ones that it has.
var guessedValues = map[string]string{
	"int": "int_of_float int_of_string", "str": "string_of_int string_of_float",
	"string":    "string_of_int string_of_float",
	"to_string": "string_of_int string_of_float", "int_to_string": "string_of_int", "string_to_int": "int_of_string",
	"int_to_float": "float_of_int", "float_to_int": "int_of_float", "float_to_string": "string_of_float",
	"len": "List.length String.length Array.length", "head": "List.hd", "tail": "List.tl", "reverse": "List.rev",
	"foldl": "List.fold_left", "foldr": "List.fold_right", "zip": "List.combine", "ord": "Char.code", "pi": "Float.pi",
	"div": "/", "xor": "lxor", "readline": "read_line", "read_string": "read_line", "print_str": "print_string",

	"List.head": "List.hd", "List.first": "List.hd", "List.tail": "List.tl", "List.rest": "List.tl",
	"List.size": "List.length", "List.contains": "List.mem", "List.member": "List.mem", "List.get": "List.nth",
	"List.fold": "List.fold_left List.fold_right", "List.foldl": "List.fold_left", "List.foldr": "List.fold_right",
	"List.reduce": "List.fold_left", "List.zip": "List.combine", "List.unzip": "List.split",
	"List.all": "List.for_all", "List.any": "List.exists", "List.foreach": "List.iter", "List.for_each": "List.iter",
	"List.flat_map": "List.concat_map", "List.range": "List.init", "List.make": "List.init",
	"List.to_array": "Array.of_list", "List.of_array": "Array.to_list",
	"Array.size": "Array.length", "Array.contains": "Array.mem", "Array.slice": "Array.sub",
	"Array.fold": "Array.fold_left Array.fold_right", "String.size": "String.length", "String.strip": "String.trim",
	"String.join": "String.concat", "String.to_int": "int_of_string", "String.of_int": "string_of_int",
	"String.to_float": "float_of_string", "String.of_float": "string_of_float", "String.of_char": "String.make",
	"String.to_list": "String.to_seq", "String.explode": "String.to_seq", "String.of_list": "String.of_seq",
	"String.upper": "String.uppercase_ascii", "String.lower": "String.lowercase_ascii",
	"Char.to_int": "Char.code", "Char.of_int": "Char.chr", "Char.to_string": "String.make",
	"Int.of_string": "int_of_string",
	"Hashtbl.get":   "Hashtbl.find", "Hashtbl.set": "Hashtbl.replace", "Hashtbl.put": "Hashtbl.replace",
	"Hashtbl.contains": "Hashtbl.mem", "Hashtbl.make": "Hashtbl.create", "Hashtbl.size": "Hashtbl.length",
	"Hashtbl.keys": "Hashtbl.to_seq_keys", "Hashtbl.values": "Hashtbl.to_seq_values",
}

var foreignTypes = map[string]string{
	"double": "float", "real": "float", "integer": "int", "long": "int", "boolean": "bool", "str": "string",
	"void": "unit",
}

// hintAtGuess names what the library has in place of a path that it lacks.
func hintAtGuess(d *diag.Diagnostic, path string) bool {
	if guessedValues[path] == "" {
		return false
	}
	d.Hintf("did you mean %s?", listOf(strings.Fields(guessedValues[path]), "or"))
	return true
}

// hintAtForeignSyntax recognises the start of a comment or a definition of another language.
func (r *Reporter) hintAtForeignSyntax(d *diag.Diagnostic, name ast.Name) bool {
	hint := foreignSyntax[name.Text]
	if isType := r.env.Find(types.Types, name.Text) != nil ||
		foreignTypes[name.Text] != ""; isType && startsLine(name.Loc) {
		hint = aDefinition
	}
	if hint != "" {
		d.Hint = hint
		r.misread(name.Loc)
	}
	return hint != ""
}

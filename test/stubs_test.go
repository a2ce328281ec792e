package test

import "testing"

const namesAStub = "external answer : unit -> int = \"find_answer\"\nlet () = print_int (answer ())\n"

func TestAnUndefinedSymbolIsAnErrorAtItsExternal(t *testing.T) {
	sh := newShell(t, "main.ml", "external unused : unit -> unit = \"never_called\"\n"+namesAStub)
	sh.pocaml("main.ml").exits(1).says("main.ml:2:10: error: no C code defines `find_answer`").says("-link")
}

func TestStubsAreRebuiltWhenAHeaderOrAFlagChanges(t *testing.T) {
	sh := newShell(t, "main.ml", namesAStub, "my headers/answer.h", "#define ANSWER 40\n", "stubs.c",
		"#include <caml/mlvalues.h>\n#include \"my headers/answer.h\"\n"+
			"value find_answer(value unit) { return Val_int(ANSWER + MORE); }\n")
	sh.pocaml("-link", "stubs.c", "-ccopt", "-DMORE=2", "main.ml").prints("42")
	sh.pocaml("-ccopt", "-DMORE=3", "-link", "stubs.c", "main.ml").prints("43")
	sh.write("my headers/answer.h", "#define ANSWER 50\n")
	sh.pocaml("-link", "stubs.c", "-ccopt", "-DMORE=2", "main.ml").prints("52")
	sh.pocaml("-link", "stubs.c", "main.ml").exits(1).says("cannot compile stubs.c").says("MORE")
	sh.pocaml("-link", "absent.c", "main.ml").says("there is no such file")
}

func TestTheREPLSharesItsStubsAndLibrariesBetweenPhrases(t *testing.T) {
	sh := newShell(t, "stubs.c",
		"#include <caml/alloc.h>\nvalue next(value unit) { static int n; return caml_alloc_sprintf(\"%d\", ++n); }\n")
	sh.input("external next : unit -> string = \"next\";;\nlet big = Z.pow (Z.of_string (next () ^ \"0\")) 20;;\n"+
		"Thread.join (Thread.create (fun () -> print_endline (next () ^ Z.to_string big)) ());;\n"+
		"try Unix.rmdir \"absent\"; \"\" with Unix.Unix_error (ENOENT, call, _) -> call;;\n").
		pocaml("repl", "-link", "stubs.c").
		prints("external next : unit -> string = \"next\"\nval big : Z.t = <abstr>\n" +
			"2100000000000000000000\n- : unit = ()\n- : string = \"rmdir\"\n")
}

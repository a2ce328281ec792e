let next () = 42
let answer = next + 1
let () = print_newline
let later : unit -> int = 42
let constant = 7
let seven = constant ()

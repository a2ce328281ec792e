let first = "hello
let second = "world"
let () = print_string second

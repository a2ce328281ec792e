let kept = 1
let () = print_endline "between"
let kept = kept + 1
let wrong = kept ^ ""
let after_error = 2

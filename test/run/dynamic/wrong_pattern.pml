let name = function
  | [] -> "empty"
  | 'a' :: _ -> "letters"
  | 1 :: _ -> "numbers"
let () = print_endline (name ['a'])
let () = print_endline (name [1])

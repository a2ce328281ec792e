let report x =
  if x > 0 then
    print_string "positive";
    print_newline ()

let describe x =
  match x with
  | 0 -> print_string "zero"
  | _ -> print_string "other";
  print_newline ()

(* These are indented as they are meant. *)
let check x =
  if x < 0 then
    print_string "negative";
  match x with
  | 0 -> ()
  | _ ->
  print_int x;
  print_newline ()

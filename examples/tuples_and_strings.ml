(* Tuples, strings, and [show], which prints any value. *)

let add (a, b) = a + b
let divide a b = (a / b, a mod b)

let () =
  print_endline (show (add (7, 2)));
  let greeting = "Hello" ^ ", world!" in
  print_endline greeting;
  let quotient, remainder = divide 17 5 in
  print_endline (show (quotient, remainder));
  print_endline (show (String.length greeting, greeting.[0], String.split_on_char ' ' greeting));
  for length = 1 to 3 do
    print_endline (String.sub greeting 0 length)
  done

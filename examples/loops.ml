(* Assignment, conditions, the two loops, and recursion. *)

let rec factorial n = if n <= 1 then 1 else n * factorial (n - 1)

let () =
  let report moment (a, b) = Printf.printf "%s: a is %d\nb is %d\n" moment a b in
  let a, b = (0, 1) in
  report "Before" (a, b);
  let a, b = (b, a) in
  report "After" (a, b);
  report "Last" (b + 1, a)

let () =
  let a = ref 0 in
  Printf.printf "%d is %s than 10\n" !a (if !a < 10 then "less" else "not less");
  while !a < 10 do
    Printf.printf "while: a is %d\n" !a;
    incr a
  done;
  if !a = 10 then Printf.printf "%d is equal to 10\n" !a;
  for a = 0 to 4 do
    Printf.printf "for: a is %d\n" a
  done;
  Printf.printf "%d\n" (factorial 5)

(* Every way to split nine arguments between calls, for functions that take them in every way. *)
let show l = String.concat "" (List.map string_of_int l)
let hide = Sys.opaque_identity

let functions tag =
  [ (fun a b c d e f g h i -> show [ a; b; c; d; e; f; g; h; i ]);
    (fun a b c d e f g h i -> tag ^ show [ a; b; c; d; e; f; g; h; i ]);
    (fun a -> print_string "<"; hide (fun b c d e f g h i -> show [ a; b; c; d; e; f; g; h; i ]));
    (fun a b -> hide (fun c d e -> print_string "|"; hide (fun f g h i -> show [ a; b; c; d; e; f; g; h; i ])));
    (fun a b c d e f -> hide (fun g -> hide (fun h i -> tag ^ show [ a; b; c; d; e; f; g; h; i ])));
    (fun a b c d e -> hide (fun f g h i -> show [ a; b; c; d; e; f; g; h; i ])) ]

let calls =
  [ (fun f -> f 1 2 3 4 5 6 7 8 9);
    (fun f -> hide (f 1) 2 3 4 5 6 7 8 9);
    (fun f -> hide (hide (hide (f 1 2) 3) 4 5 6 7) 8 9);
    (fun f -> hide (f 1 2 3 4 5 6 7 8) 9);
    (fun f -> hide (hide (f 1 2 3) 4 5 6) 7 8 9);
    (fun f -> hide (f 1 2 3 4 5) 6 7 8 9);
    (fun f -> hide (hide (hide (hide (hide (hide (f 1) 2) 3) 4) 5) 6) 7 8 9) ]

let () =
  List.iter
    (fun f ->
      List.iter (fun call -> print_string (hide call f); print_char ' ') calls;
      print_newline ())
    (functions (hide "#"))

(* Captures: many, unboxed, and shared by functions that call and capture each other. *)
let[@inline never] captures a b c d e f g h x y =
  let z = x *. y and w = Int64.mul (Int64.of_int a) 0x0123456789abcdefL in
  let rec up n = if n = 0 then a + b + c + d + truncate z else 1 + down (n - 1)
  and down n = if n = 0 then e + f + g + h + Int64.to_int w else 2 + hide escape (n - 1)
  and escape n = 3 + up n in
  (up 10, up 11, hide (fun () -> (z, w)) ())

let () =
  let m, n, (z, w) = captures (hide 1) (hide 2) (hide 3) (hide 4) (hide 5) (hide 6) (hide 7) (hide 8) (hide 1.5) 4. in
  Printf.printf "%d %d %g %Lx\n" m n z w

(* More results than there are registers. *)
let[@inline never] rec results n x =
  if n = 0 then (1, "two", 3, [ 4 ], x, x +. 1., x +. 2., nan)
  else
    let a, b, c, d, p, q, r, s = results (n - 1) (x *. 2.) in
    (c, b ^ "!", a + n, n :: d, q, r, p, s)

let () =
  let a, b, c, d, p, q, r, s = results (hide 4) 1. in
  Printf.printf "%d %s %d %s %g %g %g %b\n" a b c (show d) p q r (Float.is_nan s)

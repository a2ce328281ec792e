(* Each line shows the order in which one construct evaluates its parts. *)
let t name v = print_string name; v
let line title f = print_string (title ^ ": "); ignore (f ()); print_newline ()

type r = { a : int; mutable b : int; c : int }
type v = Pair of int * int | Inline of { x : int; y : int }
exception Two of int * int

let add3 x y z = x + y + z
let staged x = print_string "[staged]"; fun y -> x + y
let labelled ~x ~y z = x + y + z
let stages ~x = t "[x]" (); fun ~y -> t "[y]" (); fun ~z -> x + y + z
let default ?(d = t "d" 1) () = d
let ( &&& ) = ( && )

let () =
  line "operands" (fun () -> t "a" 1 + (t "b" 2 * t "c" 3));
  line "arguments" (fun () -> add3 (t "a" 1) (t "b" 2) (t "c" 3));
  line "over-application" (fun () -> staged (t "a" 1) (t "b" 2));
  line "partial" (fun () -> let f = add3 (t "a" 1) (t "b" 2) in f (t "c" 3) + f (t "d" 4));
  line "tuple" (fun () -> (t "a" 1, t "b" 2, t "c" 3));
  line "constructor" (fun () -> Pair (t "a" 1, t "b" 2));
  line "inline record" (fun () -> Inline { y = t "y" 1; x = t "x" 2 });
  line "exception" (fun () -> Two (t "a" 1, t "b" 2));
  line "list" (fun () -> t "a" 1 :: [ t "b" 2; t "c" 3 ]);
  line "array" (fun () -> [| t "a" 1; t "b" 2; t "c" 3 |]);
  line "record" (fun () -> { c = t "c" 1; a = t "a" 2; b = t "b" 3 });
  line "with" (fun () -> { (t "base" { a = 1; b = 2; c = 3 }) with a = t "a" 4; c = t "c" 5 });
  line "set field" (fun () -> (t "r" { a = 1; b = 2; c = 3 }).b <- t "v" 1);
  line "set element" (fun () -> (t "a" [| 0 |]).(t "i" 0) <- t "v" 1);
  line "assign" (fun () -> t "r" (ref 0) := t "v" 1);
  line "let and" (fun () -> let a = t "a" 1 and b = t "b" 2 in a + b);
  line "let tuple" (fun () -> let a, b = (t "a" 1, t "b" 2) in a + b);
  line "let constructor" (fun () -> let (), b = (t "a" (), t "b" 2) in b);
  line "match tuple" (fun () -> match (t "a" 1, t "b" 2) with 0, _ -> 0 | a, b -> a + b);
  line "match with exception" (fun () -> match (t "a" 1, t "b" 2) with a, b -> a + b | exception Exit -> 0);
  line "for" (fun () -> for _ = t "from" 1 to t "to" 2 do t "." () done);
  line "and, or" (fun () -> (t "a" false && t "b" true) || t "c" true || t "d" true);
  line "and as a value" (fun () -> t "a" false &&& t "b" true);
  line "labels" (fun () -> labelled ~y:(t "y" 1) (t "z" 3) ~x:(t "x" 2));
  line "skipped label" (fun () -> let f = labelled (t "z" 3) ~y:(t "y" 1) in f ~x:(t "x" 2));
  line "two skipped" (fun () -> let f = stages ~z:1 in let g = f ~x:(t "x" 2) in g ~y:(t "y" 3));
  line "default" (fun () -> default () + default ~d:(t "given" 2) ());
  line "at-at" (fun () -> add3 (t "a" 1) (t "b" 2) @@ t "c" 3);
  line "lazy" (fun () -> let l = lazy (t "a" 1) in t "b" (); Lazy.force l + Lazy.force l)

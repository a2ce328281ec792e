(* Each loop goes round more often than the stack could hold frames. *)
let rounds = Sys.opaque_identity 70_000_000

let[@inline never] rec even n = if n = 0 then true else odd (n - 1)
and[@inline never] odd n = if n = 0 then false else even (n - 1)

(* More words and floats than there are registers, between functions of different arities. *)
let[@inline never] rec wide n a b c d e f g h i j k l m =
  if n = 0 then [ a; b; c; d; e; f; g; h; i; j; k; l; m ]
  else floats (n - 1) b c d e f g h i j k l m (a + 1) 1. 2. 3. 4. 5. 6. 7. 8. (float n)
and[@inline never] floats n a b c d e f g h i j k l m p q r s t u v w x =
  if p +. q +. r +. s +. t +. u +. v +. w +. x < 0. then [] else wide n a b c d e f g h i j k l m

(* Through closures: exact, partial and over-application. *)
let exact = ref (fun _ _ -> 0)
let partial = ref (fun _ -> 0)
let over = ref (fun _ _ -> 0)
let eight = ref (fun _ _ _ _ _ _ _ _ -> 0)

let () =
  exact := (fun n sum -> if n = 0 then sum else !exact (n - 1) (sum + 2));
  partial := Sys.opaque_identity (fun last n -> if n = 0 then last else !partial (n - 1)) 7;
  over := (fun n -> Sys.opaque_identity (fun sum -> if n = 0 then sum else !over (n - 1) (sum + 3)));
  eight := fun n a b c d e f g -> if n = 0 then a + (10 * g) else !eight (n - 1) b c d e f g a

(* From both arms of a handler. *)
let rec again n = match if n land 1023 = 0 then raise Exit else n with
  | m -> again (m - 1)
  | exception Exit -> if n = 0 then "done" else again (n - 1)

let () =
  Printf.printf "%b\n" (even (2 * rounds + 1));
  List.iter (Printf.printf "%d ") (wide rounds 1 2 3 4 5 6 7 8 9 10 11 12 13);
  Printf.printf "\n%d %d %d\n" (!exact rounds 0) (!partial rounds) (!over rounds 0);
  Printf.printf "%d %s\n" (!eight rounds 1 2 3 4 5 6 7) (again rounds)

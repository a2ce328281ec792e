(* Fibres whose stacks grow and shrink while registers, exceptions and C are at work. *)
open Effect
open Effect.Deep

type _ Effect.t += Ask : int Effect.t | Park : unit Effect.t | Scale : float -> float Effect.t

let answering f = try f () with effect Ask, k -> continue k 1 | effect Scale x, k -> continue k (x *. 2.)

(* More arguments than there are registers, across every boundary of a segment. *)
let rec wide n a b c d e f g h i j k x y z =
  if n = 0 then (float (a + b + c + d + e + f + g + h + i + j + k + perform Ask), perform (Scale (x +. y +. z)))
  else
    let p, q = wide (n - 1) b c d e f g h i j k (a + 1) y z (x +. 0.5) in
    (p +. float a, q +. x)

let rec calls_c n = if n = 0 then 0 else String.length (Printf.sprintf "%d %g" n (sin (float n))) + calls_c (n - 1)
let rec catches n = if n = 0 then raise Exit else try 1 + catches (n - 1) with Exit when n mod 1000 = 0 -> perform Ask
let rec nests n = if n = 0 then perform Ask else 1 + (try nests (n - 1) with effect Park, k -> continue k ())
let rec sum n = if n = 0 then 0 else (n land 1) + sum (n - 1)

let () =
  let p, q = answering (fun () -> wide 5000 1 2 3 4 5 6 7 8 9 10 11 0. 1. 2.) in
  Printf.printf "wide %.0f %.1f\n" p q;
  Printf.printf "C %d\n" (answering (fun () -> calls_c 3000));
  Printf.printf "exceptions %d\n" (answering (fun () -> catches 5500));
  Printf.printf "nested handlers %d\n" (answering (fun () -> nests 2000));
  Printf.printf "up and down %d\n" (answering (fun () -> List.fold_left (fun a n -> a + sum n) 0 (List.init 700 Fun.id)))

(* A handler that resumes last takes no stack, and one that returns a function still works. *)
let () =
  let count () = for _ = 1 to 100_000 do ignore (perform Ask) done; (Gc.quick_stat ()).stack_size in
  Printf.printf "tail resumption: %b\n" (answering count < 10_000);
  let state =
    match perform Ask + perform Ask with
    | v -> fun s -> (v, s)
    | effect Ask, k -> fun (s : int) -> continue k s (s + 1)
  in
  let v, s = state 20 in
  Printf.printf "state %d %d\n" v s

(* What only a suspended stack holds survives compaction, and goes when the continuation does. *)
let parked : (unit, int) continuation list ref = ref []
let watched = Weak.create 50

let[@inline never] park i =
  let body () =
    let items = List.init 100 (fun j -> ref (i + j)) in
    Weak.set watched i (Some items);
    perform Park;
    List.fold_left (fun total r -> total + !r) 0 items
  in
  ignore (try body () with effect Park, k -> parked := k :: !parked; 0)

let alive () = List.length (List.filter (Weak.check watched) (List.init 50 Fun.id))

let () =
  for i = 0 to 49 do park i done;
  Gc.compact ();
  Gc.compact ();
  Printf.printf "alive %d\n" (alive ());
  Printf.printf "resumed %d\n" (List.fold_left (fun total k -> total + continue k ()) 0 !parked);
  let k = List.hd !parked in
  (try ignore (compare k (List.nth !parked 1)) with Invalid_argument _ -> print_endline "not comparable");
  Printf.printf "tag %d\n" (Obj.tag (Obj.repr k))

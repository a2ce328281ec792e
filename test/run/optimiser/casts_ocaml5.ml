(* Nothing is inferred across Obj.magic: not shapes, not known fields, not immutability. *)
let one = Array.length Sys.argv

(* Dummies that are never looked at. *)
let[@inline never] add_if wanted (x : float) = if wanted then x +. 1. else 0.
let[@inline never] sum_if wanted (p : int * int) = if wanted then fst p + snd p else 0

type node = { key : int; next : node }

let null : node = Obj.magic 0
let rec length n node = if node == null then n else length (n + node.key) node.next

let last (items : 'a list) : 'a =
  let found = ref (Obj.magic ()) in
  List.iter (fun x -> found := x) items;
  !found

let () =
  Printf.printf "%g %g\n" (add_if false (Obj.magic 0)) (add_if true (float one));
  Printf.printf "%d %d\n" (sum_if false (Obj.obj (Obj.repr 0))) (sum_if true (one, 2));
  Printf.printf "%d\n" (length 0 { key = one; next = { key = 2; next = null } });
  Printf.printf "%g %Ld\n" (last [ 1.5; float one ]) (last [ 3L; Int64.of_int one ])

(* An array that starts from a dummy is not flat, whatever is stored in it later. *)
let filled items =
  let a = Array.make (List.length items) (Obj.magic 0) in
  List.iteri (fun i x -> a.(i) <- x) items;
  a

let () = Array.iter (Printf.printf "%g ") (Array.map sqrt (Array.of_list (Array.to_list (filled [ 4.; 9. ]))))

(* A universal array holds floats and other values side by side. *)
let () =
  let slots = Array.make 2 (Obj.repr 0) and cell = ref (Obj.repr 2.5) in
  slots.(0) <- Obj.repr (float one);
  slots.(1) <- !cell;
  cell := Obj.repr "text";
  Printf.printf "%g %g %s\n" (Obj.obj slots.(0)) (Obj.obj slots.(1)) (Obj.obj !cell)

(* Writing what the type says cannot change. *)
type 'a open_list = { head : 'a; mutable tail : 'a list }
type counter = { mutable count : int }

let[@inline never] extend n =
  let l = [ n ] in
  let before = List.length (List.tl l) in
  (Obj.magic l : int open_list).tail <- [ n + 1; n + 2 ];
  let pair = (n, n) in
  let first = fst pair in
  Obj.set_field (Obj.repr pair) 0 (Obj.repr 40);
  Printf.printf "%d %d %d %d\n" before (List.length (List.tl l)) first (Obj.obj (Obj.field (Obj.repr pair) 0))

let[@inline never] both_ways (c : counter) (view : int array) =
  c.count <- 1;
  view.(0) <- 2;
  c.count

let () =
  extend one;
  let c = { count = 0 } in
  Printf.printf "%d\n" (both_ways c (Obj.magic c))

(* A cast of a tail call is a tail call. *)
let rec ping : int -> Obj.t = fun n -> if n = 0 then Obj.repr 0.5 else Obj.magic (if n land 1 = 0 then pong (n - 1) else pong (n - 1))
and pong : int -> float = fun n -> Obj.obj (Obj.repr (ping n))

let half n = float n /. 2.
let boxed n = Obj.repr (half n)

let () =
  let cell = ref (boxed one) in
  let first : float = Obj.obj !cell in
  cell := Obj.repr 7;
  Printf.printf "%g %g %d\n" (pong 50_000_000) first (Obj.obj !cell)

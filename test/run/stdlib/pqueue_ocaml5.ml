(* Pqueue: both ends, with plain and polymorphic items. *)
let seed = ref 1
let random n = seed := ((!seed * 1103515245) + 12345) land 0x7FFFFFFF; (!seed lsr 8) mod n
let log = Buffer.create 80
let say fmt = Printf.bprintf log fmt
let int = say "%d "
let seen x = say "<%d>" x; x
let list show l = say "["; List.iter show l; say "] "
let ints = list int
let bool = say "%b "
let option show = function None -> say "None " | Some x -> say "Some "; show x
let pair f g (x, y) = f x; g y

(* Prints what [f] logs or raises on the first three inputs, and a checksum over all of them. *)
let check name inputs f =
  let sum = ref 0 in
  print_string name;
  inputs |> List.iteri (fun i x ->
    Buffer.clear log;
    (try f x with e -> say "%s " (Printexc.to_string e));
    String.iter (fun c -> sum := ((!sum * 31) + Char.code c) land 0xFFFFFF) (Buffer.contents log);
    if i < 3 then print_string (" | " ^ String.trim (Buffer.contents log)));
  Printf.printf " | %06x\n" !sum

let some_list n = List.init (random n) (fun _ -> random 30 - 10)
let lists = [] :: [ 2; 1; 2 ] :: [ min_int; 5 ] :: List.init 40 (fun i -> some_list (i + 1))
let pairs =
  ([], []) :: ([ 1; 2 ], [ 1; 4 ]) :: ([ 1 ], [ 1; 2 ])
  :: List.concat_map (fun l -> [ (l, l); (l, List.rev l); (l, some_list 6) ]) lists
let even x = seen x land 1 = 0
let half x = if even x then Some (x / 2) else None

module Least = Pqueue.MakeMin (Int)
module Greatest = Pqueue.MakeMax (Int)
module Task = struct type 'a t = float * 'a let compare (a, _) (b, _) = Float.compare a b end
module Soonest = Pqueue.MakeMinPoly (Task)
module Latest = Pqueue.MakeMaxPoly (Task)

let rec drain pop q = match pop q with None -> [] | Some x -> x :: drain pop q

let () =
  let open Least in
  let show q = ints (drain pop_min (copy q)) in
  let each name f = check name lists (fun l -> f (of_list l)) in
  each "of_list" (fun q -> show q; int (length q); bool (is_empty q));
  check "every way of building sorts" lists (fun l ->
    let added = create () in
    add_iter added List.iter l;
    List.iter (fun q -> bool (drain pop_min q = List.sort compare l)) [ added; of_list l; of_array (Array.of_list l); of_iter List.iter l ]);
  each "add min_elt" (fun q -> option int (min_elt q); int (get_min_elt q); add q 0; show q);
  each "remove_min clear" (fun q -> remove_min q; show q; clear q; show q);
  each "unordered" (fun q -> let sum = ref 0 in iter_unordered (fun x -> sum := !sum + x) q; ints [ !sum; fold_unordered ( + ) 0 q ])

let () =
  check "MakeMax" lists (fun l ->
    let open Greatest in
    let q = of_list l in
    option int (max_elt q); int (get_max_elt q); remove_max q; ints (drain pop_max q));
  check "Poly" lists (fun l ->
    let tasks f = List.map (fun x -> (float x, f x)) l in
    ints (List.map snd (drain Soonest.pop_min (Soonest.of_list (tasks Fun.id))));
    list (say "%s ") (List.map snd (drain Latest.pop_max (Latest.of_list (tasks string_of_int)))))

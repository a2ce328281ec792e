(* Dynarray: results, errors and capacity. *)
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

open Dynarray

let show a = ints (to_list a)
let each name f = check name lists (fun l -> f (of_list l))
let sized name f = check name [ -1; 0; 2; 3; 20 ] (fun n -> f (of_list [ 1; 2; 3 ]) n)
let room a = show a; say "of %d " (capacity a)

let () =
  check "make init" [ -1; 0; 2 ] (fun n -> show (make n 7); show (init n seen));
  each "get" (fun a -> int (length a); bool (is_empty a); int (get a 2));
  sized "set" (fun a i -> set a i 0; show a);
  each "get_last" (fun a -> option int (find_last a); int (get_last a));
  each "copy add_last" (fun a -> let c = copy a in add_last a 7; show a; show c);
  each "append" (fun a ->
    append a (copy a); append_array a [| 6 |]; append_list a [ 7 ]; append_seq a (Seq.return 8); append_iter a Option.iter (Some 9);
    show a);
  each "append to itself" (fun a -> append a a);
  each "pop_last" (fun a -> remove_last a; option int (pop_last_opt a); int (pop_last a); show a);
  sized "truncate" (fun a n -> truncate a n; room a);
  each "clear reset" (fun a -> clear a; room a; add_last a 1; reset a; room a);
  each "iter" (fun a -> iter int a; iteri (say "%d:%d ") a);
  each "map" (fun a -> show (map seen a); show (mapi ( + ) a));
  each "fold" (fun a -> int (fold_left (fun s x -> seen x - s) 0 a); int (fold_right (fun x s -> seen x - s) a 0));
  each "exists for_all" (fun a -> bool (exists even a); bool (for_all even a));
  each "filter" (fun a -> show (filter even a); show (filter_map half a));
  each "of_array" (fun a -> let items = to_array a in let b = of_array items in Array.fill items 0 (length a) 0; show b);
  each "to_seq" (fun a -> show (of_seq (to_seq a)); show (of_seq (to_seq_rev a)));
  each "a change while iterating" (fun a -> iter (fun _ -> remove_last a) a);
  each "a change during to_seq" (fun a -> Seq.iter (add_last a) (to_seq a));
  each "to_seq_reentrant" (fun a -> Seq.iter (fun x -> int x; if x > 1 then add_last a (x / 2)) (to_seq_reentrant a));
  each "to_seq_rev_reentrant" (fun a -> Seq.iter (fun x -> int x; remove_last a; remove_last a) (to_seq_rev_reentrant a));
  sized "ensure_capacity" (fun a n -> ensure_capacity a n; room a; ensure_extra_capacity a n; room a; fit_capacity a; room a);
  sized "set_capacity" (fun a n -> set_capacity a n; room a; add_last a 4; room a);
  check "room before the first float" [ 0; 2; 50 ] (fun n ->
    let a = create () in
    ensure_capacity a n;
    append_array a [| 0.5 |];
    for i = 1 to 1000 do add_last a (float i); if i mod 3 = 0 then remove_last a done;
    say "%g of %d" (fold_left ( +. ) 0. a) (capacity a))

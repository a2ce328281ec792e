(* List: results, exceptions and the order of callbacks. *)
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

open List

let each name f = check name lists f
let both name f = check name pairs (fun (a, b) -> f a b)
let indexed name f = check name (concat_map (fun l -> map (fun i -> (l, i)) [ -1; 0; 2; min_int; max_int ]) (tl lists)) (fun (l, i) -> f l i)
let numbered l = mapi (fun i x -> (x, i)) l
let keyed name f = each name (fun l -> f (numbered l))
let bindings = list (pair int int)
let by_key (a, _) (b, _) = Int.compare (a / 4) (b / 4)
let sub x y = seen x - seen y

let () =
  each "length" (fun l -> int (length l));
  both "compare_lengths" (fun a b -> int (compare_lengths a b));
  indexed "compare_length_with" (fun l n -> int (compare_length_with l n); int (compare_length_with [] n));
  each "cons hd tl" (fun l -> ints (cons 0 l); int (hd l));
  each "tl" (fun l -> ints (tl l));
  indexed "nth" (fun l n -> int (nth l n));
  indexed "nth_opt" (fun l n -> option int (nth_opt l n));
  each "rev" (fun l -> ints (rev l));
  check "init" [ -1; 0; 3; 20000 ] (fun n -> ints (init n seen));
  both "append" (fun a b -> ints (append a b); ints (rev_append a b));
  both "concat" (fun a b -> ints (concat [ a; []; b ]); ints (flatten [ b; a ]));
  both "equal" (fun a b -> bool (equal (fun x y -> sub x y = 0) a b));
  both "compare" (fun a b -> int (compare sub a b));
  each "iter" (fun l -> iter int l; iteri (fun i x -> int (i + x)) l);
  each "map" (fun l -> ints (map seen l));
  each "mapi" (fun l -> ints (mapi sub l));
  each "rev_map" (fun l -> ints (rev_map seen l));
  each "filter_map" (fun l -> ints (filter_map half l));
  each "concat_map" (fun l -> ints (concat_map (fun x -> if even x then [ x; 0 ] else []) l));
  each "fold_left_map" (fun l -> pair int ints (fold_left_map (fun a x -> (sub a x, a)) 0 l));
  each "fold_left" (fun l -> int (fold_left sub 0 l));
  each "fold_right" (fun l -> int (fold_right sub l 0));
  both "iter2" (iter2 (fun x y -> int (sub x y)));
  both "map2" (fun a b -> ints (map2 ( - ) a b); ints (map2 sub a b));
  both "rev_map2" (fun a b -> ints (rev_map2 sub a b));
  both "fold_left2" (fun a b -> int (fold_left2 (fun s x y -> sub x y - s) 0 a b));
  both "fold_right2" (fun a b -> int (fold_right2 (fun x y s -> sub x y - s) a b 0));
  each "for_all exists" (fun l -> bool (for_all even l); bool (exists even l));
  both "for_all2" (fun a b -> bool (for_all2 (fun x y -> sub x y = 0) a b));
  both "exists2" (fun a b -> bool (exists2 (fun x y -> sub x y < 0) a b));
  each "mem" (fun l -> bool (mem 2 l); bool (memq 2 l); bool (memq [ length l ] (map (fun x -> [ x ]) l)));
  check "mem nan" [ [ nan ]; [ 0. ]; [ -0. ] ] (fun l -> bool (mem nan l); bool (mem 0. l));
  each "find" (fun l -> option int (find_opt even l); int (find even l));
  each "find_map" (fun l -> option int (find_map half l));
  each "filter" (fun l -> ints (filter even l); ints (find_all even l));
  each "filteri" (fun l -> ints (filteri (fun i x -> even (i + x)) l));
  each "partition" (fun l -> pair ints ints (partition even l));
  each "partition_map" (fun l -> pair ints ints (partition_map (fun x -> if even x then Either.Left x else Right (-x)) l));
  keyed "assoc" (fun l -> bool (mem_assoc 2 l); option int (assoc_opt 2 l); int (assoc 2 l));
  keyed "assq" (fun l -> bool (mem_assq 2 l); option int (assq_opt 2 l); int (assq 2 l));
  keyed "remove_assoc" (fun l -> bindings (remove_assoc 2 l); bindings (remove_assq 5 l));
  keyed "split" (fun l -> pair ints ints (split l));
  both "combine" (fun a b -> bindings (combine a b));
  keyed "sort" (fun l -> bindings (sort by_key l));
  keyed "stable_sort" (fun l -> bindings (stable_sort by_key l); bindings (fast_sort Stdlib.compare l));
  check "long sorts" [ 100; 1000; 5000; 40000 ] (fun n ->
    let l = numbered (init n (fun _ -> random n)) in
    iter (fun l -> int (fold_left (fun h (_, i) -> ((h * 31) + i) land 0xFFFFFF) 0 (sort by_key l))) [ l; sort by_key l; rev (sort by_key l) ]);
  check "sort floats" [ [ 1.; nan; -1.; infinity; -0.; 0. ] ] (fun l -> list (say "%g ") (sort Stdlib.compare l));
  each "sort_uniq" (fun l -> ints (sort_uniq Int.compare l));
  both "merge" (fun a b -> bindings (merge by_key (sort by_key (numbered a)) (sort by_key (numbered b))));
  each "to_seq of_seq" (fun l -> ints (of_seq (Seq.map seen (to_seq l))))

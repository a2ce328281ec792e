(* The Seq functions that OCaml 4.13 lacks: results, and when each item is computed. *)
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

let rec source l () = match l with [] -> say "."; Seq.Nil | x :: rest -> say "(%d)" x; Seq.Cons (x, source rest)
let each name f = check name lists (fun l -> f (source l))
let both name f = check name pairs (fun (a, b) -> f (source a) (source b))
let items s = say "go "; Seq.iter int s
let first s = items (Seq.take 4 s)
let couples s = Seq.iter (fun (x, y) -> say "%d,%d " x y) s
let rows s = Seq.iter (fun row -> ints (List.of_seq row)) s
let quiet name f = check name lists (fun l -> f (List.to_seq l))

let () =
  let open Seq in
  each "is_empty uncons" (fun s -> bool (is_empty s); option (pair int items) (uncons s));
  quiet "length" (fun s -> say "%d" (length s));
  quiet "iteri fold_lefti" (fun s -> iteri (say "%d:%d ") s; int (fold_lefti (fun a i x -> a + (i * x)) 0 s));
  each "for_all exists" (fun s -> bool (for_all even s); bool (exists even s));
  quiet "find find_index" (fun s -> option int (find even s); option int (find_index (( = ) 5) s));
  quiet "find_map find_mapi" (fun s -> option int (find_map half s); option int (find_mapi (fun i x -> half (i + x + 1)) s));
  both "iter2" (iter2 (say "%d,%d "));
  both "fold_left2" (fun a b -> int (fold_left2 (fun s x y -> s + x - y) 0 a b));
  both "for_all2 exists2" (fun a b -> bool (for_all2 ( = ) a b); bool (exists2 ( < ) a b));
  both "equal compare" (fun a b -> bool (equal ( = ) a b); int (compare ( - ) a b));
  check "init" [ -1; 0; 2 ] (fun n -> items (init n seen));
  check "repeat forever ints" [ 1 ] (fun n -> first (repeat n); first (forever (fun () -> seen n)); first (ints n));
  check "iterate" [ 1 ] (fun n -> first (iterate (fun x -> 2 * seen x) n));
  each "cycle" (fun s -> first (cycle s));
  each "mapi" (fun s -> items (mapi ( + ) s));
  each "scan" (fun s -> items (scan ( + ) 0 s));
  check "take" [ -1; 0; 2; 9 ] (fun n -> items (take n (source [ 1; 2; 3 ])));
  check "drop" [ -1; 0; 2; 9 ] (fun n -> items (drop n (source [ 1; 2; 3 ])));
  each "take_while drop_while" (fun s -> items (take_while even s); items (drop_while even s));
  quiet "group" (fun s -> rows (group ( >= ) s));
  each "memoize" (fun s -> let s = memoize s in items s; items s);
  each "once" (fun s -> let s = once s in items s; try items s with Forced_twice -> say "twice");
  check "transpose" pairs (fun (a, b) -> rows (transpose (List.to_seq [ List.to_seq a; List.to_seq b ])));
  both "zip" (fun a b -> couples (zip a b));
  both "map2" (fun a b -> items (map2 ( - ) a b));
  both "interleave" (fun a b -> items (interleave a b));
  both "sorted_merge" (fun a b -> items (sorted_merge Int.compare a b));
  check "product" pairs (fun (a, b) -> couples (product (List.to_seq a) (List.to_seq b)));
  check "map_product" [ 6 ] (fun n -> couples (take n (map_product (fun x y -> (x, -y)) (ints 0) (ints 0))));
  quiet "unzip split" (fun s -> let s = zip s (ints 0) in items (fst (unzip s)); items (snd (split s)));
  quiet "partition" (fun s -> pair items items (partition even s));
  quiet "partition_map" (fun s -> pair items items (partition_map (fun x -> if x > 1 then Either.Left x else Right 0) s));
  each "dispensers" (fun s -> let next = to_dispenser s in option int (next ()); items (of_dispenser next))

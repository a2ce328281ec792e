(* Set: results, exceptions, sharing and the order of callbacks. *)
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

module S = Set.Make (Int)

let show s = ints (S.elements s)
let each name f = check name lists (fun l -> f (S.of_list l))
let both name f = check name pairs (fun (a, b) -> f (S.of_list a) (S.of_seq (List.to_seq b)))

let () =
  each "cardinal is_empty" (fun s -> int (S.cardinal s); bool (S.is_empty s));
  each "add" (fun s -> let s = S.add 3 s in show s; bool (S.add 3 s == s));
  each "remove" (fun s -> show (S.remove 2 s); bool (S.remove 99 s == s));
  check "singleton" [ 1 ] (fun x -> show (S.singleton x); show S.empty);
  both "union" (fun a b -> show (S.union a b); show (S.union a a));
  both "inter" (fun a b -> show (S.inter a b); show (S.inter a (S.add 0 a)));
  both "diff" (fun a b -> show (S.diff a b); show (S.diff b a); show (S.diff (S.add 0 a) a));
  both "disjoint" (fun a b -> bool (S.disjoint a b); bool (S.disjoint a (S.diff b a)));
  both "subset" (fun a b -> bool (S.subset a b); bool (S.subset b a); bool (S.subset (S.inter a b) a));
  both "equal compare" (fun a b -> bool (S.equal a b); int (S.compare a b); int (S.compare a (S.add 7 a)));
  each "min_elt" (fun s -> option int (S.min_elt_opt s); int (S.min_elt s));
  each "max_elt" (fun s -> option int (S.max_elt_opt s); int (S.max_elt s));
  each "choose" (fun s -> option int (S.choose_opt s); int (S.choose s));
  each "find" (fun s -> bool (S.mem 2 s); option int (S.find_opt 2 s); int (S.find 2 s));
  each "find_first" (fun s -> option int (S.find_first_opt (( < ) 1) s); int (S.find_first (( < ) 3) s));
  each "find_last" (fun s -> option int (S.find_last_opt (( > ) 3) s); int (S.find_last (( > ) 1) s));
  each "iter fold" (fun s -> S.iter int s; int (S.fold (fun x a -> seen x - a) s 0));
  each "map" (fun s -> show (S.map (fun x -> seen x * x mod 7) s); show (S.map succ s); bool (S.map Fun.id s == s));
  each "filter" (fun s -> show (S.filter even s); bool (S.filter (fun _ -> true) s == s));
  each "filter_map" (fun s -> show (S.filter_map (fun x -> half (-x)) s); bool (S.filter_map Option.some s == s));
  each "partition" (fun s -> pair show show (S.partition even s));
  each "split" (fun s -> let below, found, above = S.split 2 s in show below; bool found; show above);
  each "for_all exists" (fun s -> bool (S.for_all (( < ) (-5)) s); bool (S.exists (( = ) 5) s));
  each "to_seq" (fun s -> List.iter (fun s -> ints (List.of_seq s)) [ S.to_seq s; S.to_rev_seq s; S.to_seq_from 2 s ]);
  both "add_seq" (fun a b -> show (S.add_seq (S.to_seq a) b));
  check "churn" [ 50; 500; 5000 ] (fun range ->
    let sets = Array.make 4 S.empty and sum = ref 0 in
    for _ = 1 to 20000 do
      let a = sets.(random 4) in
      let b = sets.(random 4) in
      let x = random range in
      let s = match random 200 with
        | 0 -> S.inter a b
        | 1 -> S.union (S.diff a b) (S.map (fun y -> (y + x) mod range) b)
        | n -> if n < 30 then S.union a b else if n < 80 then S.remove x a else S.add x a in
      sum := ((!sum * 31) + S.compare s b + Bool.to_int (S.subset b s)) land 0xFFFFFF;
      sets.(random 4) <- s
    done;
    int !sum;
    Array.iter (fun s -> int (S.fold ( + ) s 0)) sets)

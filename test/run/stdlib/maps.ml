(* Map: results, exceptions, sharing and the order of callbacks. *)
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

module M = Map.Make (Int)

let of_list l = M.of_seq (List.to_seq (List.mapi (fun i k -> (k, i)) l))
let binding = pair (say "%d:") int
let show m = list binding (M.bindings m)
let each name f = check name lists (fun l -> f (of_list l))
let both name f = check name pairs (fun (a, b) -> f (of_list a) (of_list b))
let test k _ = even k

let () =
  each "cardinal is_empty" (fun m -> int (M.cardinal m); bool (M.is_empty m));
  each "add" (fun m -> let m = M.add 2 9 m in show m; bool (M.add 2 9 m == m));
  each "remove" (fun m -> show (M.remove 2 m); bool (M.remove 99 m == m));
  each "update" (fun m ->
    show (M.update 2 (function None -> Some 7 | Some _ -> None) m);
    show (M.update 1 (Option.map succ) m);
    bool (M.update 5 Fun.id m == m));
  check "singleton" [ 1 ] (fun k -> show (M.singleton k 0); show M.empty);
  both "merge" (fun a b -> show (M.merge (fun k x y -> if even k then x else y) a b));
  both "union" (fun a b -> show (M.union (fun k x y -> if k = 1 then None else Some (x - (2 * y))) a b));
  each "min_binding" (fun m -> option binding (M.min_binding_opt m); binding (M.min_binding m));
  each "max_binding" (fun m -> option binding (M.max_binding_opt m); binding (M.max_binding m));
  each "choose" (fun m -> option binding (M.choose_opt m); binding (M.choose m));
  each "find" (fun m -> bool (M.mem 2 m); option int (M.find_opt 2 m); int (M.find 2 m));
  each "find_first" (fun m -> option binding (M.find_first_opt (( < ) 1) m); binding (M.find_first (( < ) 3) m));
  each "find_last" (fun m -> option binding (M.find_last_opt (( > ) 3) m); binding (M.find_last (( > ) 1) m));
  each "iter fold" (fun m -> M.iter (say "%d:%d ") m; int (M.fold (fun k v a -> seen k + v - a) m 0));
  each "map mapi" (fun m -> show (M.map seen m); show (M.mapi (fun k v -> seen k + v) m));
  each "filter" (fun m -> show (M.filter test m); bool (M.filter (fun _ _ -> true) m == m));
  each "filter_map" (fun m -> show (M.filter_map (fun k _ -> half k) m));
  each "partition" (fun m -> pair show show (M.partition test m));
  each "split" (fun m -> let below, v, above = M.split 2 m in show below; option int v; show above);
  both "equal" (fun a b -> bool (M.equal (fun x y -> seen x = y) a b));
  both "compare" (fun a b -> int (M.compare (fun x y -> seen x - y) a b));
  each "for_all exists" (fun m -> bool (M.for_all (fun k _ -> k > -5) m); bool (M.exists (fun k v -> k = v) m));
  each "to_seq" (fun m -> List.iter (fun s -> list binding (List.of_seq s)) [ M.to_seq m; M.to_rev_seq m; M.to_seq_from 2 m ]);
  both "add_seq" (fun a b -> show (M.add_seq (M.to_seq a) b));
  check "churn" [ 50; 500; 5000 ] (fun keys ->
    let m = ref M.empty in
    for i = 1 to 20000 do
      let k = random keys in
      m := match random 300 with
        | 0 -> let below, _, above = M.split k !m in M.union (fun _ _ _ -> None) above below
        | 1 -> M.filter (fun key _ -> key mod 17 <> k mod 17) !m
        | n -> if n < 100 then M.remove k !m else M.add k i !m
    done;
    int (M.fold (fun k v h -> ((h * 31) + k + v) land 0xFFFFFF) !m (M.cardinal !m)))

(* Ordered insertions, removals and joins must leave every key within a logarithmic search. *)
let () =
  let steps = ref 0 in
  let module C = Map.Make (struct type t = int let compare a b = incr steps; compare a b end) in
  let deepest m = C.fold (fun k _ most -> steps := 0; ignore (C.find k m); max most !steps) m 0 in
  let keys = List.init 4096 Fun.id in
  let up = List.fold_left (fun m k -> C.add k () m) C.empty keys in
  let down = List.fold_left (fun m k -> C.union (fun _ _ _ -> None) (C.singleton (-k) ()) m) C.empty keys in
  let sparse = List.fold_left (fun m k -> if k land (k - 1) = 0 then m else C.remove k m) up keys in
  Printf.printf "balanced %b %b %b\n" (deepest up <= 18) (deepest down <= 18) (deepest sparse <= 6)

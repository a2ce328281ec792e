(* Array: results, exceptions and the order of callbacks, on flat float arrays too. *)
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

let each name f = check name lists (fun l -> f (Array.of_list l))
let both name f = check name pairs (fun (a, b) -> f (Array.of_list a) (Array.of_list b))
let bounds = [ 1; -1; 0; 2; 4; 5; min_int; max_int ]
let ranges name f =
  check name (List.concat_map (fun i -> List.map (fun n -> (i, n)) bounds) bounds) (fun (i, n) -> f [| 1; 2; 3; 4 |] i n)

open Array

let array a = ints (to_list a)
let floats a = list (say "%g ") (to_list a)
let bindings a = list (pair int int) (to_list a)
let minus x y = seen x - seen y

let () =
  each "length" (fun a -> int (length a));
  ranges "get set" (fun a i j -> set a j (get a i); array a);
  each "unsafe_get" (fun a -> if a <> [||] then unsafe_set a 0 (unsafe_get a (length a - 1)); array a);
  check "make" [ -1; 0; 2; max_int; 300 ] (fun n -> array (make n 7); floats (make n 0.5));
  check "create_float" [ 0; 3 ] (fun n -> let a = create_float n in fill a 0 n 1.5; floats a);
  check "init" [ -1; 0; 2; 300 ] (fun n -> array (init n seen); floats (init n float));
  check "make_matrix" [ (-1, 1); (2, 0); (2, 2) ] (fun (r, c) ->
    let m = make_matrix r c 0 in
    if c > 0 then m.(0).(0) <- 1;
    iter array m);
  both "append" (fun a b -> array (append a b); floats (append (map float a) [||]));
  both "concat" (fun a b -> array (concat [ a; [||]; b ]); floats (concat [ [||]; map float b ]));
  ranges "sub" (fun a i n -> array (sub a i n));
  each "copy" (fun a -> let b = copy a in fill a 0 (length a) 0; array b);
  ranges "fill" (fun a i n -> fill a i n 0; array a);
  ranges "blit up" (fun a i n -> blit a 0 a i n; array a);
  ranges "blit down" (fun a i n -> let a = map float a in blit a i a 0 n; floats a);
  each "iter" (fun a -> iter int a; iteri (fun i x -> int (i + x)) a);
  each "map" (fun a -> array (map seen a); array (map truncate (map (fun x -> float (x mod 99)) a)));
  each "mapi" (fun a -> array (mapi minus a));
  each "fold_left" (fun a -> int (fold_left minus 0 a));
  each "fold_right" (fun a -> int (fold_right minus a 0));
  each "fold_left_map" (fun a -> pair int array (fold_left_map (fun s x -> (minus s x, s)) 0 a));
  both "iter2" (iter2 (fun x y -> int (minus x y)));
  both "map2" (fun a b -> array (map2 minus a b));
  each "for_all exists" (fun a -> bool (for_all even a); bool (exists even a));
  both "for_all2" (fun a b -> bool (for_all2 (fun x y -> minus x y = 0) a b));
  both "exists2" (fun a b -> bool (exists2 (fun x y -> minus x y < 0) a b));
  each "mem" (fun a -> bool (mem 2 a); bool (memq 2 a); bool (mem nan (map (fun x -> sqrt (float x)) a)));
  each "find_opt" (fun a -> option int (find_opt even a));
  each "find_map" (fun a -> option int (find_map half a));
  both "combine split" (fun a b -> let c = combine a b in bindings c; pair array array (split c));
  each "sort" (fun a -> sort compare a; array a);
  each "sort floats" (fun a -> let a = map (fun x -> if x = 1 then nan else float x) a in fast_sort compare a; floats a);
  each "stable_sort" (fun a ->
    let a = mapi (fun i x -> (x, i)) a in
    stable_sort (fun (x, _) (y, _) -> compare (x / 4) (y / 4)) a;
    bindings a);
  check "long sorts" [ 100; 1000; 40000 ] (fun n ->
    let a = init n (fun i -> (random 100, string_of_int i)) in
    stable_sort (fun (x, _) (y, _) -> x - y) a;
    int (fold_left (fun h (_, s) -> ((h * 31) + int_of_string s) land 0xFFFFFF) 0 a));
  each "to_seq" (fun a -> let s = to_seq a in if a <> [||] then a.(0) <- 9; Seq.iter int s);
  each "to_seqi of_seq" (fun a -> bindings (of_seq (to_seqi a)); floats (of_seq (Seq.map float (to_seq a))));
  each "an inconsistent order loses nothing" (fun a -> sort (fun _ _ -> random 3 - 1) a; sort compare a; array a)

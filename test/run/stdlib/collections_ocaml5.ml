(* What OCaml 5 added to List, Array, Map, Set, Hashtbl, Stack and Fun. *)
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
module S = Set.Make (Int)
module Seeded = Hashtbl.MakeSeeded (struct type t = int let equal = ( = ) let seeded_hash = Hashtbl.seeded_hash end)

let array a = ints (Array.to_list a)
let arrays name f = check name lists (fun l -> f (Array.of_list l))
let past_first i x = if i > 0 then half x else None

let () =
  check "List.is_empty find_index" lists (fun l -> bool (List.is_empty l); option int (List.find_index (( = ) 5) l));
  check "List.find_mapi" lists (fun l -> option int (List.find_mapi past_first l));
  check "Array.init_matrix" [ (0, -1); (-1, 0); (2, 2); (2, 0) ] (fun (r, c) ->
    Array.iter array (Array.init_matrix r c (fun i j -> seen ((10 * i) + j))));
  check "Array.make_matrix" [ (0, -1) ] (fun (r, c) -> Array.iter array (Array.make_matrix r c 0));
  arrays "Array.map_inplace" (fun a -> Array.map_inplace (fun x -> seen x / 2) a; Array.mapi_inplace ( + ) a; array a);
  arrays "Array.find_index" (fun a -> option int (Array.find_index (( = ) 5) a); option int (Array.find_mapi past_first a));
  arrays "Array.shuffle" (fun a -> Array.shuffle ~rand:(fun n -> seen n mod 3 mod n) a; array a);
  check "Map.add_to_list" lists (fun l ->
    list (pair int ints) (M.to_list (List.fold_left (fun m x -> M.add_to_list (x land 1) x m) M.empty l)));
  check "Map.of_list" lists (fun l -> list (pair int int) (M.to_list (M.of_list (List.mapi (fun i x -> (x, i)) l))));
  check "Set.to_list" lists (fun l -> ints (S.to_list (S.of_list l)));
  check "Hashtbl.MakeSeeded" lists (fun l ->
    let t = Seeded.create ~random:true 1 in
    List.iteri (fun i k -> Seeded.add t k i) l;
    ints (Seeded.find_all t 2));
  check "Stack.drop" lists (fun l -> let s = Stack.of_seq (List.to_seq l) in try Stack.drop s; Stack.iter int s with Stack.Empty -> say "empty");
  check "Fun.compose" [ 3 ] (fun x -> int (Fun.compose succ (( * ) 2) x))

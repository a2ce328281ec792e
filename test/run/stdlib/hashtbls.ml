(* Hashtbl: results, exceptions, hash values and the order of iteration. *)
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

open Hashtbl

let of_list l = let t = create 1 in List.iteri (fun i k -> add t k i) l; t
let show t = say "{"; iter (say "%d:%d ") t; say "} "
let each name f = check name (lists @ [ List.init 200 (fun _ -> random 150) ]) (fun l -> f (of_list l))
let shape { num_bindings; num_buckets; max_bucket_length; bucket_histogram } =
  ints [ num_bindings; num_buckets; max_bucket_length ]; ints (Array.to_list bucket_histogram)

module Caseless = Make (struct
  type t = string
  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash s = -hash (String.lowercase_ascii s)
end)

let () =
  each "add length" (fun t -> show t; int (length t));
  check "create" [ -5; 17; 1000; 0; 16; min_int ] (fun n -> shape (stats (create n)));
  each "stats" (fun t -> shape (stats t));
  each "clear" (fun t -> clear t; add t 1 1; show t; shape (stats t));
  each "reset" (fun t -> reset t; add t 1 1; show t; shape (stats t));
  each "copy" (fun t -> let c = copy t in replace t 2 9; remove t 1; show c; show t);
  each "find" (fun t -> bool (mem t 2); ints (find_all t 2); option int (find_opt t 2); int (find t 2));
  each "remove" (fun t -> remove t 2; remove t 99; show t; int (length t));
  each "replace" (fun t -> replace t 2 7; replace t 99 8; show t; int (length t));
  each "fold" (fun t -> int (fold (fun k v a -> seen k + v - a) t 0));
  each "filter_map_inplace" (fun t -> filter_map_inplace (fun k v -> half (k + v)) t; show t; int (length t));
  each "to_seq" (fun t -> Seq.iter (pair int int) (to_seq t); Seq.iter int (to_seq_keys t); Seq.iter int (to_seq_values t));
  each "of_seq" (fun t -> show (of_seq (to_seq t)));
  each "add_seq replace_seq" (fun t -> let c = copy t in add_seq c (to_seq t); replace_seq c (to_seq t); show c);
  each "rebuild" (fun t -> show (rebuild t); ints (find_all (rebuild ~random:true t) 2));
  each "remove while iterating" (fun t -> iter (fun k _ -> if even k then remove t k) t; show t);
  each "grow while iterating" (fun t -> iter (fun k v -> if abs (seen k) < 999 then add t (k + 5000) v) t; show t);
  each "grow after leaving an iteration" (fun t ->
    (try iter (fun _ _ -> raise Exit) t with Exit -> ());
    for k = 1 to 40 do add t k k done;
    int (fold (fun k _ h -> ((h * 31) + k) land 0xFFFFFF) t 0));
  check "float keys" [ nan; -0.; 1.5 ] (fun x -> let t = create 1 in add t 0. 1; add t nan 2; option int (find_opt t x));
  check "hash" [ 0; -1; min_int; max_int; 1 lsl 32 ] (fun n ->
    ints [ hash n; hash (float n); hash (string_of_int n); hash (n, [ n ], Some "x"); hash [| float n |]; hash (Int64.of_int n) ]);
  check "hash_param" lists (fun l -> ints [ hash l; seeded_hash 7 l; hash_param 2 9 l; hash_param 30 100 l; seeded_hash_param 3 4 5 l ]);
  check "Make" [ [ "a"; "A"; "b" ]; List.init 99 (fun i -> String.make 2 (Char.chr (65 + (i mod 58)))) ] (fun words ->
    let open Caseless in
    let t = create 1 in
    List.iteri (fun i w -> replace t w i) words;
    add t "B" 0;
    remove t "bb";
    bool (mem t "BB"); ints (find_all t "b"); option int (find_opt t "a"); int (length t);
    filter_map_inplace (fun _ v -> if v > 60 then None else Some v) t;
    add_seq t (to_seq (of_seq (to_seq (copy t))));
    iter (say "%s:%d ") t;
    shape (stats t);
    int (find t "none"));
  check "randomize" [ () ] (fun () ->
    bool (is_randomized ());
    randomize ();
    bool (is_randomized ());
    let keys = List.init 99 Fun.id in
    let order t = List.iter (fun k -> replace t k ()) keys; List.of_seq (to_seq_keys t) in
    bool (order (create 1) = order (create 1));
    bool (order (create ~random:false 1) = order (create ~random:false 1));
    bool (List.for_all (mem (of_list keys)) keys))

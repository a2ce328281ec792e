(* The runtime's generic comparison and hash, reached where no type is known. *)
type t =
  | Leaf
  | Other
  | Int of int
  | Text of string
  | Real of float
  | Reals of float array
  | Wide of int32 * int64 * nativeint
  | Items of t array
  | Pair of t * t
  | Fault of exn

type operations = {
  order : 'a. 'a -> 'a -> int;
  tests : 'a. ('a -> 'a -> bool) list;
  hashes : 'a. ('a -> int) list;
}

let generic =
  Sys.opaque_identity
    {
      order = compare;
      tests = [ ( = ); ( <> ); ( < ); ( <= ); ( > ); ( >= ) ];
      hashes =
        [ Hashtbl.hash; (fun x -> Hashtbl.seeded_hash 77 x); (fun x -> Hashtbl.hash_param 3 5 x);
          (fun x -> Hashtbl.hash_param 500 (-1) x) ];
    }

let seed = ref 1

let random bound =
  seed := ((!seed * 1103515245) + 12345) land 0x7FFFFFFF;
  (!seed lsr 8) mod bound

let pick choices = choices.(random (Array.length choices))
let real () = pick [| 0.; -0.; 1.5; nan; infinity; neg_infinity |]

let text () =
  let common = String.make (pick [| 0; 0; 6; 7; 8; 47; 60 |]) 'x' in
  common ^ String.init (random 3) (fun _ -> pick [| '\000'; 'a'; '\255' |])

let rec value depth =
  match random (if depth = 0 then 8 else 14) with
  | 0 -> Leaf
  | 1 -> Other
  | 2 -> Int (pick [| 0; -1; 1 lsl 40; min_int; max_int |])
  | 3 -> Text (text ())
  | 4 -> Real (real ())
  | 5 -> Reals (Array.init (pick [| 0; 1; 2; 12 |]) (fun _ -> real ()))
  | 6 ->
    let a = pick [| 1l; -5l |] in
    let b = pick [| Int64.min_int; 7L; -7L |] in
    Wide (a, b, pick [| -2n; 0x100000003n |])
  | 7 -> Fault (pick [| Not_found; End_of_file; Failure "a"; Invalid_argument "a" |])
  | 8 | 9 -> Items (Array.init (random 4) (fun _ -> value (depth - 1)))
  | _ ->
    let left = value (depth - 1) in
    Pair (left, value (depth - 1))

let mix h n = ((h * 31) + n) land 0xFFFFFFF

let () =
  let values = Array.init 300 (fun i -> value (i mod 6)) in
  let over_pairs f = Array.fold_left (fun h a -> Array.fold_left (fun h b -> mix h (f a b)) h values) 0 values in
  Printf.printf "compare %d\n" (over_pairs generic.order);
  List.iter (fun test -> Printf.printf "test %d\n" (over_pairs (fun a b -> Bool.to_int (test a b)))) generic.tests;
  List.iter (fun hash -> Printf.printf "hash %d\n" (Array.fold_left (fun h v -> mix h (hash v)) 0 values)) generic.hashes

let () =
  let rec left_leaning n tree = if n = 0 then tree else left_leaning (n - 1) (Pair (tree, Leaf)) in
  Printf.printf "deep %d\n" (generic.order (left_leaning 200_000 (Int 1)) (left_leaning 200_000 (Int 2)));
  let attempt f = try string_of_int (f ()) with Invalid_argument why -> why in
  let equal a b = Bool.to_int (List.hd generic.tests a b) in
  print_endline (attempt (fun () -> generic.order (1, succ) (1, pred)));
  print_endline (attempt (fun () -> generic.order (1, succ) (2, pred)));
  let f = Sys.opaque_identity succ in
  print_endline (attempt (fun () -> generic.order f f));
  print_endline (attempt (fun () -> equal f f));
  let forced n = let l = lazy (Sys.opaque_identity n) in ignore (Lazy.force l); l in
  Printf.printf "lazy %d %b\n" (generic.order (forced 1) (forced 2)) (List.hd generic.hashes (forced 5) = Hashtbl.hash 5)

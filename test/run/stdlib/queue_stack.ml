(* Queue and Stack: results, exceptions and order. *)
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

let () =
  let open Queue in
  let show q = say "%d[" (length q); iter int q; say "] " in
  let of_list l = of_seq (List.to_seq l) in
  let each name f = check name lists (fun l -> f (of_list l)) in
  each "Queue.add" (fun q -> bool (is_empty q); add 7 q; push 8 q; show q);
  each "take" (fun q -> int (take q); int (pop q); add 7 q; show q);
  each "take_opt" (fun q -> option int (take_opt q); option int (take_opt q); add 7 q; show q);
  each "peek" (fun q -> option int (peek_opt q); int (peek q); int (top q); show q);
  each "clear copy" (fun q -> let c = copy q in clear q; add 7 q; add 8 c; show q; show c);
  each "fold" (fun q -> int (fold (fun a x -> seen x - a) 0 q));
  check "transfer" pairs (fun (a, b) -> let a = of_list a and b = of_list b in transfer a b; add 7 a; add 8 b; show a; show b);
  each "add_seq" (fun q -> add_seq q (to_seq (copy q)); show q);
  each "a sequence outlives the items' removal" (fun q -> let s = to_seq q in while take_opt q <> None do () done; Seq.iter int s);
  each "add while iterating" (fun q -> iter (fun x -> if seen x > 1 then add (x / 2) q) q);
  check "churn" [ 100000 ] (fun n ->
    let q = create () and sum = ref 0 in
    for i = 1 to n do
      if random 2 = 0 || is_empty q then add (string_of_int i) q else sum := !sum + int_of_string (take q)
    done;
    int !sum; int (length q))

let () =
  let open Stack in
  let show s = say "%d[" (length s); iter int s; say "] " in
  let each name f = check name lists (fun l -> f (of_seq (List.to_seq l))) in
  each "Stack.push" (fun s -> bool (is_empty s); push 7 s; show s; show (create ()));
  each "pop" (fun s -> option int (pop_opt s); int (pop s); show s);
  each "top" (fun s -> option int (top_opt s); int (top s); show s);
  each "clear copy" (fun s -> let c = copy s in clear s; push 7 s; show s; show c);
  each "fold" (fun s -> int (fold (fun a x -> seen x - a) 0 s));
  each "add_seq" (fun s -> add_seq s (to_seq s); show s)

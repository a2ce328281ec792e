(* Seq: results, and when each item is computed. *)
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
let items s = say "go "; Seq.iter int s

let () =
  each "empty return cons" (fun s -> items Seq.empty; items (Seq.return 1); items (Seq.cons 0 s));
  check "append" pairs (fun (a, b) -> items (Seq.append (source a) (source b)));
  each "map" (fun s -> let s = Seq.map seen s in items s; items s);
  each "filter" (fun s -> items (Seq.filter even s));
  each "filter_map" (fun s -> items (Seq.filter_map half s));
  each "flat_map" (fun s -> items (Seq.flat_map (fun x -> source (if even x then [ x; 0 ] else [])) s));
  each "concat_map" (fun s -> items (Seq.concat_map Seq.return s));
  check "concat" pairs (fun (a, b) -> items (Seq.concat (List.to_seq [ source a; Seq.empty; source b ])));
  each "fold_left" (fun s -> int (Seq.fold_left (fun a x -> seen x - a) 0 s));
  check "unfold" [ 1; 12; 64 ] (fun n -> items (Seq.unfold (fun n -> Option.map (fun h -> (n, h)) (half n)) n))

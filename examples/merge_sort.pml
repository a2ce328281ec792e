(* Sorting, with only the language and the prelude of .pml files. *)

let rec merge xs ys =
  match xs with
  | [] -> ys
  | x :: xs_rest -> (
      match ys with
      | [] -> xs
      | y :: ys_rest -> if x <= y then x :: merge xs_rest ys else y :: merge xs ys_rest)

let rec merge_pairs = function
  | first :: second :: rest -> merge first second :: merge_pairs rest
  | runs -> runs

let rec merge_all = function
  | [] -> []
  | [ sorted ] -> sorted
  | runs -> merge_all (merge_pairs runs)

let sort items = merge_all (list_map (fun item -> [ item ]) items)

let () =
  print_int_list (sort [ 1; 3; 2; 4; 5; 6; 7; 8; 9; 10 ]);
  print_int_list (sort [ 10; -9; 8; -7; 6; -5; 4; -3; 2; -1 ])

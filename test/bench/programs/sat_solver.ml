(* Backtracking search on lists: a Davis-Putnam solver for random formulas near the threshold. *)
exception Conflict

let assign literal clauses =
  List.filter_map
    (fun clause ->
       if List.mem literal clause then None
       else
         match List.filter (fun l -> l <> -literal) clause with
         | [] -> raise Conflict
         | rest -> Some rest)
    clauses

let decisions = ref 0

let shortest clauses =
  List.fold_left (fun best c -> if List.length c < List.length best then c else best) (List.hd clauses) clauses

let rec solve chosen = function
  | [] -> Some chosen
  | clauses ->
    let attempt literal =
      match assign literal clauses with
      | rest -> solve (literal :: chosen) rest
      | exception Conflict -> None
    in
    (match shortest clauses with
     | [ forced ] -> attempt forced
     | clause ->
       incr decisions;
       let literal = List.hd clause in
       (match attempt literal with None -> attempt (-literal) | found -> found))

let formula seed variables =
  let state = ref seed in
  let random n = state := (!state * 48271) mod 2147483647; !state mod n in
  let literal _ = let v = 1 + random variables in if random 2 = 0 then v else -v in
  List.init (variables * 426 / 100) (fun _ -> List.init 3 literal)

let () =
  let solved = List.init 12 (fun i -> solve [] (formula (i + 1) 70)) |> List.filter Option.is_some in
  Printf.printf "%d satisfiable, %d decisions\n" (List.length solved) !decisions

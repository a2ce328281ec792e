(* DPLL with unit propagation, on pigeonhole problems and on graph colouring. *)
module Literals = Set.Make (Int)

let assign literal clauses =
  List.filter_map (fun c -> if Literals.mem literal c then None else Some (Literals.remove (-literal) c)) clauses

let solve clauses =
  let exception Found of int list in
  let decisions = ref 0 in
  let rec search trail = function
    | [] -> raise_notrace (Found trail)
    | clauses when List.exists Literals.is_empty clauses -> ()
    | first :: _ as clauses -> (
        let go literal = search (literal :: trail) (assign literal clauses) in
        match List.find (fun c -> Literals.cardinal c = 1) clauses with
        | unit -> go (Literals.choose unit)
        | exception Not_found ->
            incr decisions;
            let literal = Literals.max_elt first in
            go literal;
            go (-literal))
  in
  match search [] (List.map Literals.of_list clauses) with
  | () -> Error !decisions
  | exception Found trail -> Ok (List.sort compare (List.filter (( < ) 0) trail))

let rec pairs = function [] -> [] | x :: rest -> List.map (fun y -> (x, y)) rest @ pairs rest

let colouring ~colours nodes edges =
  let var node colour = (node * colours) + colour + 1 in
  List.init nodes (fun n -> List.init colours (var n))
  @ List.concat_map (fun (a, b) -> List.init colours (fun c -> [ -var a c; -var b c ])) edges

let report name = function
  | Ok model -> Printf.printf "%s: %s\n" name (String.concat " " (List.map string_of_int model))
  | Error decisions -> Printf.printf "%s: impossible, after %d decisions\n" name decisions

let () =
  for n = 3 to 6 do
    report (Printf.sprintf "%d pigeons" n) (solve (colouring ~colours:(n - 1) n (pairs (List.init n Fun.id))))
  done;
  let ring = List.init 5 (fun i -> (i, (i + 1) mod 5)) in
  List.iter (fun colours -> report "ring" (solve (colouring 5 ring ~colours))) [ 2; 3 ]

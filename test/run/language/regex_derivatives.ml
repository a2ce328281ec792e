(* Regular expressions by derivatives, with a DFA built from structurally hashed states. *)
type re = Empty | Eps | Range of char * char | Cat of re * re | Alt of re list | Star of re

let cat a b = match (a, b) with Empty, _ | _, Empty -> Empty | Eps, r | r, Eps -> r | _ -> Cat (a, b)

let alt choices =
  match List.sort_uniq compare (List.concat_map (function Alt l -> l | Empty -> [] | r -> [ r ]) choices) with
  | [] -> Empty
  | [ r ] -> r
  | l -> Alt l

let star = function Empty | Eps -> Eps | Star _ as r -> r | r -> Star r

let rec nullable = function
  | Eps | Star _ -> true
  | Empty | Range _ -> false
  | Cat (a, b) -> nullable a && nullable b
  | Alt l -> List.exists nullable l

let rec derive c = function
  | Range (low, high) when low <= c && c <= high -> Eps
  | Empty | Eps | Range _ -> Empty
  | Cat (a, b) -> alt [ cat (derive c a) b; (if nullable a then derive c b else Empty) ]
  | Alt l -> alt (List.map (derive c) l)
  | Star r as whole -> cat (derive c r) whole

exception Syntax of string

let parse text =
  let rec choice input =
    match sequence Eps input with
    | r, '|' :: rest -> let s, rest = choice rest in (alt [ r; s ], rest)
    | result -> result
  and sequence so_far = function
    | ([] | ('|' | ')') :: _) as rest -> (so_far, rest)
    | input -> let r, rest = suffix (atom input) in sequence (cat so_far r) rest
  and suffix = function
    | r, '*' :: rest -> suffix (star r, rest)
    | r, '+' :: rest -> suffix (cat r (star r), rest)
    | r, '?' :: rest -> suffix (alt [ r; Eps ], rest)
    | result -> result
  and atom = function
    | '(' :: rest -> (match choice rest with r, ')' :: rest -> (r, rest) | _ -> raise (Syntax "unclosed group"))
    | '[' :: low :: '-' :: high :: ']' :: rest -> (Range (low, high), rest)
    | ('*' | '+' | '?' | '[') :: _ | [] -> raise (Syntax "misplaced operator")
    | c :: rest -> (Range (c, c), rest)
  in
  fst (choice (List.of_seq (String.to_seq text)))

let states re =
  let seen = Hashtbl.create 16 in
  let rec visit r =
    if not (Hashtbl.mem seen r) then (Hashtbl.add seen r (); String.iter (fun c -> visit (derive c r)) "ab019.")
  in
  visit re;
  Hashtbl.length seen

let () =
  [ "(a|b)*abb"; "[0-9]+(.[0-9]*)?"; "(a|b)*a(a|b)(a|b)(a|b)"; "(a"; "*" ]
  |> List.iter (fun pattern ->
         match parse pattern with
         | exception Syntax why -> Printf.printf "%-24s %s\n" pattern why
         | re ->
             let accepts s = nullable (String.fold_left (fun r c -> derive c r) re s) in
             Printf.printf "%-24s %2d states, accepts %s\n" pattern (states re)
               (String.concat " " (List.filter accepts [ "abb"; "aabb"; "10.9"; "1."; ".5"; "babab" ])))

(* Seeded random expressions and texts, through every function that matches. Each line is a digest
   of 250 outcomes; an argument gives the number of lines, and prints the outcomes instead. *)
let seed = ref 1
let below n = seed := ((!seed * 1103515245) + 12345) land 0xFFFFFFFFFFFF; (!seed lsr 20) mod n
let pick choices = choices.(below (Array.length choices))

let rec expression depth =
  match below (if depth = 0 then 3 else 9) with
  | 0 | 1 -> pick [| "a"; "b"; "c"; "A"; " "; "."; "[ab]"; "[^a]"; "[a-c]" |]
  | 2 -> pick [| "a*"; "b+"; ".*"; "[ab]*"; "c?"; "^"; "$"; "\\b"; "" |]
  | 3 | 4 | 5 -> let a = expression (depth - 1) in a ^ expression (depth - 1)
  | 6 -> let a = expression (depth - 1) in a ^ "\\|" ^ expression (depth - 1)
  | _ -> let a = expression (depth - 1) in "\\(" ^ a ^ "\\)" ^ pick [| ""; ""; "*"; "+"; "?" |]

let outcome f = try f () with e -> Printexc.to_string e

let groups () =
  String.concat ","
    (List.init 3 (fun n -> outcome (fun () -> Printf.sprintf "%d-%d" (Str.group_beginning n) (Str.group_end n))))

let trial () =
  let source = expression 3 in
  let source = if below 8 = 0 then "\\(" ^ source ^ "\\)\\1" else source in
  let e = (if below 5 = 0 then Str.regexp_case_fold else Str.regexp) source in
  let text = String.init (below 9) (fun _ -> "aaabbcA \n".[below 9]) in
  let at = below (String.length text + 1) in
  let most = below 4 in
  let piece = function Str.Text s -> "T" ^ s | Str.Delim s -> "D" ^ s in
  Printf.sprintf "%S %S %d %d: %S" source text at most @@ String.concat " / "
  @@ List.map outcome
    [ (fun () -> if Str.string_match e text at then groups () else "no");
      (fun () -> if Str.string_partial_match e text at then string_of_int (Str.match_end ()) else "no");
      (fun () -> ignore (Str.search_forward e text at); groups ());
      (fun () -> ignore (Str.search_backward e text at); groups ());
      (fun () -> Str.global_replace e "<\\0>" text);
      (fun () -> Str.replace_first e "<\\1>" text);
      (fun () -> String.concat "|" (Str.bounded_split e text most));
      (fun () -> String.concat "|" (Str.bounded_split_delim e text most));
      (fun () -> String.concat "|" (List.map piece (Str.bounded_full_split e text most))) ]

let () =
  let verbose = Array.length Sys.argv > 1 in
  for _ = 1 to if verbose then int_of_string Sys.argv.(1) else 12 do
    let outcomes = String.concat "\n" (List.init 250 (fun _ -> trial ())) in
    print_endline (if verbose then outcomes else Digest.to_hex (Digest.string outcomes))
  done

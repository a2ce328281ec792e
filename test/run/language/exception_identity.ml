(* Which exceptions are the same, and what they are called. *)
exception Plain
exception Alias = Plain
exception Payload of { code : int; mutable seen : bool }

module Fresh () = struct exception E of int end
module One = Fresh ()
module Two = Fresh ()
module Nested = struct module Inner = struct exception Deep of string * int end end

module Catch (X : sig exception A exception B end) = struct
  let name = function X.A -> "a" | X.B -> "b" | _ -> "neither"
end

module Same = Catch (struct exception A = Plain exception B = Plain end)

(* Every call has its own Stop, so the inner handler must let the outer one's through. *)
let rec nest depth outer =
  let exception Stop of int in
  try if depth = 0 then outer () else nest (depth - 1) (if depth = 2 then fun () -> raise (Stop 7) else outer)
  with Stop n -> (100 * depth) + n

let either () =
  let exception L in
  let open struct exception R = L end in
  let exception M in
  List.map (function R | M -> 1 | L -> 2 | _ -> 3) [ L; M; Exit ]

let rec count_down n = match if n = 0 then raise Exit else n with n -> count_down (n - 1) | exception Exit -> "done"
let rec retry n = try if n = 0 then "settled" else failwith "again" with Failure _ -> retry (n - 1)
let both f = match f () with None | (exception Not_found) -> "absent" | Some s -> s

let () =
  print_endline (try raise Alias with Plain -> "alias");
  print_endline (try raise (One.E 1) with Two.E _ -> "two" | One.E _ -> "one");
  print_endline (Same.name Plain ^ " " ^ Same.name Exit);
  Printf.printf "%d\n" (nest 3 (fun () -> 0));
  List.iter (Printf.printf "%d ") (either ());
  let e = Payload { code = 4; seen = false } in
  (try raise e with Payload p -> p.seen <- true);
  (match e with
  | Payload p -> (match Payload { p with code = 5 } with Payload q -> Printf.printf "%d %b\n" q.code q.seen | _ -> ())
  | _ -> ());
  print_endline (count_down 3_000_000 ^ " " ^ retry 1_000_000);
  print_endline (String.concat " " (List.map both [ (fun () -> None); (fun () -> raise Not_found); (fun () -> Some "s") ]));
  let exception Local of int in
  List.iter
    (fun e -> print_endline (Printexc.to_string e))
    [ Plain; One.E 1; Nested.Inner.Deep ("x", 2); Local 3; Exit; Queue.Empty; Not_found ];
  (try assert (1 > 2) with Assert_failure (_, line, column) -> Printf.printf "assert %d:%d\n" line column);
  let[@warning "-8"] partial (Some x) = x in
  (try partial None with Match_failure (_, line, column) -> Printf.printf "fun %d:%d\n" line column);
  (try (let [ x ] = [] in x) [@warning "-8"] with Match_failure (_, line, column) -> Printf.printf "let %d:%d\n" line column);
  try ((function 0 -> ()) [@warning "-8"]) 1 with Match_failure (_, line, _) -> Printf.printf "function %d\n" line

(* A puzzle solver: breadth-first search over keys and doors. *)
module Pos = struct
  type t = { row : int; col : int }
  let compare = Stdlib.compare
  let ( + ) a b = { row = a.row + b.row; col = a.col + b.col }
  let around p = List.map (( + ) p) [ { row = -1; col = 0 }; { row = 1; col = 0 }; { row = 0; col = -1 }; { row = 0; col = 1 } ]
end
module Seen = Set.Make (struct type t = Pos.t * int let compare = compare end)
let grid = Seq.unfold (fun () -> try Some (read_line (), ()) with End_of_file -> None) () |> Array.of_seq
let ( .@[] ) g Pos.{ row; col } = try g.(row).[col] with Invalid_argument _ -> '#'
let cells = Array.to_seqi grid |> Seq.flat_map (fun (row, s) -> Seq.map (fun (col, c) -> Pos.{ row; col }, c) (String.to_seqi s)) |> List.of_seq
let bit c = 1 lsl (Char.(code (lowercase_ascii c) - code 'a'))
let all = List.fold_left (fun m -> function _, ('a' .. 'z' as c) -> m lor bit c | _ -> m) 0 cells
let solve start =
  let exception Done of int in
  let q = Queue.create () and seen = ref Seen.empty in
  let visit d ((_, keys) as s) = if keys = all then raise_notrace (Done d) else if not (Seen.mem s !seen) then (seen := Seen.add s !seen; Queue.push (d, s) q) in
  match
    visit 0 (start, 0);
    while true do
      let d, (p, keys) = Queue.pop q in
      Pos.around p |> List.iter @@ fun n -> match grid.@[n] with
      | '#' -> ()
      | 'A' .. 'Z' as c when keys land bit c = 0 -> ()
      | 'a' .. 'z' as c -> visit (d + 1) (n, keys lor bit c)
      | _ -> visit (d + 1) (n, keys)
    done
  with () -> assert false | exception Done d -> Ok (d, Seen.cardinal !seen) | exception Queue.Empty -> Error "no way"
let () = fst (List.find (fun (_, c) -> c = '@') cells) |> solve |> Result.fold ~error:prerr_endline ~ok:(fun (d, n) -> Printf.printf "%d steps, %d states\n" d n)

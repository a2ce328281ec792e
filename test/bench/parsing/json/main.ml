(* Parses a JSON text of about 4 MB, ten times. *)
open Syntax

let text =
  let record i =
    Printf.sprintf
      {|  { "id": %d, "name": "item \"%d\"\n", "price": %d.25, "open": %b, "owner": null,
    "tags": ["red", "small", "second hand"], "size": { "width": %d, "height": -%d }, "sales": [1, 22, 333, 4444] }|}
      i i (i mod 1000) (i mod 3 = 0) (i mod 77) (i mod 13)
  in
  "[\n" ^ String.concat ",\n" (List.init 20_000 record) ^ "\n]"

let rec weight = function
  | Null | Bool _ -> 1
  | Int n -> n
  | Float x -> int_of_float x
  | String s -> String.length s
  | Array items -> List.fold_left (fun sum v -> sum + weight v) 0 items
  | Object members -> List.fold_left (fun sum (key, v) -> sum + String.length key + weight v) 0 members

let () =
  for _ = 1 to 10 do
    Printf.printf "%d\n" (weight (Parser.file Lexer.token (Lexing.from_string text)))
  done

(* Parses a program of about 2 MB in a small language, twenty times, through a buffer that is refilled. *)
open Syntax

let text =
  let definition i =
    Printf.sprintf
      {|/* Sorts the first count items,
   and says how many moved. */
function sort_%d(items, count) {
  var moved = 0;
  var i = 1; // the items before it are in order
  while (i < count && items[i] < %d) {
    if (items[i] < items[i - 1] || count == 2 * (i + 1)) { swap(items, i, i - 1); moved = moved + 1; }
    else if (-i < %d) report("still in order", i / 2);
    i = i + 1;
  }
  return moved;
}
|}
      i (i * 7) (i mod 100)
  in
  String.concat "" (List.init 5_000 definition)

let sum f = List.fold_left (fun total x -> total + f x) 0

let rec of_expr = function
  | Number n -> n
  | Text s -> String.length s
  | Name (_, at) -> at.pos_cnum - at.pos_bol
  | Negate e -> of_expr e
  | Binary (_, a, b) | Index (a, b) -> of_expr a + of_expr b
  | Call (_, args) -> sum of_expr args

let rec of_statement = function
  | Declare (_, e) | Do e -> of_expr e
  | Assign (a, b) -> of_expr a + of_expr b
  | If (test, yes, no) -> of_expr test + sum of_statement (yes :: Option.to_list no)
  | While (test, body) -> of_expr test + of_statement body
  | Return e -> sum of_expr (Option.to_list e)
  | Block body -> sum of_statement body

let () =
  for _ = 1 to 20 do
    let read = ref 0 in
    let refill buffer room =
      let n = min room (String.length text - !read) in
      Bytes.blit_string text !read buffer 0 n;
      read := !read + n;
      n
    in
    let all = Parser.file Lexer.token (Lexing.from_function refill) in
    Printf.printf "%d\n" (sum (fun d -> (snd d.span).pos_lnum + sum of_statement d.body) all)
  done

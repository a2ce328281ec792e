type token = Kwd of string | Ident of string | Int of int | Float of float | String of string | Char of char

let is_digit c = c >= '0' && c <= '9'
let is_letter = function 'a' .. 'z' | 'A' .. 'Z' | '_' | '\192' .. '\255' -> true | _ -> false
let is_in_word c = is_letter c || is_digit c || c = '\''
let is_operator c = String.contains "!%&$#+-/:<=>?@\\~^|*" c
let malformed () = raise (Stream.Error "")

(* Takes the next character if it passes a test. *)
let accept test chars = match Stream.peek chars with Some c when test c -> Stream.junk chars; Some c | _ -> None
let skips wanted chars = accept (( = ) wanted) chars <> None
let one_of set chars = Option.fold (accept (String.contains set) chars) ~none:"" ~some:string_of_char
let run test chars = String.of_seq (Seq.of_dispenser (fun () -> accept test chars))
let next chars = try Stream.next chars with Stream.Failure -> malformed ()

let number start chars =
  let whole = start ^ run is_digit chars in
  let fraction = if skips '.' chars then "." ^ run is_digit chars else "" in
  let exponent =
    if one_of "eE" chars = "" then ""
    else
      let sign = one_of "+-" chars in
      "E" ^ sign ^ run is_digit chars
  in
  if fraction ^ exponent = "" then Int (int_of_string whole) else Float (float_of_string (whole ^ fraction ^ exponent))

(* What follows a backslash. *)
let escape chars =
  let digit () = match accept is_digit chars with Some c -> Char.code c - Char.code '0' | None -> malformed () in
  match Stream.peek chars with
  | Some '0' .. '9' ->
    let hundreds = digit () in
    let tens = digit () in
    Char.chr ((100 * hundreds) + (10 * tens) + digit ())
  | _ -> ( match next chars with 'n' -> '\n' | 'r' -> '\r' | 't' -> '\t' | c -> c)

let in_string chars () =
  match Stream.next chars with '"' -> None | '\\' -> Some (escape chars) | c -> Some c

let character chars =
  let c = match next chars with '\\' -> escape chars | c -> c in
  if skips '\'' chars then Char c else malformed ()

let rec skip_comment chars =
  match Stream.next chars with
  | '*' when skips ')' chars -> ()
  | '(' when skips '*' chars -> skip_comment chars; skip_comment chars
  | _ -> skip_comment chars

let make_lexer keywords chars =
  let word text = if List.mem text keywords then Kwd text else Ident text in
  let rec token () =
    match accept (fun _ -> true) chars with
    | None -> None
    | Some (' ' | '\t' | '\n' | '\r' | '\012' | '\026') -> token ()
    | Some '(' when skips '*' chars -> skip_comment chars; token ()
    | Some '\'' -> Some (character chars)
    | Some '"' -> Some (String (String.of_seq (Seq.of_dispenser (in_string chars))))
    | Some c ->
      let start = string_of_char c in
      if is_digit c || (c = '-' && Option.fold (Stream.peek chars) ~none:false ~some:is_digit) then
        Some (number start chars)
      else if is_letter c then Some (word (start ^ run is_in_word chars))
      else if is_operator c then Some (word (start ^ run is_operator chars))
      else if List.mem start keywords then Some (Kwd start)
      else raise (Stream.Error ("Illegal character " ^ start))
  in
  Stream.from (fun _ -> token ())

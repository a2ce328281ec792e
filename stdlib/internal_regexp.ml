module Chars = struct
  (* 256 bits. Programs often compile an expression inside a loop, so sets must be quick to make. *)
  type t = bytes

  let empty () = Bytes.make 32 '\000'
  let all = Bytes.make 32 '\255'
  let byte set c = Char.code (Bytes.unsafe_get set (Char.code c lsr 3))
  let mem c set = (byte set c lsr (Char.code c land 7)) land 1 <> 0

  let add set c =
    Bytes.unsafe_set set (Char.code c lsr 3) (Char.unsafe_chr (byte set c lor (1 lsl (Char.code c land 7))))

  let single c =
    let set = empty () in
    add set c;
    set

  let combine op a b =
    let set = Bytes.create 32 in
    for i = 0 to 3 do
      Bytes.set_int64_le set (8 * i) (op (Bytes.get_int64_le a (8 * i)) (Bytes.get_int64_le b (8 * i)))
    done;
    set

  let union a b = if a == all || b == all then all else combine Int64.logor a b
  let complement set = combine Int64.logxor set all
  let disjoint a b = Bytes.equal (combine Int64.logand a b) (empty ())
end

type t =
  | Char of char
  | Among of Chars.t
  | Sequence of t list
  | Either of t * t
  | Optional of t
  | Repeated of { least : int; body : t }
  | Group of int * t
  | Same_as of int
  | At of place

and place = Line_start | Line_end | Word_edge

let is_word = function
  | 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' | '\192' .. '\214' | '\216' .. '\246' | '\248' .. '\255' -> true
  | _ -> false

let other_case = function
  | ('a' .. 'z' | 'A' .. 'Z' | '\192' .. '\214' | '\216' .. '\222' | '\224' .. '\246' | '\248' .. '\254') as c ->
    Char.unsafe_chr (Char.code c lxor 32)
  | c -> c

let character ~fold c =
  if fold && other_case c <> c then Among (Chars.union (Chars.single c) (Chars.single (other_case c)))
  else Char c

let literal ~fold text = Sequence (List.init (String.length text) (fun i -> character ~fold text.[i]))

(* class = "[" [ "^" ] item { item } "]", where only the first item may be "]". [start] is past the
   bracket. Gives the set, and where the class ends. *)
let bracketed ~fold text start =
  let length = String.length text and set = Chars.empty () in
  let negated = start < length && text.[start] = '^' in
  let first = if negated then start + 1 else start in
  let add_range low high =
    for code = Char.code low to Char.code high do
      Chars.add set (Char.unsafe_chr code);
      if fold then Chars.add set (other_case (Char.unsafe_chr code))
    done
  in
  let rec items i =
    if i >= length then failwith "[ class not closed by ]"
    else if text.[i] = ']' && i > first then i + 1
    else begin
      let is_range = i + 2 < length && text.[i + 1] = '-' && text.[i + 2] <> ']' in
      add_range text.[i] text.[if is_range then i + 2 else i];
      items (if is_range then i + 3 else i + 1)
    end
  in
  let stop = items first in
  ((if negated then Chars.complement set else set), stop)

let parse ~fold text =
  let length = String.length text and at = ref 0 and groups = ref 0 in
  let escaped c = !at + 1 < length && text.[!at] = '\\' && text.[!at + 1] = c in
  let skip count e =
    at := !at + count;
    e
  in
  (* choice = sequence { "\|" sequence } *)
  let rec choice () =
    let first = sequence [] in
    if escaped '|' then Either (first, choice (skip 2 ())) else first
  (* sequence = { atom { "?" | "*" | "+" } } *)
  and sequence earlier =
    if !at = length || escaped '|' || escaped ')' then
      match earlier with [ only ] -> only | _ -> Sequence (List.rev earlier)
    else sequence (postfixes (atom ()) :: earlier)
  and postfixes body =
    match if !at < length then text.[!at] else ' ' with
    | '?' -> postfixes (skip 1 (Optional body))
    | '*' -> postfixes (skip 1 (Repeated { least = 0; body }))
    | '+' -> postfixes (skip 1 (Repeated { least = 1; body }))
    | _ -> body
  (* An operator with nothing before it stands for itself, as does a last backslash. *)
  and atom () =
    match text.[!at] with
    | '.' -> skip 1 (Among (Chars.complement (Chars.single '\n')))
    | '^' -> skip 1 (At Line_start)
    | '$' -> skip 1 (At Line_end)
    | '[' ->
      let set, stop = bracketed ~fold text (!at + 1) in
      at := stop;
      Among set
    | '\\' when !at + 1 < length -> after_backslash (skip 2 text.[!at + 1])
    | c -> skip 1 (character ~fold c)
  and after_backslash = function
    | '(' ->
      incr groups;
      let number = !groups in
      let body = choice () in
      if escaped ')' then skip 2 (Group (number, body)) else failwith "\\( group not closed by \\)"
    | '1' .. '9' as digit -> Same_as (Char.code digit - Char.code '0')
    | 'b' -> At Word_edge
    | c -> character ~fold c
  in
  let whole = choice () in
  if !at < length then failwith "spurious \\) in regular expression";
  (whole, !groups)

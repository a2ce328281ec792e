module Regexp = Internal_regexp
module Matcher = Internal_matcher

let between text start stop = String.sub text start (stop - start)
let string_before text position = String.sub text 0 position
let string_after text position = between text position (String.length text)
let first_chars = string_before
let last_chars text count = String.sub text (String.length text - count) count

(* Expressions *)

type regexp = Matcher.t

let compile ~fold text =
  let expression, groups = Regexp.parse ~fold text in
  Matcher.compile expression ~groups

let regexp text = compile ~fold:false text
let regexp_case_fold text = compile ~fold:true text
let regexp_string text = Matcher.compile (Regexp.literal ~fold:false text) ~groups:0
let regexp_string_case_fold text = Matcher.compile (Regexp.literal ~fold:true text) ~groups:0

let quote text =
  let quoted = Buffer.create (String.length text + 8) in
  let add c =
    if String.contains "[]*.\\?+^$" c then Buffer.add_char quoted '\\';
    Buffer.add_char quoted c
  in
  String.iter add text;
  Buffer.contents quoted

(* Matching *)

(* [bounds] are as the matcher gives them; there is no group, not even 0, after a failure. *)
type last_match = { mutable bounds : int array; mutable groups : int }

let last_match = Internal_locals.key (fun () -> { bounds = [||]; groups = -1 })

(* Notes an outcome as the last match, and tells whether it is a success. *)
let note e bounds =
  let last = Internal_locals.get last_match and found = Array.length bounds > 0 in
  last.bounds <- bounds;
  last.groups <- (if found then Matcher.groups e else -1);
  found

let within call text position =
  if position < 0 || position > String.length text then invalid_arg call else position

let string_match e text position =
  note e (Matcher.match_at e ~partial:false text (within "Str.string_match" text position))

let string_partial_match e text position =
  note e (Matcher.match_at e ~partial:true text (within "Str.string_partial_match" text position))

let start_of e bounds = if note e bounds then bounds.(0) else raise Not_found

let search_forward e text position =
  start_of e (Matcher.search_forward e text (within "Str.search_forward" text position))

let search_backward e text position =
  start_of e (Matcher.search_backward e text (within "Str.search_backward" text position))

let took_part bounds n = bounds.(2 * n) >= 0 && bounds.((2 * n) + 1) >= 0

let group call n =
  let { bounds; groups } = Internal_locals.get last_match in
  if n < 0 || n > groups then invalid_arg call
  else if took_part bounds n then (bounds.(2 * n), bounds.((2 * n) + 1))
  else raise Not_found

let group_beginning n = fst (group "Str.group_beginning" n)
let group_end n = snd (group "Str.group_end" n)

let matched_group n text =
  let start, stop = group "Str.matched_group" n in
  between text start stop

let match_beginning () = group_beginning 0
let match_end () = group_end 0
let matched_string text = matched_group 0 text

(* The first match from a position on, which is noted as the last. *)
let next_match e text position =
  if position > String.length text then None
  else
    let bounds = Matcher.search_forward e text position in
    if note e bounds then Some (bounds.(0), bounds.(1)) else None

(* Replacing *)

let add_between buffer text start stop = Buffer.add_substring buffer text start (stop - start)

let add_filled_in template buffer text =
  let { bounds; groups } = Internal_locals.get last_match and length = String.length template in
  let add_escape = function
    | '\\' -> Buffer.add_char buffer '\\'
    | '0' .. '9' as digit ->
      let n = Char.code digit - Char.code '0' in
      if n > groups || not (took_part bounds n) then failwith "Str.replace: reference to unmatched group";
      add_between buffer text bounds.(2 * n) bounds.((2 * n) + 1)
    | c ->
      Buffer.add_char buffer '\\';
      Buffer.add_char buffer c
  in
  let rec from i =
    if i < length then
      if template.[i] <> '\\' then begin
        Buffer.add_char buffer template.[i];
        from (i + 1)
      end
      else if i + 1 = length then failwith "Str.replace: illegal backslash sequence"
      else begin
        add_escape template.[i + 1];
        from (i + 2)
      end
  in
  from 0

let replace_matched template text =
  let buffer = Buffer.create 32 in
  add_filled_in template buffer text;
  Buffer.contents buffer

(* Copies the text, with [add] writing in place of the first match or of them all. After an empty
   match the search moves on by a character. *)
let rewrite ~all e add text =
  let buffer = Buffer.create (String.length text + 16) in
  let rec from copied position =
    match next_match e text position with
    | None -> copied
    | Some (start, stop) ->
      add_between buffer text copied start;
      add buffer text;
      if all then from stop (if start = stop then stop + 1 else stop) else stop
  in
  add_between buffer text (from 0 0) (String.length text);
  Buffer.contents buffer

let add_result f buffer text = Buffer.add_string buffer (f text)
let global_replace e template text = rewrite ~all:true e (add_filled_in template) text
let replace_first e template text = rewrite ~all:false e (add_filled_in template) text
let global_substitute e f text = rewrite ~all:true e (add_result f) text
let substitute_first e f text = rewrite ~all:false e (add_result f) text

(* Splitting *)

(* Folds [cut] over the pieces from [start] on, giving it each one's start and stop and where the
   delimiter after it ends; the last has none. An empty match at the start of a piece is no
   delimiter. The piece after a delimiter that ends the text counts only if [keep_last]. *)
let fold_pieces ~keep_last e text start most cut =
  let length = String.length text in
  let delimiter start =
    match next_match e text start with
    | Some (_, stop) when stop = start -> next_match e text (start + 1)
    | found -> found
  in
  let rec from start left pieces =
    if start = length && not keep_last then pieces
    else
      match if left = 1 then None else delimiter start with
      | None -> cut pieces start length None
      | Some (stop, next) -> from next (left - 1) (cut pieces start stop (Some next))
  in
  List.rev (from start most [])

let add_piece text pieces start stop (_ : int option) = between text start stop :: pieces

let bounded_split e text most =
  let start = if string_match e text 0 then match_end () else 0 in
  fold_pieces ~keep_last:false e text start most (add_piece text)

let bounded_split_delim e text most =
  if text = "" then [] else fold_pieces ~keep_last:true e text 0 most (add_piece text)

type split_result = Text of string | Delim of string

let bounded_full_split e text most =
  fold_pieces ~keep_last:false e text 0 most (fun pieces start stop next ->
      let pieces = if start < stop then Text (between text start stop) :: pieces else pieces in
      match next with Some next -> Delim (between text stop next) :: pieces | None -> pieces)

let split e text = bounded_split e text 0
let split_delim e text = bounded_split_delim e text 0
let full_split e text = bounded_full_split e text 0

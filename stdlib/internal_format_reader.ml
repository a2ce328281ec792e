open Internal_format

type reader = { text : string; mutable at : int; limit : int }

let invalid r at why =
  failwith ("invalid format " ^ quote_string r.text ^ ": at character number " ^ string_of_int at ^ ", " ^ why)

let is_at r chars = r.at < r.limit && String.contains chars r.text.[r.at]
let got r chars = is_at r chars && (r.at <- r.at + 1; true)

let next r =
  if r.at >= r.limit then invalid r r.limit "unexpected end of format";
  r.at <- r.at + 1;
  r.text.[r.at - 1]

let since r start = String.sub r.text start (r.at - start)

let number r =
  let start = r.at in
  while got r "0123456789" do () done;
  if r.at - start > 9 then invalid r start "this number is too large";
  if r.at = start then 0 else int_of_string (since r start)

let rec flags r style =
  let flag =
    if got r "-" then left
    else if got r "0" then zeros
    else if got r "+" then plus
    else if got r " " then space
    else if got r "#" then alternate
    else 0
  in
  if flag = 0 then style else flags r (style lor flag)

(* Reads what comes between a [%] and its letter. *)
let modifiers r =
  let style = flags r (if got r "_" then skip else 0) in
  let c =
    if got r "*" then { style = style lor has_width lor width_argument; width = 0; precision = 0 }
    else if is_at r "123456789" || style land zeros <> 0 then { style = style lor has_width; width = number r; precision = 0 }
    else { style; width = 0; precision = 0 }
  in
  if not (got r ".") then c
  else if got r "*" then { c with style = c.style lor has_precision lor precision_argument }
  else { c with style = c.style lor has_precision; precision = number r }

let set r =
  let negated = got r "^" in
  let bits = Bytes.make 32 (if negated then '\255' else '\000') in
  let mark c =
    let old = Char.code (Bytes.get bits (c / 8)) and bit = 1 lsl (c mod 8) in
    Bytes.set bits (c / 8) (Char.chr (if negated then old land lnot bit else old lor bit))
  in
  let member () =
    let c = next r in
    Char.code (if c = '%' && is_at r "%@" then next r else c)
  in
  let rec members () =
    let low = member () in
    let is_range = r.at + 1 < r.limit && r.text.[r.at + 1] <> ']' && got r "-" in
    for c = low to if is_range then member () else low do mark c done;
    if not (got r "]") then members ()
  in
  members ();
  Bytes.to_string bits

(* Reads up to two numbers and a closing [>], or else nothing. *)
let numbers r =
  let start = r.at in
  let rec more found =
    while got r " " do () done;
    if got r "-" then more (-number r :: found)
    else if is_at r "0123456789" then more (number r :: found)
    else if found <> [] && List.length found <= 2 && got r ">" then List.rev found
    else (r.at <- start; [])
  in
  more []

let rec until r closer found =
  let start = r.at in
  if r.at >= r.limit && closer = None then List.rev found
  else
    match next r with
    | '%' when r.at < r.limit && Some r.text.[r.at] = closer -> r.at <- r.at + 1; List.rev found
    | '%' -> until r closer (conversion r :: found)
    | '@' -> until r closer (directive r start :: found)
    | _ ->
      while r.at < r.limit && not (is_at r "%@") do r.at <- r.at + 1 done;
      until r closer (Text (since r start) :: found)

and conversion r =
  let c = modifiers r in
  let lettered ?(keep = -1) ?(size = 0) letter = { c with style = c.style land keep lor size lor Char.code letter } in
  match next r with
  | ('%' | '@') as literal -> Text (char literal)
  | ',' -> Text ""
  | '!' -> Flush
  | '[' -> Set (lettered '[', set r)
  | '{' -> Nested (lettered '{', until r (Some '}') [])
  | '(' -> Nested (lettered '(', until r (Some ')') [])
  | ('l' | 'L' | 'n') as size when is_at r "diuxXo" ->
    Conversion (lettered ~size:(match size with 'l' -> size32 | 'L' -> size64 | _ -> size_native) (next r))
  | letter when String.contains "diuxXofFeEgGhH" letter -> Conversion (lettered letter)
  | ('s' | 'S' | 'b' | 'B') as letter ->
    Conversion (lettered ~keep:(skip lor left lor has_width lor width_argument) (if letter = 'b' then 'B' else letter))
  | 'c' when c.width = 0 -> Conversion (lettered ~keep:(skip lor has_width) 'c')
  | letter when String.contains "cCatrlnNL" letter -> Conversion (lettered ~keep:skip (if letter = 'L' then 'N' else letter))
  | letter -> invalid r (r.at - 1) ("invalid conversion \"%" ^ char letter ^ "\"")

and directive r start =
  if r.at + 1 < r.limit && String.sub r.text r.at 2 = "%%" then (r.at <- r.at + 2; Directive ("@%", 0, 0))
  else if r.at >= r.limit || is_at r "%" then Text "@"
  else
    let finish default = function
      | [] -> r.at <- start + 2; Directive (since r start, default, 0)
      | [ a ] -> Directive (since r start, a, 0)
      | a :: b :: _ -> Directive (since r start, a, b)
    in
    match next r with
    | '[' | '{' -> let opening = since r start in Opening (opening, description r)
    | ' ' -> finish 1 []
    | ';' -> finish 1 (if got r "<" then numbers r else [])
    | '<' -> finish 0 (numbers r)
    | _ -> finish 0 []

and description r =
  match String.index_from_opt r.text r.at '>' with
  | Some last when is_at r "<" && last < r.limit ->
    let inner = { r with limit = last + 1 } in
    r.at <- last + 1;
    until inner None []
  | _ -> []

let pieces text = until { text; at = 0; limit = String.length text } None []

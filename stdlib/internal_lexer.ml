open Lexing

type 'a handler = (lexbuf -> 'a) -> lexbuf -> 'a
type table = { cells : string; width : int; pauses : bool }

let ( + ) (a : int) b = a + b
let ( >= ) (a : int) b = a >= b
let text lexbuf = lexbuf.lex_buffer

(* A program may have set the fields to anything, and bytes are read unchecked. *)
let[@inline] limit lexbuf = Int.min lexbuf.lex_buffer_len (Bytes.length lexbuf.lex_buffer)
let byte = Internal_bytes.get

let[@inline] remember lexbuf i clause =
  lexbuf.lex_last_pos <- i;
  lexbuf.lex_last_action <- clause

let[@inline] start lexbuf =
  let i = Int.max 0 lexbuf.lex_curr_pos in
  lexbuf.lex_start_pos <- i;
  remember lexbuf i (-1);
  i

let[@inline] has set c = String.unsafe_get set (Char.code c) <> '\000'

let[@inline] skip set text limit i =
  let i = ref i in
  while !i < limit && has set (byte text !i) do
    incr i
  done;
  !i

let[@inline] accept lexbuf i clause =
  lexbuf.lex_curr_pos <- i;
  clause

let[@inline] backtrack lexbuf = accept lexbuf lexbuf.lex_last_pos lexbuf.lex_last_action
let eof = 256
let[@inline] cell table i = Internal_bytes.get16 (Internal_bytes.of_string table.cells) (2 * i)
let[@inline] row table state = eof + 1 + (state * table.width)
let[@inline] matched table state = cell table (row table state) - 1
let[@inline] ends table state = cell table (row table state + 1) = 1
let[@inline] column table symbol = 2 + cell table symbol
let[@inline] next table state symbol = cell table (row table state + column table symbol) - 1

let[@inline never] rec run table lexbuf state i =
  let clause = matched table state in
  if ends table state then accept lexbuf i clause
  else begin
    if clause >= 0 then remember lexbuf i clause;
    if i < limit lexbuf then
      let state = next table state (Internal_bytes.get8 lexbuf.lex_buffer i) in
      if state < 0 then backtrack lexbuf else run table lexbuf state (i + 1)
    else if lexbuf.lex_eof_reached then begin
      let state = next table state eof in
      if state < 0 then backtrack lexbuf
      else begin
        (* The end has been consumed, and a terminal may have more to give after it. *)
        lexbuf.lex_eof_reached <- false;
        run table lexbuf state i
      end
    end
    else begin
      lexbuf.lex_curr_pos <- i;
      if table.pauses then -2 - state else refill table lexbuf state
    end
  end

(* Refilling may move the text, and moves [lex_curr_pos] with it. *)
and refill table lexbuf state =
  lexbuf.refill_buff lexbuf;
  run table lexbuf state (Int.max 0 lexbuf.lex_curr_pos)

let[@inline] finish lexbuf clause =
  let p = lexbuf.lex_curr_p in
  if clause >= 0 && p != dummy_pos then begin
    lexbuf.lex_start_p <- p;
    lexbuf.lex_curr_p <- { p with pos_cnum = lexbuf.lex_abs_pos + lexbuf.lex_curr_pos }
  end;
  clause

let resume table lexbuf paused = finish lexbuf (refill table lexbuf (-2 - paused))
let[@inline never] no_match () = failwith "lexing: empty token"

let[@inline never] bindings table trail count lexbuf =
  let trail i = Int32.to_int (Internal_bytes.get32 (Internal_bytes.of_string trail) (4 * i)) in
  let start = lexbuf.lex_start_pos and stop = lexbuf.lex_curr_pos in
  let tags = Array.make count (-1) in
  (* Goes back over an arrival at index [i], and returns the node that it came from. A tag that is
     passed twice keeps its later place. *)
  let retrace arrivals node i =
    let at = ref (trail (arrivals + (2 * node) + 1)) in
    while trail !at > 0 do
      if tags.(trail !at - 1) < 0 then tags.(trail !at - 1) <- i;
      incr at
    done;
    trail (arrivals + (2 * node))
  in
  let trail_row state = 1 + (state * table.width) in
  let rec back node = function
    | [] -> ignore (retrace (trail 0) node start)
    | (arrivals, i) :: earlier -> back (retrace arrivals node i) earlier
  in
  let rec forward state i path =
    if i < stop then step state (Bytes.get_uint8 lexbuf.lex_buffer i) (i + 1) path
    else if matched table state < 0 || (i >= limit lexbuf && matches_eof state) then step state eof i path
    else back (trail (trail_row state)) path
  and matches_eof state =
    let after = next table state eof in
    after >= 0 && after <> state && matched table after >= 0
  and step state symbol i path =
    forward (next table state symbol) i ((trail (trail_row state + column table symbol), i) :: path)
  in
  forward 0 start [];
  tags

let tag (tags : int array) i = tags.(i)
let after_start lexbuf n = lexbuf.lex_start_pos + n
let before_end lexbuf n = lexbuf.lex_curr_pos - n
let char lexbuf i = Bytes.get lexbuf.lex_buffer i
let[@inline never] string lexbuf i j = Bytes.sub_string lexbuf.lex_buffer i (j - i)
let char_option lexbuf i = if i < 0 then None else Some (char lexbuf i)
let string_option lexbuf i j = if i < 0 then None else Some (string lexbuf i j)

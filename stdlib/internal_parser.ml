module Parsing = Parsing
module Rule = Internal_rule

exception Parse_error = Parsing.Parse_error

type stack = Rule.symbols
type table = { actions : string; width : int; starts : int }

type 'token engine =
  exn -> table -> ('token -> int) -> (int -> stack -> stack) ->
    int -> (Lexing.lexbuf -> 'token) -> Lexing.lexbuf -> stack

let[@inline] cell table i = Internal_bytes.get16 (Internal_bytes.of_string table) (2 * i)
let[@inline] value (stack : stack) = Obj.obj stack.value

module Stack = struct
  let value = value
  let[@inline] below (stack : stack) = stack.below
  let[@inline] start (stack : stack) = stack.start
  let[@inline] stop (stack : stack) = stack.stop
  let[@inline] offset (p : Lexing.position) = p.pos_cnum
  let[@inline] unless_empty (start : Lexing.position) stop other = if start != stop then start else other
  let[@inline never] reducing stack length = Rule.reducing stack length

  let[@inline never] push gotos base (below : stack) (first : stack) (last : stack) value : stack =
    { start = first.start; stop = last.stop; below; state = cell gotos (base + below.state); value }

  let[@inline never] push_empty gotos base (below : stack) value : stack =
    { start = below.stop; stop = below.stop; below; state = cell gotos (base + below.state); value }

  let[@inline] reduced gotos base below first last value = push gotos base below first last (Obj.repr value)
  let[@inline] reduced_empty gotos base below value = push_empty gotos base below (Obj.repr value)
end

module Entry = struct
  let unread = 0
  let error = 1
  let fail = 0
  let[@inline] entry table (stack : stack) terminal = cell table.actions ((stack.state * table.width) + terminal)
  let on_error table stack = entry table stack (table.width - 1)
  let[@inline] is_shift entry = entry land 1 = 1
  let[@inline] target entry = entry lsr 1
  let[@inline] production entry = (entry lsr 1) - 1
end

open Entry

let[@inline] menhir legacy rejection table terminal_of reduce first lexer (lexbuf : Lexing.lexbuf) =
  (* The lookahead's span is taken when it is read, since an action may run the lexer too. *)
  let rec read stack =
    let token = lexer lexbuf in
    step stack (terminal_of token) (Obj.repr token) lexbuf.lex_start_p lexbuf.lex_curr_p
  and step stack terminal value start stop =
    let next = entry table stack terminal in
    if is_shift next then
      let stack = { Rule.start; stop; below = stack; state = target next; value } in
      if terminal = error && not legacy then conclude stack
      else if entry table stack unread = fail then read stack
      else step stack unread value start stop
    else if next <> fail then
      if production next < table.starts then stack else step (reduce (production next) stack) terminal value start stop
    else if terminal = unread then read stack
    else if terminal <> error then step stack error value start stop
    else pop stack value start stop
  (* Under the simplified strategy `error` ends a production, whose action should raise before any
     more is read. If it returns, as those written for the legacy strategy may, parsing goes on. *)
  and conclude stack =
    let next = entry table stack error in
    if next = fail then raise rejection
    else step (reduce (production next) stack) unread stack.value stack.start stack.stop
  and pop stack value start stop =
    if (not legacy) || Rule.is_bottom stack then raise rejection
    else if on_error table stack.below = fail then pop stack.below value start stop
    else step stack.below error value start stop
  in
  let here = lexbuf.lex_curr_p in
  step (Rule.bottom here first) unread (Obj.repr ()) here here

(* After an error, ocamlyacc's parsers report no other until they have shifted this many tokens. *)
let just_recovered = 3

let[@inline] yacc report eof rejection table terminal_of reduce first lexer (lexbuf : Lexing.lexbuf) =
  let rec step stack terminal value start stop quiet =
    let next = entry table stack terminal in
    if is_shift next then
      step { Rule.start; stop; below = stack; state = target next; value } unread value start stop (quiet - 1)
    else if next <> fail then
      if production next < table.starts then stack
      else
        match reduce (production next) stack with
        | stack -> step stack terminal value start stop quiet
        (* With `error` just shifted, ocamlyacc's parsers go on as if the action had given a value. *)
        | exception Parse_error when quiet < just_recovered -> recover (Rule.rhs 1) terminal value start stop quiet
    else if terminal = unread then
      let token = lexer lexbuf in
      step stack (terminal_of token) (Obj.repr token) lexbuf.lex_start_p lexbuf.lex_curr_p quiet
    else begin
      if quiet <= 0 then report "syntax error";
      recover stack terminal value start stop quiet
    end
  (* Goes down to a state that can shift `error`. If that has just been done, it is the lookahead
     that is in the way. *)
  and recover stack terminal value start stop quiet =
    let next = entry table stack error in
    if quiet = just_recovered then
      if terminal = eof && eof <> unread then raise rejection else step stack unread value start stop quiet
    else if is_shift next then
      step { Rule.start; stop; below = stack; state = target next; value } terminal value start stop just_recovered
    else if Rule.is_bottom stack then raise rejection
    else recover stack.below terminal value start stop quiet
  in
  let here = lexbuf.lex_curr_p in
  Rule.nested (fun () -> step (Rule.bottom here first) unread (Obj.repr ()) here here 0)

let raise = raise
let[@inline never] impossible () = assert false
let rev = List.rev
let flatten = List.flatten
let append = List.append

(* The tables are those of Berkeley yacc: an LALR(1) automaton whose rows overlap in [table]. *)

module Rule = Internal_rule

let symbol_start_pos = Rule.symbol_start
let symbol_end_pos = Rule.symbol_stop
let rhs_start_pos n = (Rule.rhs n).start
let rhs_end_pos n = (Rule.rhs n).stop
let symbol_start () = (symbol_start_pos ()).pos_cnum
let symbol_end () = (symbol_end_pos ()).pos_cnum
let rhs_start n = (rhs_start_pos n).pos_cnum
let rhs_end n = (rhs_end_pos n).pos_cnum
let clear_parser () = ()
let parse_error (_ : string) = ()

exception Parse_error
exception YYexit of Obj.t

type parser_env = Rule.symbols

type parse_tables = {
  actions : (parser_env -> Obj.t) array;
  transl_const : int array;
  transl_block : int array;
  lhs : string;
  len : string;
  defred : string;
  dgoto : string;
  sindex : string;
  rindex : string;
  gindex : string;
  tablesize : int;
  table : string;
  check : string;
  error_function : string -> unit;
  names_const : string;
  names_block : string;
}

let peek_val stack n = Obj.obj (Rule.drop n stack).value

(* Tables and tokens *)

let[@inline] cell table i = String.get_int16_le table (2 * i)

(* The entry for [column] in the row that [index] gives for [row], or -1. *)
let[@inline] entry t index row column =
  let base = cell index row in
  let i = base + column in
  if base <> 0 && i >= 0 && i <= t.tablesize && cell t.check i = column then cell t.table i else -1

let no_token = -1
let end_token = 0
let error_token = 256
let number_of t token = if Obj.is_block token then t.transl_block.(Obj.tag token) else t.transl_const.(Obj.obj token)
let failed_at : (Obj.t -> bool) ref = ref (fun _ -> false)
let is_current_lookahead token = !failed_at (Obj.repr token)

(* Tracing *)

let tracing = ref false

let set_trace on =
  let before = !tracing in
  tracing := on;
  before

let[@inline never] report state text = prerr_endline ("State " ^ string_of_int state ^ ": " ^ text)
let[@inline] note text = if !tracing then prerr_endline (text ())

let[@inline never] describe t token =
  let name names i = Option.value (List.nth_opt (String.split_on_char '\000' names) i) ~default:"<unknown token>" in
  if Obj.is_int token then name t.names_const (Obj.obj token)
  else
    let value = Obj.field token 0 in
    let text =
      if Obj.is_int value then string_of_int (Obj.obj value)
      else if Obj.tag value = Obj.string_tag then Obj.obj value
      else if Obj.tag value = Obj.double_tag then Printf.sprintf "%g" (Obj.obj value)
      else "_"
    in
    name t.names_block (Obj.tag token) ^ "(" ^ text ^ ")"

(* The automaton *)

type parser = {
  t : parse_tables;
  lexer : Lexing.lexbuf -> Obj.t;
  lexbuf : Lexing.lexbuf;
  mutable token : int; (* the lookahead, or [no_token] once it has been shifted *)
  mutable value : Obj.t; (* this and its span outlast the token, and serve the error token *)
  mutable start : Lexing.position;
  mutable stop : Lexing.position;
  mutable quiet : int; (* how many more tokens must be shifted before an error is reported *)
}

let just_recovered = 3

let read p state =
  let token = p.lexer p.lexbuf in
  p.start <- p.lexbuf.lex_start_p;
  p.stop <- p.lexbuf.lex_curr_p;
  p.token <- number_of p.t token;
  p.value <- (if Obj.is_block token then Obj.field token 0 else Obj.repr ());
  if !tracing then report state ("read token " ^ describe p.t token)

let rec step p state stack =
  match cell p.t.defred state with
  | 0 ->
    if p.token = no_token then read p state;
    let target = entry p.t p.t.sindex state p.token in
    if target >= 0 then begin
      p.token <- no_token;
      if p.quiet > 0 then p.quiet <- p.quiet - 1;
      shift p state target stack
    end
    else
      let rule = entry p.t p.t.rindex state p.token in
      if rule >= 0 then reduce p state rule stack
      else begin
        if p.quiet = 0 then p.t.error_function "syntax error";
        recover p state stack
      end
  | rule -> reduce p state rule stack

and shift p state target below =
  if !tracing then report state ("shift to state " ^ string_of_int target);
  step p target { Rule.state = target; value = p.value; start = p.start; stop = p.stop; below }

and reduce p state rule stack =
  if !tracing then report state ("reduce by rule " ^ string_of_int rule);
  let length = cell p.t.len rule and symbol = cell p.t.lhs rule in
  let below = Rule.drop length stack in
  let start = if length = 0 then stack.stop else (Rule.drop (length - 1) stack).start in
  let target = match entry p.t p.t.gindex symbol below.state with -1 -> cell p.t.dgoto symbol | s -> s in
  Rule.reducing stack length;
  match p.t.actions.(rule) stack with
  | value -> step p target { Rule.state = target; value; start; stop = stack.stop; below }
  | exception Parse_error -> recover p target (Rule.drop (length - 1) stack)

(* Unwinds to a state that can shift the error token. If that has just been done, it is the
   lookahead that is in the way. *)
and recover p state stack =
  if p.quiet < just_recovered then begin
    p.quiet <- just_recovered;
    unwind p state stack
  end
  else if p.token = end_token then raise Parse_error
  else begin
    note (fun () -> "Discarding last token read");
    p.token <- no_token;
    step p state stack
  end

and unwind p state stack =
  let here = stack.Rule.state in
  match entry p.t p.t.sindex here error_token with
  | -1 when not (Rule.is_bottom stack) ->
    note (fun () -> "Discarding state " ^ string_of_int here);
    unwind p state stack.below
  | -1 ->
    note (fun () -> "No more states to discard");
    raise Parse_error
  | target ->
    note (fun () -> "Recovering in state " ^ string_of_int here);
    shift p state target stack

(* The entry point's number is the first token, which the grammar's own start rule expects. *)
let[@inline never] run t entry_point lexer (lexbuf : Lexing.lexbuf) =
  let here = lexbuf.lex_curr_p in
  let p = { t; lexer; lexbuf; token = entry_point; value = Obj.repr (); start = here; stop = here; quiet = 0 } in
  match Rule.nested (fun () -> step p 0 (Rule.bottom here 0)) with
  | result | (exception YYexit result) -> result
  | exception e ->
    let token = p.token in
    failed_at := (fun other -> number_of t other = token);
    raise e

let yyparse t entry_point lexer lexbuf = Obj.obj (run t entry_point (fun b -> Obj.repr (lexer b)) lexbuf)

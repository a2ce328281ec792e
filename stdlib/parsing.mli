(** What the actions of an ocamlyacc grammar may ask, and the engine for the tables that ocamlyacc
    generates. *)

val symbol_start : unit -> int
(** The offset at which the rule that is being reduced starts. *)

val symbol_end : unit -> int
(** The offset just after that rule. *)

val rhs_start : int -> int
(** The offset at which the rule's nth symbol starts, counting from 1. *)

val rhs_end : int -> int
(** The offset just after the rule's nth symbol. *)

val symbol_start_pos : unit -> Lexing.position
(** Like [symbol_start], as a position. *)

val symbol_end_pos : unit -> Lexing.position
(** Like [symbol_end], as a position. *)

val rhs_start_pos : int -> Lexing.position
(** Like [rhs_start], as a position. *)

val rhs_end_pos : int -> Lexing.position
(** Like [rhs_end], as a position. *)

val clear_parser : unit -> unit
(** Does nothing: a parser keeps no values once it has ended. *)

exception Parse_error
(** The input does not follow the grammar. An action may raise it to start error recovery. *)

val set_trace : bool -> bool
(** Says whether parsers that run from tables report each step on standard error, and gives the
    previous setting. *)

(** {1 For the code that ocamlyacc generates} *)

type parser_env
(** A parser's stack. *)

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
(** An automaton, in tables of 16-bit numbers, with its actions. *)

exception YYexit of Obj.t
(** How an action accepts the input. *)

val yyparse : parse_tables -> int -> (Lexing.lexbuf -> 'a) -> Lexing.lexbuf -> 'b
(** Parses from the entry point that has this number. *)

val peek_val : parser_env -> int -> 'a
(** The value that lies so far below the top of the stack. *)

val is_current_lookahead : 'a -> bool
(** Whether the parser that last failed did so at a token with this constructor. *)

val parse_error : string -> unit
(** Does nothing. It hears of syntax errors, unless the grammar defines its own. *)

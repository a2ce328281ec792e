(** Where the symbols of the rule that is being reduced lie in the input. A parser says so here
    before each action, and [Parsing.symbol_start_pos] and its kin read it. *)

type symbols = { start : Lexing.position; stop : Lexing.position; below : symbols; state : int; value : Obj.t }
(** A parser's stack, the latest symbol first, each with the state that it led to. *)

val bottom : Lexing.position -> int -> symbols
(** The stack of a parser that starts at this position, in this state. *)

val is_bottom : symbols -> bool
(** Whether it has no symbol. *)

val drop : int -> symbols -> symbols
(** The stack without so many symbols. *)

val reducing : symbols -> int -> unit
(** Says that the next action belongs to a rule made of so many symbols from the top. *)

val nested : (unit -> 'a) -> 'a
(** Runs a parser, and then restores the rule of any action that called it. *)

val symbol_start : unit -> Lexing.position
(** The start of the rule's first symbol that is not empty, or else the rule's end. *)

val symbol_stop : unit -> Lexing.position
(** The end of the rule. *)

val rhs : int -> symbols
(** The stack from the rule's nth symbol down, counting from 1. *)

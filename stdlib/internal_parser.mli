(** What the parsers that Pocaml generates from [.mly] files run on. *)

module Parsing = Parsing

exception Parse_error
(** [Parsing.Parse_error]. *)

type stack = Internal_rule.symbols

type table = { actions : string; width : int; starts : int }
(** What to do in each state at each terminal, as [generate/grammar] lays it out. The first [starts]
    productions accept. *)

type 'token engine =
  exn -> table -> ('token -> int) -> (int -> stack -> stack) ->
    int -> (Lexing.lexbuf -> 'token) -> Lexing.lexbuf -> stack
(** A parser takes the exception for a syntax error, its table, the functions that number a token
    and reduce by a production, its first state, the lexer and the input. *)

val menhir : bool -> 'token engine
(** Behaves as Menhir's parsers do, with the legacy strategy for errors or else the simplified one. *)

val yacc : (string -> unit) -> int -> 'token engine
(** Behaves as ocamlyacc's parsers do, given [parse_error] and the number of the token [EOF]. *)

val value : stack -> 'a
(** The value of the top symbol. That of a terminal is its token. *)

(** Reading the table. *)
module Entry : sig
  val unread : int
  (** The terminal that the lookahead is from a shift until it is needed. *)

  val error : int
  (** The terminal [error]. *)

  val entry : table -> stack -> int -> int
  (** What to do at a terminal: [fail], a shift or a reduction. *)

  val on_error : table -> stack -> int
  (** The entry for [error], without the state's default reduction. *)

  val fail : int
  (** A syntax error or, at [unread], the need for a token. *)

  val is_shift : int -> bool
  (** Whether an entry is a shift. *)

  val target : int -> int
  (** The state that a shift leads to. *)

  val production : int -> int
  (** The production of a reduction. *)
end

(** What a reduction is written with. *)
module Stack : sig
  val value : stack -> 'a
  (** The value of the top symbol. *)

  val below : stack -> stack
  (** The stack without it. *)

  val start : stack -> Lexing.position
  (** Where it starts. *)

  val stop : stack -> Lexing.position
  (** Where it ends. *)

  val offset : Lexing.position -> int
  (** A position's distance from the start of the input. *)

  val unless_empty : Lexing.position -> Lexing.position -> Lexing.position -> Lexing.position
  (** [unless_empty start stop other] is [start], or [other] if that is also [stop]. *)

  val reducing : stack -> int -> unit
  (** Tells [Parsing]'s position functions of a production of some length. *)

  val reduced : string -> int -> stack -> stack -> stack -> 'a -> stack
  (** [reduced gotos base below first last value] pushes on [below] a nonterminal that runs from
      [first] to [last], and whose column in [gotos] starts at [base]. *)

  val reduced_empty : string -> int -> stack -> 'a -> stack
  (** The same for an empty production. *)
end

(** {1 Names that a grammar's header cannot hide} *)

val raise : exn -> 'a
(** [Stdlib.raise]. *)

val impossible : unit -> 'a
(** For a case that the table never leads to. *)

val rev : 'a list -> 'a list
(** [List.rev]. *)

val flatten : 'a list list -> 'a list
(** [List.flatten]. *)

val append : 'a list -> 'a list -> 'a list
(** [List.append]. *)

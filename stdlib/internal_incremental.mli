(** Menhir's incremental interface, in which the caller drives the parser step by step. A generated
    parser offers it as [MenhirInterpreter]. States are numbered otherwise than by Menhir, so what
    would reveal their numbers is left out. *)

open Lexing

module Make (Token : sig type token end) : sig
  type token = Token.token

  type 'a env
  (** A parser's stack and lookahead. It never changes, so it can be used again. *)

  type production

  type 'a checkpoint = private
    | InputNeeded of 'a env
    | Shifting of 'a env * 'a env * bool
    | AboutToReduce of 'a env * production
    | HandlingError of 'a env
    | Accepted of 'a
    | Rejected

  type strategy = [ `Legacy | `Simplified ]
  type supplier = unit -> token * position * position
  type 'a lr1state
  type element = Element : 'a lr1state * 'a * position * position -> element

  val start :
    exn -> Internal_parser.table -> (token -> int) -> (int -> Internal_parser.stack -> Internal_parser.stack) ->
    int -> ('lexer -> lexbuf -> 'a) -> position -> 'a checkpoint
  (** For generated code. The ordinary entry point is there to give the type. *)

  val offer : 'a checkpoint -> token * position * position -> 'a checkpoint
  (** Goes on from [InputNeeded]. *)

  val resume : ?strategy:strategy -> 'a checkpoint -> 'a checkpoint
  (** Goes on from [Shifting], [AboutToReduce] or [HandlingError]. *)

  val lexer_lexbuf_to_supplier : (lexbuf -> token) -> lexbuf -> supplier
  (** Gives each token of a lexer with its positions. *)

  val loop : ?strategy:strategy -> supplier -> 'a checkpoint -> 'a
  (** Parses to the end, or raises [Error]. *)

  val loop_handle : ('a -> 'b) -> ('a checkpoint -> 'b) -> supplier -> 'a checkpoint -> 'b
  (** Parses to the end or to the first error, and calls the first or the second function. *)

  val loop_handle_undo : ('a -> 'b) -> ('a checkpoint -> 'a checkpoint -> 'b) -> supplier -> 'a checkpoint -> 'b
  (** The same, but an error also gets the last [InputNeeded], which is from before any reduction that
      the wrong token caused. *)

  val shifts : 'a checkpoint -> 'a env option
  (** Goes on until a shift, and returns the parser before it, or until an error. *)

  val acceptable : 'a checkpoint -> token -> position -> bool
  (** Whether a token could come next. Finding out runs actions. *)

  val positions : 'a env -> position * position
  (** The span of the lookahead. *)

  val top : 'a env -> element option
  (** The latest symbol. *)

  val pop : 'a env -> 'a env option
  (** The parser without it. *)

  val pop_many : int -> 'a env -> 'a env option
  (** The parser without so many symbols. *)

  val get : int -> 'a env -> element option
  (** The symbol under so many. *)

  val equal : 'a env -> 'a env -> bool
  (** Whether two parsers have the very same stack. *)

  val input_needed : 'a env -> 'a checkpoint
  (** Makes a parser ask for a token. *)
end

(** What the lexers that Pocaml generates from [.mll] files run on. A scanner returns the number of
    the clause that matched, [-1] if none did, or a lower number if it has paused for input. *)

open Lexing

type 'a handler = (lexbuf -> 'a) -> lexbuf -> 'a
(** What follows [refill]. *)

type table = { cells : string; width : int; pauses : bool }
(** An automaton, as [generate/ocamllex] lays it out. It [pauses] if the lexer has a refill handler. *)

(** {1 For the states that are functions} *)

val ( + ) : int -> int -> int
(** Addition, whatever the project has opened. *)

val ( >= ) : int -> int -> bool
(** Comparison, whatever the project has opened. *)

val text : lexbuf -> bytes
(** The buffer. *)

val limit : lexbuf -> int
(** How much of the buffer is filled. *)

val byte : bytes -> int -> char
(** A byte below the limit. *)

val start : lexbuf -> int
(** Begins a token, and returns its index. *)

val has : string -> char -> bool
(** Whether a set, which has a byte for each byte, holds one. *)

val skip : string -> bytes -> int -> int -> int
(** [skip set text limit i] is the first index from [i] whose byte is not in [set], or [limit]. *)

val remember : lexbuf -> int -> int -> unit
(** Notes that up to an index a clause has matched, in case no longer match follows. *)

val accept : lexbuf -> int -> int -> int
(** Ends the token at an index, with a clause. *)

val backtrack : lexbuf -> int
(** Ends the token with the match last remembered. *)

val run : table -> lexbuf -> int -> int -> int
(** Goes on from a state and an index to the end of the token, by the table. *)

val finish : lexbuf -> int -> int
(** Moves the positions past the token if a clause matched, and returns the scanner's result. *)

(** {1 For the rules} *)

val resume : table -> lexbuf -> int -> int
(** Refills the buffer, and goes on with a scanner that has paused. *)

val no_match : unit -> 'a
(** Fails as ocamllex's lexers do. *)

(** {1 For [as]} *)

val bindings : table -> string -> int -> lexbuf -> int array
(** Given a clause's automaton, its trail and its number of tags, finds each tag's index, or [-1]. *)

val tag : int array -> int -> int
(** The index of one tag. *)

val after_start : lexbuf -> int -> int
(** The index some bytes after the start of the lexeme. *)

val before_end : lexbuf -> int -> int
(** The index some bytes before its end. *)

val char : lexbuf -> int -> char
(** The byte at an index. *)

val string : lexbuf -> int -> int -> string
(** The bytes between two indices. *)

val char_option : lexbuf -> int -> char option
(** [None] for the index [-1]. *)

val string_option : lexbuf -> int -> int -> string option
(** [None] for the index [-1]. *)

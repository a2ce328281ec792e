(** Buffers of text for lexers, such as those made from [.mll] files. *)

(** {1 Positions} *)

type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }
(** A place in a file: its name, the line, and the offsets of the line's start and of the place
    itself. The column is [pos_cnum - pos_bol]. A lexer moves only [pos_cnum] by itself. *)

val dummy_pos : position
(** A position that is no place in any file. *)

(** {1 Buffers} *)

type lexbuf = {
  refill_buff : lexbuf -> unit;
  mutable lex_buffer : bytes;
  mutable lex_buffer_len : int;
  mutable lex_abs_pos : int;
  mutable lex_start_pos : int;
  mutable lex_curr_pos : int;
  mutable lex_last_pos : int;
  mutable lex_last_action : int;
  mutable lex_eof_reached : bool;
  mutable lex_mem : int array;
  mutable lex_start_p : position;
  mutable lex_curr_p : position;
}
(** A window on the input, which begins at offset [lex_abs_pos]. The latest token runs from
    [lex_start_pos] to [lex_curr_pos] in it, and from [lex_start_p] to [lex_curr_p] in the file. *)

val from_channel : ?with_positions:bool -> in_channel -> lexbuf
(** A buffer that reads a channel. Without positions it is a little faster, and they all stay
    [dummy_pos]. *)

val from_string : ?with_positions:bool -> string -> lexbuf
(** A buffer that reads a string. *)

val from_function : ?with_positions:bool -> (bytes -> int -> int) -> lexbuf
(** A buffer that calls [read b n] for more input. That puts up to [n] bytes at the start of [b]
    and counts them: 0 at the end. *)

val set_position : lexbuf -> position -> unit
(** Says where in the file the input begins. The file's name is left as it is. *)

val set_filename : lexbuf -> string -> unit
(** Sets the name that later positions carry. *)

val with_positions : lexbuf -> bool
(** Whether the buffer keeps track of positions. *)

(** {1 For actions} *)

val lexeme : lexbuf -> string
(** The text that was matched. *)

val lexeme_char : lexbuf -> int -> char
(** The character at this index in that text. *)

val lexeme_start : lexbuf -> int
(** The offset in the input at which the match starts. *)

val lexeme_end : lexbuf -> int
(** The offset just after the match. *)

val lexeme_start_p : lexbuf -> position
(** The position at which the match starts. *)

val lexeme_end_p : lexbuf -> position
(** The position just after the match. *)

val new_line : lexbuf -> unit
(** Notes that a new line begins after the match. *)

val flush_input : lexbuf -> unit
(** Throws away what is buffered, and counts offsets from 0 again. *)

(** {1 For the code that ocamllex generates} *)

val sub_lexeme : lexbuf -> int -> int -> string
(** The text between two places in the window. *)

val sub_lexeme_opt : lexbuf -> int -> int -> string option
(** The same, or [None] if the first place is negative. *)

val sub_lexeme_char : lexbuf -> int -> char
(** The character at a place in the window. *)

val sub_lexeme_char_opt : lexbuf -> int -> char option
(** The same, or [None] if the place is negative. *)

type lex_tables = {
  lex_base : string;
  lex_backtrk : string;
  lex_default : string;
  lex_trans : string;
  lex_check : string;
  lex_base_code : string;
  lex_backtrk_code : string;
  lex_default_code : string;
  lex_trans_code : string;
  lex_check_code : string;
  lex_code : string;
}
(** An automaton, in tables of 16-bit numbers. *)

val engine : lex_tables -> int -> lexbuf -> int
(** Runs the automaton from a state and gives the number of the action for the longest match. A
    negative answer asks for more input, and is the state to resume from. Raises [Failure] if
    nothing matches. *)

val new_engine : lex_tables -> int -> lexbuf -> int
(** Like [engine], and also records in [lex_mem] the places that [as] binds. *)

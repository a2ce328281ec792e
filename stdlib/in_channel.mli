(** Reading from files and standard input, with [None] at the end in place of [End_of_file].
    A failure raises [Sys_error]. *)

type t = in_channel
(** Another name for [in_channel]. *)

type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock
(** How to open a file. *)

val stdin : t
(** The standard input. *)

val open_bin : string -> t
(** Opens a file for reading. *)

val open_text : string -> t
(** The same as [open_bin]: text and binary files do not differ on Linux. *)

val open_gen : open_flag list -> int -> string -> t
(** Opens a file with these flags and, if it is created, these permissions. *)

val with_open_bin : string -> (t -> 'a) -> 'a
(** Calls a function on the result of [open_bin], and closes it, even after an exception. *)

val with_open_text : string -> (t -> 'a) -> 'a
(** The same as [with_open_bin]. *)

val with_open_gen : open_flag list -> int -> string -> (t -> 'a) -> 'a
(** Like [with_open_bin], by [open_gen]. *)

val close : t -> unit
(** Closes the channel. Closing it again does nothing. *)

val close_noerr : t -> unit
(** Like [close], but ignores failures. *)

val input_char : t -> char option
(** Reads a character. *)

val input_byte : t -> int option
(** Reads a byte, as an integer from 0 to 255. *)

val input_line : t -> string option
(** Reads a line, and gives it without its newline. *)

val input_lines : t -> string list
(** Reads all the lines that are left. *)

val fold_lines : ('acc -> string -> 'acc) -> 'acc -> t -> 'acc
(** Carries a value through the lines that are left, reading one at a time. *)

val input_all : t -> string
(** Reads all that is left. *)

val input : t -> bytes -> int -> int -> int
(** [input ic b pos len] reads up to [len] bytes into [b] at [pos], and counts them. *)

val really_input : t -> bytes -> int -> int -> unit option
(** Like [input], but reads exactly [len] bytes, or gives [None]. *)

val really_input_string : t -> int -> string option
(** Reads exactly this many characters, or gives [None]. *)

val seek : t -> int64 -> unit
(** Moves to a position in the file. *)

val pos : t -> int64
(** The position of the next byte to be read. *)

val length : t -> int64
(** The size of the file. *)

val set_binary_mode : t -> bool -> unit
(** Does nothing on Linux. *)

val is_binary_mode : t -> bool
(** Always [true] on Linux. *)

val isatty : t -> bool
(** Whether the channel is a terminal. *)

[@@@added]

val input_bigarray : t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int
(** Like [input], into a Bigarray. *)

val really_input_bigarray :
  t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> unit option
(** Like [really_input], into a Bigarray. *)

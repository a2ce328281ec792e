(** Writing to files and the standard streams. A failure raises [Sys_error]. *)

type t = out_channel
(** Another name for [out_channel]. *)

type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock
(** How to open a file. *)

val stdout : t
(** The standard output. *)

val stderr : t
(** The standard error stream. *)

val open_bin : string -> t
(** Opens a file for writing, creating it or emptying it. *)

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
(** Flushes and closes the channel. Closing it again does nothing. *)

val close_noerr : t -> unit
(** Like [close], but ignores failures. *)

val output_char : t -> char -> unit
(** Writes a character. *)

val output_byte : t -> int -> unit
(** Writes the low 8 bits of an integer. *)

val output_string : t -> string -> unit
(** Writes a string. *)

val output_bytes : t -> bytes -> unit
(** Writes a byte sequence. *)

val output : t -> bytes -> int -> int -> unit
(** [output oc b pos len] writes the [len] bytes of [b] that start at [pos]. *)

val output_substring : t -> string -> int -> int -> unit
(** Like [output], from a string. *)

val flush : t -> unit
(** Writes out what the channel has buffered. *)

val flush_all : unit -> unit
(** Flushes every open channel, and ignores failures. *)

val set_buffered : t -> bool -> unit
(** With [false], has the channel flush after every write. *)

val is_buffered : t -> bool
(** Whether writes wait in a buffer, as they do at first. *)

val seek : t -> int64 -> unit
(** Moves to a position in the file. *)

val pos : t -> int64
(** The position of the next byte to be written. *)

val length : t -> int64
(** The size of the file. *)

val set_binary_mode : t -> bool -> unit
(** Does nothing on Linux. *)

val is_binary_mode : t -> bool
(** Always [true] on Linux. *)

val isatty : t -> bool
(** Whether the channel is a terminal. *)

val output_bigarray : t -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> unit
[@@added]
(** Like [output], from a Bigarray. *)

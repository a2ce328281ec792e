(** The sources that [Scanf] reads, and one function for each step of a format.

    The compiler turns a literal format into calls of these, so that a program
    holds only the conversions that it uses. A step raises [End_of_file], or
    [Scan_failure] with the position in its message. *)

exception Scan_failure of string

type source
(** A buffered input, with counts of what has been read from it. *)

(** {1 Sources} *)

val of_string : string -> source
(** Reads a string. *)
val of_function : (unit -> char) -> source
(** Reads what a function returns, until it raises [End_of_file]. *)
val of_channel : name:string -> close_at_end:bool -> in_channel -> source
(** Reads a channel. *)
val stdin : source
(** Reads standard input. *)
val name : source -> string
(** What the source reads, in words. *)
val close : source -> unit
(** Closes the source's channel, if it has one. *)
val at_start : source -> bool
(** Whether nothing has been looked at yet. *)
val at_end : source -> bool
(** Whether nothing is left. *)

(** {1 Failures} *)

val fail : source -> string -> 'a
(** Raises [Scan_failure] at the current position. *)
val located : source -> exn -> exn
(** Makes a [Scan_failure] or [Failure] into a [Scan_failure] that gives the position. *)
val cause : source -> exn -> exn
(** Undoes [located] for what a step has just raised. *)

(** {1 Steps that give no value} *)

val spaces : source -> unit
(** Skips any spaces, tabs and line ends. *)
val text : source -> string -> unit
(** Matches the literal text of a format. *)
val finished : source -> unit
(** Implements [%!]. *)

(** {1 Conversions} *)

type 'a step = source -> Internal_format.conversion -> int -> 'a
(** The integer is the code of the character after a following [@], or -1. *)

val decimal : int step
(** A plain [%d], without building a token. *)
val int : int step
(** Any conversion of an [int]. *)
val int32 : int32 step
(** Any conversion of an [int32]. *)
val int64 : int64 step
(** Any conversion of an [int64]. *)
val nativeint : nativeint step
(** Any conversion of a [nativeint]. *)
val float : float step
(** [%f], [%e] and [%g]. *)
val float_literal : float step
(** [%F]. *)
val hex_float : float step
(** [%h]. *)
val string : string step
(** [%s]. *)
val set : string -> string step
(** A set of characters, given as one bit for each. *)
val char : char step
(** [%c], and [%0c], which only looks. *)
val quoted_string : string step
(** [%S]. *)
val quoted_char : char step
(** [%C]. *)
val bool : bool step
(** [%B]. *)
val count : int step
(** [%n], [%l] and [%N]. *)

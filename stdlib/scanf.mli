(** Formatted input: [scanf " %d %s" (fun n word -> ...)].

    In a format, a space skips any run of spaces, tabs and line ends, [\n] matches a
    line end, and other text matches itself. The conversions are those of [Printf], and:
    - [%s] reads up to white space; [%s@c] reads up to the character [c], and skips it.
    - [%[a-z]] and [%[^,]] read the longest run of characters in, or not in, a set.
    - [%0c] looks at a character without reading it, and [%!] matches the end of the input.
    - [%n], [%l] and [%N] count the characters, lines and tokens so far.
    - [%r] calls a reader, which is given before the function that receives the values.
    - [_] after the [%] drops the value, and a width limits how much is read.

    Input that does not match raises [Scan_failure]; input that ends too soon, [End_of_file]. *)

(** Sources of input. *)
module Scanning : sig
  type in_channel
  (** A buffered source. *)
  type scanbuf = in_channel
  (** Another name for a source. *)
  type file_name = string
  (** The name of a file. *)
  val stdin : in_channel
  (** Standard input. It reads ahead, so do not mix it with [read_line]. *)
  val open_in : file_name -> in_channel
  (** Reads a file, or standard input for ["-"]. *)
  val open_in_bin : file_name -> in_channel
  (** Reads a file in binary mode. *)
  val close_in : in_channel -> unit
  (** Closes the file or channel behind a source. *)
  val from_file : file_name -> in_channel
  (** The same as [open_in]. *)
  val from_file_bin : string -> in_channel
  (** The same as [open_in_bin]. *)
  val from_string : string -> in_channel
  (** Reads a string. *)
  val from_function : (unit -> char) -> in_channel
  (** Reads what a function returns, until it raises [End_of_file]. *)
  val from_channel : Stdlib.in_channel -> in_channel
  (** Reads a channel from its current position. *)
  val end_of_input : in_channel -> bool
  (** Whether nothing is left to read. *)
  val beginning_of_input : in_channel -> bool
  (** Whether nothing has been read yet. *)
  val name_of_input : in_channel -> string
  (** The name of the file, or a description of another kind of source. *)
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
(** Takes a format, its readers, and a function that receives the values. *)
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c
(** A scanner whose result is an option. *)

exception Scan_failure of string
(** The input does not match the format. *)

val scanf : ('a, 'b, 'c, 'd) scanner
(** Reads from standard input. *)
val sscanf : string -> ('a, 'b, 'c, 'd) scanner
(** Reads from a string. *)
val bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner
(** Reads from a source. *)
val scanf_opt : ('a, 'b, 'c, 'd) scanner_opt
(** Like [scanf], but gives [None] if the input does not match or ends. *)
val sscanf_opt : string -> ('a, 'b, 'c, 'd) scanner_opt
(** Like [sscanf], but gives [None] if the input does not match or ends. *)
val bscanf_opt : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner_opt
(** Like [bscanf], but gives [None] if the input does not match or ends. *)
val kscanf : Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
(** Like [bscanf], but passes a failure to a function instead of raising it. *)
val ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
(** Like [kscanf], from a string. *)
val bscanf_format :
  Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
(** Reads a quoted format of the same type as a model, and passes it to a function. *)
val sscanf_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
(** Like [bscanf_format], from a string. *)
val format_from_string : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
(** Makes a format of a string. Raises [Scan_failure] unless it has the type of the model. *)
val unescaped : string -> string
(** Undoes [String.escaped]. *)

val fscanf : in_channel -> ('a, 'b, 'c, 'd) scanner
[@@removed "use `Scanf.bscanf` and `Scanf.Scanning.from_channel`"]
(** Like [bscanf], on a channel. *)

val kfscanf : in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
[@@removed "use `Scanf.kscanf` and `Scanf.Scanning.from_channel`"]
(** Like [kscanf], on a channel. *)

(** What a format is at run time, and what [Printf], [Scanf] and [Format] share.

    The compiler builds the pieces, so these types must agree with the package
    internal/format and with lower/format.go. *)

type conversion = { style : int; width : int; precision : int }
(** [style] is the conversion's letter, in the low byte, and the flags below. *)

type piece =
  | Flush
  | Text of string
  | Conversion of conversion
  | Set of conversion * string  (** one bit for each character *)
  | Nested of conversion * piece list  (** between [%(] and [%)], or the same with braces *)
  | Directive of string * int * int  (** an [@] and what follows, as written, and its numbers *)
  | Opening of string * piece list  (** of a box or a tag, and its description in angle brackets *)

(** {1 Styles} *)

val left : int
(** The flag [-]. *)
val zeros : int
(** The flag [0]. *)
val plus : int
(** The flag [+]. *)
val space : int
(** The flag that is a space. *)
val alternate : int
(** The flag [#]. *)
val skip : int
(** The flag [_]. *)
val has_width : int
(** Set when there is a width. *)
val has_precision : int
(** Set when there is a precision. *)
val width_argument : int
(** Set when the width is [*]. *)
val precision_argument : int
(** Set when the precision is [*]. *)
val size32 : int
(** Set for an [int32]. *)
val size64 : int
(** Set for an [int64]. *)
val size_native : int
(** Set for a [nativeint]. *)
val has : conversion -> int -> bool
(** Whether a conversion has any of some flags. *)
val letter : conversion -> char
(** The letter of a conversion. *)

(** {1 Formats} *)

type any
(** A value whose type only the format knows. *)

val cast : 'a -> 'b
(** Changes the type of a value, trusting the type checker's reading of the format. *)
val pieces_of : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> piece list
(** The pieces of a format. *)
val digest : piece list -> string
(** The shortest format of the same type. *)

(** {1 Printing} *)

(** One step of the output, once its arguments are known. *)
type item =
  | String of string
  | Call of (any -> any)  (** a [%a] or [%t] printer, waiting for the destination *)
  | Flushed
  | Layout of string * int * int  (** a [Directive] *)
  | Opened of string * item list  (** an [Opening] *)

val collect : (item list -> 'r) -> ('a, 'b, 'c, 'd, 'e, 'r) format6 -> 'a
(** Takes a format's arguments one by one, then hands the output to a function. *)
val discard : (unit -> 'r) -> ('a, 'b, 'c, 'd, 'e, 'r) format6 -> 'a
(** Takes a format's arguments and ignores them, then calls a function. *)
val emit : text:(string -> unit) -> call:((any -> any) -> unit) -> flush:(unit -> unit) -> item list -> unit
(** Goes through the output as [Printf] does, to which layout is plain text. *)

(** {1 What a compiled format calls}

    The first parameters are the style, the width and the precision. *)

val int : int -> int -> int -> int -> string
(** Converts an [int]. *)
val int32 : int -> int -> int -> int32 -> string
(** Converts an [int32]. *)
val int64 : int -> int -> int -> int64 -> string
(** Converts an [int64]. *)
val nativeint : int -> int -> int -> nativeint -> string
(** Converts a [nativeint]. *)
val float : int -> int -> int -> float -> string
(** Converts a [float]. *)
val pad : int -> int -> string -> string
(** Pads a string to a width. *)
val quote_string : string -> string
(** Implements [%S]. *)
val char : char -> string
(** Implements [%c]. *)
val quote_char : char -> string
(** Implements [%C]. *)
val join : string -> string -> string -> string -> string -> string -> string
(** Joins six strings. *)
val output_int : out_channel -> int -> unit
(** Writes an integer in decimal without building a string. *)

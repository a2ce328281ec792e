(** Characters, which are single bytes. *)

type t = char
(** Another name for [char]. *)

val code : char -> int
(** The character's code, from 0 to 255. *)

val chr : int -> char
(** The character with this code. Raises [Invalid_argument] outside 0 to 255. *)

val escaped : char -> string
(** The character as it would be written between single quotes in source. *)

val lowercase_ascii : char -> char
(** Turns A to Z into a to z, and leaves other characters alone. *)

val uppercase_ascii : char -> char
(** Turns a to z into A to Z, and leaves other characters alone. *)

val compare : t -> t -> int
(** The first character's code less the second's. *)

val equal : t -> t -> bool
(** Whether two characters are the same. *)

val seeded_hash : int -> t -> int
(** The same as [Hashtbl.seeded_hash]. *)

val hash : t -> int
(** The same as [Hashtbl.hash]. *)

val unsafe_chr : int -> char
(** Like [chr], for a code that is known to be in range. *)

val lowercase : char -> char [@@removed "use `Char.lowercase_ascii`"]
(** Like [lowercase_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

val uppercase : char -> char [@@removed "use `Char.uppercase_ascii`"]
(** Like [uppercase_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

(** Classes of ASCII characters. Every test is false for any other character. *)
module Ascii : sig
  val min : char
  (** The first character, whose code is 0. *)

  val max : char
  (** The last, whose code is 127. *)

  val is_valid : char -> bool
  (** Whether it is in ASCII. *)

  val is_upper : char -> bool
  (** Whether it is a capital letter. *)

  val is_lower : char -> bool
  (** Whether it is a small letter. *)

  val is_letter : char -> bool
  (** Whether it is a letter. *)

  val is_alphanum : char -> bool
  (** Whether it is a letter or a digit. *)

  val is_white : char -> bool
  (** Whether it is a space, a tab, a vertical tab, a newline, a return or a form feed. *)

  val is_blank : char -> bool
  (** Whether it is a space or a tab. *)

  val is_graphic : char -> bool
  (** Whether it is one that leaves a mark. *)

  val is_print : char -> bool
  (** Whether it is graphic, or a space. *)

  val is_control : char -> bool
  (** Whether it is below the space, or the last. *)

  val is_digit : char -> bool
  (** Whether it is a decimal digit. *)

  val is_hex_digit : char -> bool
  (** Whether it is a hexadecimal digit, in either case. *)

  val digit_to_int : char -> int
  (** A decimal digit's value. Raises [Invalid_argument] for any other character. *)

  val digit_of_int : int -> char
  (** The last decimal digit of a number. *)

  val hex_digit_to_int : char -> int
  (** A hexadecimal digit's value. Raises [Invalid_argument] for any other character. *)

  val lower_hex_digit_of_int : int -> char
  (** The last hexadecimal digit of a number, in lower case. *)

  val upper_hex_digit_of_int : int -> char
  (** The same, in upper case. *)

  val uppercase : char -> char
  (** The same as [Char.uppercase_ascii]. *)

  val lowercase : char -> char
  (** The same as [Char.lowercase_ascii]. *)
end
[@@since "5.4"]

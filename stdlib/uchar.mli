(** Unicode characters: the code points U+0000 to U+10FFFF, less the surrogates. *)

type t [@@immediate]
(** A Unicode character. *)

val min : t
(** U+0000, the first character. *)

val max : t
(** U+10FFFF, the last character. *)

val bom : t
(** U+FEFF, the byte-order mark. *)

val rep : t
(** U+FFFD, which stands in for text that could not be decoded. *)

val succ : t -> t
(** The next character. Raises [Invalid_argument] on [max]. *)

val pred : t -> t
(** The previous character. Raises [Invalid_argument] on [min]. *)

val is_valid : int -> bool
(** Whether an integer is the code of a character. *)

val of_int : int -> t
(** The character with this code. Raises [Invalid_argument] if there is none. *)

val unsafe_of_int : int -> t
(** Like [of_int], for a code that is known to be valid. *)

val to_int : t -> int
(** The character's code. *)

val is_char : t -> bool
(** Whether the code is below 256. *)

val of_char : char -> t
(** The character that a byte means in Latin-1. *)

val to_char : t -> char
(** The character's byte in Latin-1. Raises [Invalid_argument] if it has none. *)

val unsafe_to_char : t -> char
(** Like [to_char], for a code that is known to be below 256. *)

val equal : t -> t -> bool
(** Whether two characters are the same. *)

val compare : t -> t -> int
(** -1, 0 or 1, by the order of codes. *)

val hash : t -> int
(** The same as [Hashtbl.hash]. *)

val utf_8_byte_length : t -> int
(** How many bytes the character takes in UTF-8. *)

val utf_16_byte_length : t -> int
(** How many bytes the character takes in UTF-16. *)

(** {1 Results of decoding} *)

type utf_decode [@@immediate]
(** What a decoder found, and how many bytes it used. It needs no allocation. *)

val utf_decode_is_valid : utf_decode -> bool
(** Whether the bytes were well-formed. *)

val utf_decode_uchar : utf_decode -> t
(** The character found, or [rep] if the bytes were malformed. *)

val utf_decode_length : utf_decode -> int
(** How many bytes were used, from 1 to 4. *)

val utf_decode : int -> t -> utf_decode
(** The result for so many bytes that encode a character. *)

val utf_decode_invalid : int -> utf_decode
(** The result for so many malformed bytes. *)

val seeded_hash : int -> t -> int [@@since "5.3"]
(** Like [Hashtbl.seeded_hash]. *)

val utf_8_decode_length_of_byte : char -> int [@@since "5.4"]
(** How many bytes a character of UTF-8 has that starts with this one, or 0 if none does. *)

val max_utf_8_decode_length : int [@@since "5.4"]
(** The most bytes that one has: 4. *)

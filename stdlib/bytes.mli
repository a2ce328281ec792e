(** Byte sequences: like strings, but changed in place. Positions count from 0, and a position or
    range that is outside the sequence raises [Invalid_argument]. *)

type t = bytes
(** Another name for [bytes]. *)

val create : int -> bytes
(** A new sequence of so many bytes, whose contents are arbitrary. *)

val make : int -> char -> bytes
(** A new sequence of so many copies of a character. *)

val init : int -> (int -> char) -> bytes
(** [init n f] is a new sequence of [f 0] to [f (n - 1)], called in that order. *)

val empty : bytes
(** A sequence of no bytes. *)

val length : bytes -> int
(** How many bytes there are. *)

val get : bytes -> int -> char
(** Reads the byte at a position. *)

val set : bytes -> int -> char -> unit
(** Changes the byte at a position. *)

val copy : bytes -> bytes
(** A new sequence with the same contents. *)

val of_string : string -> bytes
(** A new sequence with the contents of a string. *)

val to_string : bytes -> string
(** A string with the present contents. *)

val sub : bytes -> int -> int -> bytes
(** [sub b pos len] is a new sequence of the [len] bytes of [b] that start at [pos]. *)

val sub_string : bytes -> int -> int -> string
(** Like [sub], as a string. *)

val extend : bytes -> int -> int -> bytes
(** A copy with so many arbitrary bytes added at each end, or dropped if negative. *)

val fill : bytes -> int -> int -> char -> unit
(** [fill b pos len c] sets the [len] bytes that start at [pos] to [c]. *)

val blit : bytes -> int -> bytes -> int -> int -> unit
(** [blit a pos b at len] copies [len] bytes from [pos] in [a] to [at] in [b]; they may overlap. *)

val blit_string : string -> int -> bytes -> int -> int -> unit
(** Like [blit], from a string. *)

val equal : t -> t -> bool
(** Whether two sequences have the same contents. *)

val compare : t -> t -> int
(** -1, 0 or 1, by dictionary order of the contents. *)

(** {1 Transforming} *)

val concat : bytes -> bytes list -> bytes
(** Joins a list of byte sequences, with a separator between neighbours. *)

val cat : bytes -> bytes -> bytes
(** Joins two byte sequences. *)

val split_on_char : char -> bytes -> bytes list
(** Cuts the byte sequence at each separator. Keeps empty parts, so there is at least one. *)

val trim : bytes -> bytes
(** The byte sequence without its leading and trailing spaces, tabs, line ends and form feeds. *)

val escaped : bytes -> bytes
(** The byte sequence as it would be written between double quotes in source. *)

val uppercase_ascii : bytes -> bytes
(** A new byte sequence with a to z in upper case. *)

val lowercase_ascii : bytes -> bytes
(** A new byte sequence with A to Z in lower case. *)

val capitalize_ascii : bytes -> bytes
(** The byte sequence with its first character in upper case. *)

val uncapitalize_ascii : bytes -> bytes
(** The byte sequence with its first character in lower case. *)

(** {1 Searching} *)

val index : bytes -> char -> int
(** The first position of a character. Raises [Not_found]. *)

val index_opt : bytes -> char -> int option
(** The first position of a character, or [None]. *)

val index_from : bytes -> int -> char -> int
(** Like [index], from a position on. Raises [Invalid_argument] outside 0 to the length. *)

val index_from_opt : bytes -> int -> char -> int option
(** Like [index_from], with [None] in place of [Not_found]. *)

val rindex : bytes -> char -> int
(** The last position of a character. Raises [Not_found]. *)

val rindex_opt : bytes -> char -> int option
(** The last position of a character, or [None]. *)

val rindex_from : bytes -> int -> char -> int
(** Like [rindex], from a position back. Raises [Invalid_argument] outside -1 to the last. *)

val rindex_from_opt : bytes -> int -> char -> int option
(** Like [rindex_from], with [None] in place of [Not_found]. *)

val contains : bytes -> char -> bool
(** Whether the byte sequence has the character. *)

val contains_from : bytes -> int -> char -> bool
(** Whether the character occurs at or after a position. *)

val rcontains_from : bytes -> int -> char -> bool
(** Whether the character occurs at or before a position. *)

val starts_with : prefix:bytes -> bytes -> bool
(** Whether the byte sequence begins with [prefix]. *)

val ends_with : suffix:bytes -> bytes -> bool
(** Whether the byte sequence finishes with [suffix]. *)

(** {1 Traversing} *)

val iter : (char -> unit) -> bytes -> unit
(** Calls a function on each character of the byte sequence, from first to last. *)

val iteri : (int -> char -> unit) -> bytes -> unit
(** Like [iter], with the position too. *)

val map : (char -> char) -> bytes -> bytes
(** A new byte sequence of a function's results on each character, from first to last. *)

val mapi : (int -> char -> char) -> bytes -> bytes
(** Like [map], with the position too. *)

val fold_left : ('acc -> char -> 'acc) -> 'acc -> bytes -> 'acc
(** Carries a value through the byte sequence, from the first character to the last. *)

val fold_right : (char -> 'acc -> 'acc) -> bytes -> 'acc -> 'acc
(** Carries a value through the byte sequence, from the last character to the first. *)

val for_all : (char -> bool) -> bytes -> bool
(** Whether every character of the byte sequence passes a test. *)

val exists : (char -> bool) -> bytes -> bool
(** Whether some character of the byte sequence passes a test. *)

val to_seq : t -> char Seq.t
(** The characters of the byte sequence, read on demand. *)

val to_seqi : t -> (int * char) Seq.t
(** Like [to_seq], each paired with its position. *)

val of_seq : char Seq.t -> t
(** The byte sequence of a sequence's characters. *)

(** {1 Unicode} *)

val get_utf_8_uchar : t -> int -> Uchar.utf_decode
(** Decodes the UTF-8 character that starts at a position. *)

val set_utf_8_uchar : t -> int -> Uchar.t -> int
(** Encodes a character as UTF-8 at a position, and counts its bytes: 0 if they do not fit. *)

val is_valid_utf_8 : t -> bool
(** Whether the whole byte sequence is well-formed UTF-8. *)

val get_utf_16be_uchar : t -> int -> Uchar.utf_decode
(** Decodes the UTF-16BE character that starts at a position. *)

val set_utf_16be_uchar : t -> int -> Uchar.t -> int
(** Encodes a character as UTF-16BE at a position, and counts its bytes: 0 if they do not fit. *)

val is_valid_utf_16be : t -> bool
(** Whether the whole byte sequence is well-formed UTF-16BE. *)

val get_utf_16le_uchar : t -> int -> Uchar.utf_decode
(** Decodes the UTF-16LE character that starts at a position. *)

val set_utf_16le_uchar : t -> int -> Uchar.t -> int
(** Encodes a character as UTF-16LE at a position, and counts its bytes: 0 if they do not fit. *)

val is_valid_utf_16le : t -> bool
(** Whether the whole byte sequence is well-formed UTF-16LE. *)

(** {1 Binary integers} *)

val get_uint8 : bytes -> int -> int
(** Reads an unsigned 8-bit integer at a position. *)

val get_int8 : bytes -> int -> int
(** Reads a signed 8-bit integer at a position. *)

val get_uint16_ne : bytes -> int -> int
(** Reads an unsigned 16-bit integer at a position, in the machine's order. *)

val get_uint16_be : bytes -> int -> int
(** Reads an unsigned 16-bit integer at a position, highest byte first. *)

val get_uint16_le : bytes -> int -> int
(** Reads an unsigned 16-bit integer at a position, lowest byte first. *)

val get_int16_ne : bytes -> int -> int
(** Reads a signed 16-bit integer at a position, in the machine's order. *)

val get_int16_be : bytes -> int -> int
(** Reads a signed 16-bit integer at a position, highest byte first. *)

val get_int16_le : bytes -> int -> int
(** Reads a signed 16-bit integer at a position, lowest byte first. *)

val get_int32_ne : bytes -> int -> int32
(** Reads a signed 32-bit integer at a position, in the machine's order. *)

val get_int32_be : bytes -> int -> int32
(** Reads a signed 32-bit integer at a position, highest byte first. *)

val get_int32_le : bytes -> int -> int32
(** Reads a signed 32-bit integer at a position, lowest byte first. *)

val get_int64_ne : bytes -> int -> int64
(** Reads a signed 64-bit integer at a position, in the machine's order. *)

val get_int64_be : bytes -> int -> int64
(** Reads a signed 64-bit integer at a position, highest byte first. *)

val get_int64_le : bytes -> int -> int64
(** Reads a signed 64-bit integer at a position, lowest byte first. *)

val set_uint8 : bytes -> int -> int -> unit
(** Writes an unsigned 8-bit integer at a position. *)

val set_int8 : bytes -> int -> int -> unit
(** Writes a signed 8-bit integer at a position. *)

val set_uint16_ne : bytes -> int -> int -> unit
(** Writes an unsigned 16-bit integer at a position, in the machine's order. *)

val set_uint16_be : bytes -> int -> int -> unit
(** Writes an unsigned 16-bit integer at a position, highest byte first. *)

val set_uint16_le : bytes -> int -> int -> unit
(** Writes an unsigned 16-bit integer at a position, lowest byte first. *)

val set_int16_ne : bytes -> int -> int -> unit
(** Writes a signed 16-bit integer at a position, in the machine's order. *)

val set_int16_be : bytes -> int -> int -> unit
(** Writes a signed 16-bit integer at a position, highest byte first. *)

val set_int16_le : bytes -> int -> int -> unit
(** Writes a signed 16-bit integer at a position, lowest byte first. *)

val set_int32_ne : bytes -> int -> int32 -> unit
(** Writes a signed 32-bit integer at a position, in the machine's order. *)

val set_int32_be : bytes -> int -> int32 -> unit
(** Writes a signed 32-bit integer at a position, highest byte first. *)

val set_int32_le : bytes -> int -> int32 -> unit
(** Writes a signed 32-bit integer at a position, lowest byte first. *)

val set_int64_ne : bytes -> int -> int64 -> unit
(** Writes a signed 64-bit integer at a position, in the machine's order. *)

val set_int64_be : bytes -> int -> int64 -> unit
(** Writes a signed 64-bit integer at a position, highest byte first. *)

val set_int64_le : bytes -> int -> int64 -> unit
(** Writes a signed 64-bit integer at a position, lowest byte first. *)

(** {1 Without checks} *)

val unsafe_to_string : bytes -> string
(** The same memory as a string. The sequence must never change again. *)

val unsafe_of_string : string -> bytes
(** The same memory as a byte sequence, which must only be read. *)

val unsafe_get : bytes -> int -> char
(** Like [get]. A position outside the sequence may crash the program. *)

val unsafe_set : bytes -> int -> char -> unit
(** Like [set]. A position outside the sequence may crash the program. *)

val unsafe_blit : bytes -> int -> bytes -> int -> int -> unit
(** Like [blit]. A range outside either sequence may crash the program. *)

val unsafe_blit_string : string -> int -> bytes -> int -> int -> unit
(** Like [unsafe_blit], from a string. *)

val unsafe_fill : bytes -> int -> int -> char -> unit
(** Like [fill]. A range outside the sequence may crash the program. *)

val unsafe_escape : bytes -> bytes
(** Like [escaped], but gives its argument itself if nothing needs an escape. *)

val uppercase : bytes -> bytes [@@removed "use `Bytes.uppercase_ascii`"]
(** Like [uppercase_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

val lowercase : bytes -> bytes [@@removed "use `Bytes.lowercase_ascii`"]
(** Like [lowercase_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

val capitalize : bytes -> bytes [@@removed "use `Bytes.capitalize_ascii`"]
(** Like [capitalize_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

val uncapitalize : bytes -> bytes [@@removed "use `Bytes.uncapitalize_ascii`"]
(** Like [uncapitalize_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

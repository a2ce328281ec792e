(** Strings: sequences of bytes that never change. Positions count from 0, and a position or
    range that is outside the string raises [Invalid_argument]. *)

type t = string
(** Another name for [string]. *)

val make : int -> char -> string
(** A string of so many copies of a character. *)

val init : int -> (int -> char) -> string
(** [init n f] is the string of [f 0] to [f (n - 1)], called in that order. *)

val empty : string
(** The string [""]. *)

val length : string -> int
(** The number of bytes. *)

val get : string -> int -> char
(** The character at a position, also written [s.[i]]. *)

val sub : string -> int -> int -> string
(** [sub s pos len] is the [len] characters of [s] that start at [pos]. *)

val of_bytes : bytes -> string
(** A string with the present contents of a byte sequence. *)

val to_bytes : string -> bytes
(** A new byte sequence with the contents of a string. *)

val blit : string -> int -> bytes -> int -> int -> unit
(** [blit s pos b at len] copies [len] characters from [pos] in [s] to [at] in [b]. *)

val equal : t -> t -> bool
(** Whether two strings have the same characters. *)

val compare : t -> t -> int
(** -1, 0 or 1, by dictionary order of bytes. *)

val hash : t -> int
(** The same as [Hashtbl.hash]. *)

val seeded_hash : int -> t -> int
(** The same as [Hashtbl.seeded_hash]. *)

(** {1 Transforming} *)

val concat : string -> string list -> string
(** Joins a list of strings, with a separator between neighbours. *)

val cat : string -> string -> string
(** Joins two strings. *)

val split_on_char : char -> string -> string list
(** Cuts the string at each separator. Keeps empty parts, so there is at least one. *)

val trim : string -> string
(** The string without its leading and trailing spaces, tabs, line ends and form feeds. *)

val escaped : string -> string
(** The string as it would be written between double quotes in source. *)

val uppercase_ascii : string -> string
(** A new string with a to z in upper case. *)

val lowercase_ascii : string -> string
(** A new string with A to Z in lower case. *)

val capitalize_ascii : string -> string
(** The string with its first character in upper case. *)

val uncapitalize_ascii : string -> string
(** The string with its first character in lower case. *)

(** {1 Searching} *)

val index : string -> char -> int
(** The first position of a character. Raises [Not_found]. *)

val index_opt : string -> char -> int option
(** The first position of a character, or [None]. *)

val index_from : string -> int -> char -> int
(** Like [index], from a position on. Raises [Invalid_argument] outside 0 to the length. *)

val index_from_opt : string -> int -> char -> int option
(** Like [index_from], with [None] in place of [Not_found]. *)

val rindex : string -> char -> int
(** The last position of a character. Raises [Not_found]. *)

val rindex_opt : string -> char -> int option
(** The last position of a character, or [None]. *)

val rindex_from : string -> int -> char -> int
(** Like [rindex], from a position back. Raises [Invalid_argument] outside -1 to the last. *)

val rindex_from_opt : string -> int -> char -> int option
(** Like [rindex_from], with [None] in place of [Not_found]. *)

val contains : string -> char -> bool
(** Whether the string has the character. *)

val contains_from : string -> int -> char -> bool
(** Whether the character occurs at or after a position. *)

val rcontains_from : string -> int -> char -> bool
(** Whether the character occurs at or before a position. *)

val starts_with : prefix:string -> string -> bool
(** Whether the string begins with [prefix]. *)

val ends_with : suffix:string -> string -> bool
(** Whether the string finishes with [suffix]. *)

(** {1 Traversing} *)

val iter : (char -> unit) -> string -> unit
(** Calls a function on each character of the string, from first to last. *)

val iteri : (int -> char -> unit) -> string -> unit
(** Like [iter], with the position too. *)

val map : (char -> char) -> string -> string
(** A new string of a function's results on each character, from first to last. *)

val mapi : (int -> char -> char) -> string -> string
(** Like [map], with the position too. *)

val fold_left : ('acc -> char -> 'acc) -> 'acc -> string -> 'acc
(** Carries a value through the string, from the first character to the last. *)

val fold_right : (char -> 'acc -> 'acc) -> string -> 'acc -> 'acc
(** Carries a value through the string, from the last character to the first. *)

val for_all : (char -> bool) -> string -> bool
(** Whether every character of the string passes a test. *)

val exists : (char -> bool) -> string -> bool
(** Whether some character of the string passes a test. *)

val to_seq : t -> char Seq.t
(** The characters of the string, read on demand. *)

val to_seqi : t -> (int * char) Seq.t
(** Like [to_seq], each paired with its position. *)

val of_seq : char Seq.t -> t
(** The string of a sequence's characters. *)

(** {1 Unicode} *)

val get_utf_8_uchar : t -> int -> Uchar.utf_decode
(** Decodes the UTF-8 character that starts at a position. *)

val is_valid_utf_8 : t -> bool
(** Whether the whole string is well-formed UTF-8. *)

val get_utf_16be_uchar : t -> int -> Uchar.utf_decode
(** Decodes the UTF-16BE character that starts at a position. *)

val is_valid_utf_16be : t -> bool
(** Whether the whole string is well-formed UTF-16BE. *)

val get_utf_16le_uchar : t -> int -> Uchar.utf_decode
(** Decodes the UTF-16LE character that starts at a position. *)

val is_valid_utf_16le : t -> bool
(** Whether the whole string is well-formed UTF-16LE. *)

(** {1 Binary integers} *)

val get_uint8 : string -> int -> int
(** Decodes an unsigned 8-bit integer at a position. *)

val get_int8 : string -> int -> int
(** Decodes a signed 8-bit integer at a position. *)

val get_uint16_ne : string -> int -> int
(** Decodes an unsigned 16-bit integer at a position, in the machine's order. *)

val get_uint16_be : string -> int -> int
(** Decodes an unsigned 16-bit integer at a position, highest byte first. *)

val get_uint16_le : string -> int -> int
(** Decodes an unsigned 16-bit integer at a position, lowest byte first. *)

val get_int16_ne : string -> int -> int
(** Decodes a signed 16-bit integer at a position, in the machine's order. *)

val get_int16_be : string -> int -> int
(** Decodes a signed 16-bit integer at a position, highest byte first. *)

val get_int16_le : string -> int -> int
(** Decodes a signed 16-bit integer at a position, lowest byte first. *)

val get_int32_ne : string -> int -> int32
(** Decodes a signed 32-bit integer at a position, in the machine's order. *)

val get_int32_be : string -> int -> int32
(** Decodes a signed 32-bit integer at a position, highest byte first. *)

val get_int32_le : string -> int -> int32
(** Decodes a signed 32-bit integer at a position, lowest byte first. *)

val get_int64_ne : string -> int -> int64
(** Decodes a signed 64-bit integer at a position, in the machine's order. *)

val get_int64_be : string -> int -> int64
(** Decodes a signed 64-bit integer at a position, highest byte first. *)

val get_int64_le : string -> int -> int64
(** Decodes a signed 64-bit integer at a position, lowest byte first. *)

(** {1 Without checks} *)

val unsafe_get : string -> int -> char
(** Like [get]. A position outside the string may crash the program. *)

val unsafe_blit : string -> int -> bytes -> int -> int -> unit
(** Like [blit]. A range outside either side may crash the program. *)

val edit_distance : ?limit:int -> t -> t -> int [@@since "5.4"]
(** How many insertions, deletions, changes and swaps of neighbours turn one text of UTF-8 into
    the other, or [limit] if that is less. *)

val spellcheck : ?max_dist:(string -> int) -> ((string -> unit) -> unit) -> string -> string list
[@@since "5.4"]
(** [spellcheck iter s] gives the words nearest to [s], in the order in which [iter] offers them.
    None is further than [max_dist s]: by default 0 up to two characters, 1 up to four, and then 2. *)

val create : int -> bytes [@@removed "use `Bytes.create`"]
(** An old name for [Bytes.create]. *)

val set : bytes -> int -> char -> unit [@@removed "use `Bytes.set`"]
(** An old name for [Bytes.set]. *)

val unsafe_set : bytes -> int -> char -> unit [@@removed "use `Bytes.unsafe_set`"]
(** An old name for [Bytes.unsafe_set]. *)

val fill : bytes -> int -> int -> char -> unit [@@removed "use `Bytes.fill`"]
(** An old name for [Bytes.fill]. *)

val unsafe_fill : bytes -> int -> int -> char -> unit [@@removed "use `Bytes.unsafe_fill`"]
(** An old name for [Bytes.unsafe_fill]. *)

val copy : string -> string [@@removed "use `Bytes.copy`"]
(** A copy, which is of no use now that strings cannot change. *)

val uppercase : string -> string [@@removed "use `String.uppercase_ascii`"]
(** Like [uppercase_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

val lowercase : string -> string [@@removed "use `String.lowercase_ascii`"]
(** Like [lowercase_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

val capitalize : string -> string [@@removed "use `String.capitalize_ascii`"]
(** Like [capitalize_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

val uncapitalize : string -> string [@@removed "use `String.uncapitalize_ascii`"]
(** Like [uncapitalize_ascii]. It also knows the accented letters of Latin-1, so it garbles UTF-8. *)

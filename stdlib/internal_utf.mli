(** UTF-8 and UTF-16, for [String], [Bytes] and [Buffer]. A position outside the bytes raises
    [Invalid_argument]. *)

type order = Big_endian | Little_endian
(** Which byte of a UTF-16 unit comes first. *)

val get_8 : bytes -> int -> Uchar.utf_decode
(** Decodes UTF-8. Malformed input uses up the longest start of a valid encoding, or one byte. *)

val get_16 : order -> bytes -> int -> Uchar.utf_decode
(** Decodes UTF-16. *)

val set_8 : bytes -> int -> Uchar.t -> int
(** Encodes as UTF-8 and counts the bytes, or gives 0 and writes nothing if they do not fit. *)

val set_16 : order -> bytes -> int -> Uchar.t -> int
(** Like [set_8], as UTF-16. *)

val is_valid : (bytes -> int -> Uchar.utf_decode) -> bytes -> bool
(** Whether a decoder accepts all the bytes. *)

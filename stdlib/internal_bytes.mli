(** The primitives on bytes that the text modules share. Nothing here checks a position, unless
    it says so. They take strings too, through [of_string], as long as they only read. *)

val of_string : string -> bytes
(** The same memory as a byte sequence. *)

val to_string : bytes -> string
(** The same memory as a string. *)

val create : int -> bytes
(** So many arbitrary bytes. Raises [Invalid_argument] for an impossible length. *)

val make : int -> char -> bytes
(** Like [create], filled with a character. *)

val length : bytes -> int
(** The number of bytes. *)

val sub : bytes -> int -> int -> bytes
(** A copy of the range with this start and length. *)

val copy : bytes -> bytes
(** A copy of all the bytes. *)

val blit : bytes -> int -> bytes -> int -> int -> unit
(** Copies from a source and position to a target and position, by a length. *)

val fill : bytes -> int -> int -> char -> unit
(** Sets the range with this start and length to a character. *)

val outside : bytes -> int -> int -> bool
(** Whether a start and length fail to name a range of the bytes. *)

val check : bytes -> int -> int -> unit
(** Raises the exception of a bad index unless there are so many bytes at this start. *)

val get : bytes -> int -> char
(** Reads a character. *)

val set : bytes -> int -> char -> unit
(** Writes a character. *)

val get8 : bytes -> int -> int
(** Reads a byte, unsigned. *)

val set8 : bytes -> int -> int -> unit
(** Writes the low 8 bits. *)

val get16 : bytes -> int -> int
(** Reads 16 bits, unsigned. This and the wider accesses put the lowest byte first. *)

val set16 : bytes -> int -> int -> unit
(** Writes the low 16 bits. *)

val get32 : bytes -> int -> int32
(** Reads 32 bits. *)

val set32 : bytes -> int -> int32 -> unit
(** Writes 32 bits. *)

val get64 : bytes -> int -> int64
(** Reads 64 bits. *)

val set64 : bytes -> int -> int64 -> unit
(** Writes 64 bits. *)

val swap16 : int -> int
(** Reverses the low two bytes, and drops the others. *)

val swap32 : int32 -> int32
(** Reverses the four bytes. *)

val swap64 : int64 -> int64
(** Reverses the eight bytes. *)

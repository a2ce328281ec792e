(** Checksums. Those at the top are MD5: they catch accidents, but an attacker can forge them. *)

type t = string
(** A checksum: 16 bytes. *)

val compare : t -> t -> int
(** The same as [String.compare]. *)

val equal : t -> t -> bool
(** Whether two checksums are the same. *)

val string : string -> t
(** The checksum of a string. *)

val bytes : bytes -> t
(** The checksum of a byte sequence. *)

val substring : string -> int -> int -> t
(** The checksum of the range with this start and length. Raises [Invalid_argument]. *)

val subbytes : bytes -> int -> int -> t
(** Like [substring], in a byte sequence. *)

val channel : in_channel -> int -> t
(** The checksum of the next so many bytes, or of all if negative. Raises [End_of_file]. *)

val file : string -> t
(** The checksum of the file with this name. *)

val output : out_channel -> t -> unit
(** Writes a checksum's 16 bytes. *)

val input : in_channel -> t
(** Reads a checksum's 16 bytes. *)

val to_hex : t -> string
(** A checksum as 32 hexadecimal digits. *)

val of_hex : string -> t
(** Reads 32 hexadecimal digits. Raises [Invalid_argument] for anything else. *)

val from_hex : string -> t
(** The same as [of_hex]. *)

[@@@added]

(** The functions above, for one kind of checksum. *)
module type S = sig
  type t = string

  val hash_length : int
  (** The length of a checksum in bytes. *)

  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

module BLAKE128 : S
(** BLAKE2b checksums of 16 bytes. *)

module BLAKE256 : S
(** BLAKE2b checksums of 32 bytes, which nobody knows how to forge. *)

module BLAKE512 : S
(** BLAKE2b checksums of 64 bytes. *)

module MD5 : S
(** The checksums at the top. *)

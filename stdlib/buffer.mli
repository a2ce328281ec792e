(** Text that grows at its end, in time proportional to what is added. A position or range that
    is outside the contents raises [Invalid_argument]. *)

type t
(** A buffer. *)

val create : int -> t
(** An empty buffer with room for about so many bytes. It grows when it needs to. *)

val contents : t -> string
(** A string of all that has been added. *)

val to_bytes : t -> bytes
(** Like [contents], as a new byte sequence. *)

val sub : t -> int -> int -> string
(** [sub b pos len] is the [len] characters of the contents that start at [pos]. *)

val blit : t -> int -> bytes -> int -> int -> unit
(** [blit b pos bytes at len] copies [len] characters from [pos] in [b] to [at] in [bytes]. *)

val nth : t -> int -> char
(** The character at a position. *)

val length : t -> int
(** How many bytes the buffer holds. *)

val clear : t -> unit
(** Empties the buffer, and keeps its memory for reuse. *)

val reset : t -> unit
(** Empties the buffer, and gives up the memory that it has grown by. *)

val truncate : t -> int -> unit
(** Keeps only the first so many bytes. *)

val output_buffer : out_channel -> t -> unit
(** Writes the contents to a channel. *)

val to_seq : t -> char Seq.t
(** The characters, read on demand. *)

val to_seqi : t -> (int * char) Seq.t
(** Like [to_seq], each paired with its position. *)

val of_seq : char Seq.t -> t
(** A new buffer of a sequence's characters. *)

(** {1 Adding text} *)

val add_char : t -> char -> unit
(** Adds a character. *)

val add_string : t -> string -> unit
(** Adds a string. *)

val add_bytes : t -> bytes -> unit
(** Adds a byte sequence. *)

val add_substring : t -> string -> int -> int -> unit
(** [add_substring b s pos len] adds the [len] characters of [s] that start at [pos]. *)

val add_subbytes : t -> bytes -> int -> int -> unit
(** Like [add_substring], from a byte sequence. *)

val add_buffer : t -> t -> unit
(** Adds the second buffer's contents to the first. *)

val add_seq : t -> char Seq.t -> unit
(** Adds a sequence's characters. *)

val add_channel : t -> in_channel -> int -> unit
(** Adds so many bytes from a channel. If it has fewer, adds those and raises [End_of_file]. *)

val add_substitute : t -> (string -> string) -> string -> unit
(** Adds text, with [$x], [$(x)] and [${x}] replaced by the function's result for ["x"]. *)

val add_utf_8_uchar : t -> Uchar.t -> unit
(** Adds a character as UTF-8. *)

val add_utf_16le_uchar : t -> Uchar.t -> unit
(** Adds a character as UTF-16LE. *)

val add_utf_16be_uchar : t -> Uchar.t -> unit
(** Adds a character as UTF-16BE. *)

(** {1 Adding binary integers} *)

val add_uint8 : t -> int -> unit
(** Adds an unsigned 8-bit integer. *)

val add_int8 : t -> int -> unit
(** Adds a signed 8-bit integer. *)

val add_uint16_ne : t -> int -> unit
(** Adds an unsigned 16-bit integer, in the machine's order. *)

val add_uint16_be : t -> int -> unit
(** Adds an unsigned 16-bit integer, highest byte first. *)

val add_uint16_le : t -> int -> unit
(** Adds an unsigned 16-bit integer, lowest byte first. *)

val add_int16_ne : t -> int -> unit
(** Adds a signed 16-bit integer, in the machine's order. *)

val add_int16_be : t -> int -> unit
(** Adds a signed 16-bit integer, highest byte first. *)

val add_int16_le : t -> int -> unit
(** Adds a signed 16-bit integer, lowest byte first. *)

val add_int32_ne : t -> int32 -> unit
(** Adds a signed 32-bit integer, in the machine's order. *)

val add_int32_be : t -> int32 -> unit
(** Adds a signed 32-bit integer, highest byte first. *)

val add_int32_le : t -> int32 -> unit
(** Adds a signed 32-bit integer, lowest byte first. *)

val add_int64_ne : t -> int64 -> unit
(** Adds a signed 64-bit integer, in the machine's order. *)

val add_int64_be : t -> int64 -> unit
(** Adds a signed 64-bit integer, highest byte first. *)

val add_int64_le : t -> int64 -> unit
(** Adds a signed 64-bit integer, lowest byte first. *)

(** Values as bytes, to be stored or sent. The format is OCaml's, so each reads what the other
    wrote. It records no types: a value read at the wrong type can crash the program, so say which
    you expect, as in [(Marshal.from_channel ic : int list)]. A [Dynarray] is laid out otherwise than
    in OCaml, so only Pocaml can read one back. *)

type extern_flags = No_sharing | Closures | Compat_32
(** [No_sharing] writes a shared part once for each use, and never ends on a cycle. [Closures] allows
    functions, which only the same executable can read back. [Compat_32] raises [Failure] on what a
    32-bit machine could not read. *)

val to_channel : out_channel -> 'a -> extern_flags list -> unit
(** Writes a value. Raises [Invalid_argument] if it holds a function or an abstract value. *)

val to_bytes : 'a -> extern_flags list -> bytes
(** What [to_channel] would write. *)

val to_string : 'a -> extern_flags list -> string
(** The same, as a string. *)

val to_buffer : bytes -> int -> int -> 'a -> extern_flags list -> int
(** [to_buffer b pos len v flags] writes into [b] at [pos] and counts the bytes. Raises [Failure] if
    they are more than [len]. *)

val from_channel : in_channel -> 'a
(** Reads one value. Raises [End_of_file] if there is none, and [Failure] if it is cut short or
    damaged. A copy of an exception matches no pattern. *)

val from_bytes : bytes -> int -> 'a
(** Reads the value that starts at this position. Raises [Invalid_argument] if it is cut short, and
    [Failure] if it is damaged. *)

val from_string : string -> int -> 'a
(** The same, from a string. *)

val header_size : int
(** How many of a value's first bytes [data_size] needs. *)

val data_size : bytes -> int -> int
(** How many bytes follow those first ones, for the value that starts at this position. *)

val total_size : bytes -> int -> int
(** [header_size] plus [data_size]. *)

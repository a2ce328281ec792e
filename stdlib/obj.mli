(** Values without their types. Nothing here is checked, and a mistake can crash the program.
    Tags, sizes and fields are those that OCaml would show, but for the insides of functions. *)

type t
(** Any value. *)

type raw_data = nativeint
(** The bits of one word. *)

external repr : 'a -> t = "%identity"
(** Forgets a value's type. *)

external obj : t -> 'a = "%identity"
(** Claims a type for a value. *)

external magic : 'a -> 'b = "%identity"
(** Claims another type for a value. *)

val is_block : t -> bool
(** Whether the value is a box in memory. *)

val is_int : t -> bool
(** Whether it is an immediate: an integer, a character or a constant constructor. *)

val tag : t -> int
(** A box's tag, or [int_tag] for an immediate. *)

val size : t -> int
(** A box's length in words. *)

val reachable_words : t -> int
(** The words in all the boxes that the value leads to, headers included. *)

val field : t -> int -> t
(** A field of a box, counting from 0. *)

val set_field : t -> int -> t -> unit
(** Replaces a field. The box must be one that can change. *)

val double_field : t -> int -> float
(** An item of a flat array or record of floats. *)

val set_double_field : t -> int -> float -> unit
(** Replaces such an item. *)

val raw_field : t -> int -> raw_data
(** The bits of a field. *)

val set_raw_field : t -> int -> raw_data -> unit
(** Replaces the bits of a field, unseen by the collector. *)

val new_block : int -> int -> t
(** A new box with this tag and this many words. *)

val dup : t -> t
(** A copy of a box that shares its fields. *)

val add_offset : t -> Int32.t -> t
(** The value's address plus so many bytes. *)

val with_tag : int -> t -> t
(** Like [dup], with another tag. *)

val first_non_constant_constructor_tag : int
(** The least tag of a constructor with arguments. Tuples, records and arrays have it too. *)

val last_non_constant_constructor_tag : int
(** The greatest such tag. *)

val forcing_tag : int
(** The tag of a lazy value while it is being forced. *)

val cont_tag : int
(** The tag of a continuation. *)

val lazy_tag : int
(** The tag of a lazy value that has not been forced. *)

val closure_tag : int
(** The tag of a function. *)

val object_tag : int
(** The tag of an object, and of an extensible type's constructor. *)

val infix_tag : int
(** OCaml's tag for some recursive functions. No value has it here. *)

val forward_tag : int
(** The tag of a lazy value that has been forced. *)

val no_scan_tag : int
(** From this tag on, a box's contents are not values. *)

val abstract_tag : int
(** The tag of data that only C understands. *)

val string_tag : int
(** The tag of strings and byte sequences. *)

val double_tag : int
(** The tag of a float. *)

val double_array_tag : int
(** The tag of a flat array or record of floats. *)

val custom_tag : int
(** The tag of boxed integers, and of C data that brings its own operations. *)

val int_tag : int
(** What [tag] gives for an immediate. *)

val out_of_heap_tag : int
(** No value has this tag. *)

val unaligned_tag : int
(** What [tag] gives for an address that no box can have. *)

(** The constructors of exceptions and other extensible types, as values. *)
module Extension_constructor : sig
  type t = extension_constructor

  val of_val : 'a -> t
  (** The constructor that made a value. Raises [Invalid_argument] if its type is not extensible. *)

  val name : t -> string
  (** The constructor's name, with the path of its module. *)

  val id : t -> int
  (** A number that no other constructor has. *)
end

(** Ephemerons of any values. [Ephemeron] has typed ones. *)
module Ephemeron : sig
  type obj_t = t

  type t
  (** Some keys, which it does not keep alive, and a datum, which it keeps as long as they all live. *)

  val create : int -> t
  (** One with so many keys. They and the datum are empty. *)

  val length : t -> int
  (** The number of keys. *)

  val get_key : t -> int -> obj_t option
  (** A key, unless it is empty or has been collected. *)

  val get_key_copy : t -> int -> obj_t option
  (** A copy of it, which does not keep it alive. *)

  val set_key : t -> int -> obj_t -> unit
  (** Fills a key. *)

  val unset_key : t -> int -> unit
  (** Empties a key. *)

  val check_key : t -> int -> bool
  (** Whether a key is full. *)

  val blit_key : t -> int -> t -> int -> int -> unit
  (** Copies a range of keys, as [Array.blit] would. *)

  val get_data : t -> obj_t option
  (** The datum, unless it is empty. *)

  val get_data_copy : t -> obj_t option
  (** A copy of it. *)

  val set_data : t -> obj_t -> unit
  (** Fills the datum. *)

  val unset_data : t -> unit
  (** Empties the datum. *)

  val check_data : t -> bool
  (** Whether the datum is full. *)

  val blit_data : t -> t -> unit
  (** Gives the second the datum of the first. *)

  val max_ephe_length : int
  (** The most keys that one can have. *)
end

val final_tag : int [@@removed "use `Obj.custom_tag`"]
(** An old name for [Obj.custom_tag]. *)

val marshal : t -> bytes [@@removed "use `Marshal.to_bytes`"]
(** A value as bytes. *)

val unmarshal : bytes -> int -> t * int [@@removed "use `Marshal.from_bytes`"]
(** The value at a position, and the position after it. *)

val extension_constructor : 'a -> Extension_constructor.t
[@@removed "use `Obj.Extension_constructor.of_val`"]
(** An old name for [Obj.Extension_constructor.of_val]. *)

val extension_name : Extension_constructor.t -> string [@@removed "use `Obj.Extension_constructor.name`"]
(** An old name for [Obj.Extension_constructor.name]. *)

val extension_id : Extension_constructor.t -> int [@@removed "use `Obj.Extension_constructor.id`"]
(** An old name for [Obj.Extension_constructor.id]. *)

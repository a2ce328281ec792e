(** Arrays of numbers in up to 16 dimensions, kept outside the heap as C or Fortran would keep them.
    A view shares the memory of the array that it was made from.

    An array's type has three parameters: its items as the program sees them, their form in memory,
    and the layout. Where all are known, an access is as fast as an ordinary array's. *)

(** {1 Kinds of item} *)

type float16_elt = Float16_elt
type float32_elt = Float32_elt
type float64_elt = Float64_elt
type int8_signed_elt = Int8_signed_elt
type int8_unsigned_elt = Int8_unsigned_elt
type int16_signed_elt = Int16_signed_elt
type int16_unsigned_elt = Int16_unsigned_elt
type int32_elt = Int32_elt
type int64_elt = Int64_elt
type int_elt = Int_elt
type nativeint_elt = Nativeint_elt
type complex32_elt = Complex32_elt
type complex64_elt = Complex64_elt

type ('a, 'b) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
  | Float16 : (float, float16_elt) kind
(** Items of type ['a], stored in the form ['b]. *)

val float32 : (float, float32_elt) kind
(** Floats, rounded to 32 bits. *)

val float64 : (float, float64_elt) kind
(** Floats. *)

val int8_signed : (int, int8_signed_elt) kind
(** Integers from -128 to 127. *)

val int8_unsigned : (int, int8_unsigned_elt) kind
(** Integers from 0 to 255. *)

val int16_signed : (int, int16_signed_elt) kind
(** Integers from -32768 to 32767. *)

val int16_unsigned : (int, int16_unsigned_elt) kind
(** Integers from 0 to 65535. *)

val int32 : (int32, int32_elt) kind
(** Integers of 32 bits. *)

val int64 : (int64, int64_elt) kind
(** Integers of 64 bits. *)

val int : (int, int_elt) kind
(** Ordinary integers. *)

val nativeint : (nativeint, nativeint_elt) kind
(** Integers as wide as the machine's word. *)

val complex32 : (Complex.t, complex32_elt) kind
(** Complex numbers, each part rounded to 32 bits. *)

val complex64 : (Complex.t, complex64_elt) kind
(** Complex numbers. *)

val char : (char, int8_unsigned_elt) kind
(** Characters. *)

val float16 : (float, float16_elt) kind
(** Floats, rounded to 16 bits. *)

val kind_size_in_bytes : ('a, 'b) kind -> int
(** The memory that one item takes. *)

(** {1 Layouts} *)

type c_layout = C_layout_typ
type fortran_layout = Fortran_layout_typ
type 'a layout = C_layout : c_layout layout | Fortran_layout : fortran_layout layout

val c_layout : c_layout layout
(** Indices start at 0, and the last varies fastest in memory. *)

val fortran_layout : fortran_layout layout
(** Indices start at 1, and the first varies fastest. *)

(** {1 Arrays} *)

(** Arrays of any number of dimensions. *)
module Genarray : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int array -> ('a, 'b, 'c) t
  (** A new array of this size, whose items are zero. *)

  val init : ('a, 'b) kind -> 'c layout -> int array -> (int array -> 'a) -> ('a, 'b, 'c) t
  (** A new array, with each item computed from its indices in the order of memory. *)

  external get : ('a, 'b, 'c) t -> int array -> 'a = "%caml_ba_ref_n"
  (** The item at these indices, also written [a.{i, j, k, l}]. Raises [Invalid_argument]. *)

  external set : ('a, 'b, 'c) t -> int array -> 'a -> unit = "%caml_ba_set_n"
  (** Replaces that item. *)

  val num_dims : ('a, 'b, 'c) t -> int
  (** The number of dimensions. *)

  val dims : ('a, 'b, 'c) t -> int array
  (** The length of each dimension. *)

  val nth_dim : ('a, 'b, 'c) t -> int -> int
  (** The length of one, counting from 0. *)

  val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
  (** A view with the first index confined to the range with this start and length. *)

  val sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
  (** The same, for the last index. *)

  val slice_left : ('a, 'b, c_layout) t -> int array -> ('a, 'b, c_layout) t
  (** A view with the first indices fixed. *)

  val slice_right : ('a, 'b, fortran_layout) t -> int array -> ('a, 'b, fortran_layout) t
  (** A view with the last indices fixed. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** The kind of its items. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** Its layout. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in a layout. The other layout has the dimensions in reverse. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** The memory that its items take. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first into the second. Raises [Invalid_argument] unless their dimensions agree. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every item. *)
end

(** Arrays of one item, with no index. *)
module Array0 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> ('a, 'b, 'c) t
  (** A new array, whose item is zero. *)

  val init : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t
  (** A new array with this item. *)

  val of_value : ('a, 'b) kind -> 'c layout -> 'a -> ('a, 'b, 'c) t
  (** The same as [init]. *)

  val get : ('a, 'b, 'c) t -> 'a
  (** The item. *)

  val set : ('a, 'b, 'c) t -> 'a -> unit
  (** Replaces the item. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** The kind of its items. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** Its layout. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in a layout. The other layout has the dimensions in reverse. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** The memory that its items take. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first into the second. Raises [Invalid_argument] unless their dimensions agree. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every item. *)
end

(** Arrays of one dimension. *)
module Array1 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int -> ('a, 'b, 'c) t
  (** A new array of this size, whose items are zero. *)

  val init : ('a, 'b) kind -> 'c layout -> int -> (int -> 'a) -> ('a, 'b, 'c) t
  (** A new array, with each item computed from its indices in the order of memory. *)

  val of_array : ('a, 'b) kind -> 'c layout -> 'a array -> ('a, 'b, 'c) t
  (** A copy of an ordinary array. *)

  external get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_ref_1"
  (** The item at these indices, also written [a.{i}]. Raises [Invalid_argument]. *)

  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_set_1"
  (** Replaces that item. *)

  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_unsafe_ref_1"
  (** Like [get], with no test of the indices. *)

  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_unsafe_set_1"
  (** Like [set], with no test of the indices. *)

  external dim : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  (** The number of items. *)

  val sub : ('a, 'b, 'c) t -> int -> int -> ('a, 'b, 'c) t
  (** A view of the range with this start and length. *)

  val slice : ('a, 'b, 'c) t -> int -> ('a, 'b, 'c) Array0.t
  (** A view of one item. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** The kind of its items. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** Its layout. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in a layout. The other layout has the dimensions in reverse. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** The memory that its items take. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first into the second. Raises [Invalid_argument] unless their dimensions agree. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every item. *)
end

(** Arrays of two dimensions. *)
module Array2 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int -> int -> ('a, 'b, 'c) t
  (** A new array of this size, whose items are zero. *)

  val init : ('a, 'b) kind -> 'c layout -> int -> int -> (int -> int -> 'a) -> ('a, 'b, 'c) t
  (** A new array, with each item computed from its indices in the order of memory. *)

  val of_array : ('a, 'b) kind -> 'c layout -> 'a array array -> ('a, 'b, 'c) t
  (** A copy of nested arrays. Raises [Invalid_argument] if they are ragged. *)

  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_ref_2"
  (** The item at these indices, also written [a.{i, j}]. Raises [Invalid_argument]. *)

  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"
  (** Replaces that item. *)

  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_unsafe_ref_2"
  (** Like [get], with no test of the indices. *)

  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_2"
  (** Like [set], with no test of the indices. *)

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  (** The length of the first dimension. *)

  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"
  (** The length of the second dimension. *)

  val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
  (** A view with the first index confined to the range with this start and length. *)

  val sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
  (** The same, for the last index. *)

  val slice_left : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array1.t
  (** A view with the first index fixed. *)

  val slice_right : ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array1.t
  (** A view with the last index fixed. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** The kind of its items. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** Its layout. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in a layout. The other layout has the dimensions in reverse. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** The memory that its items take. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first into the second. Raises [Invalid_argument] unless their dimensions agree. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every item. *)
end

(** Arrays of three dimensions. *)
module Array3 : sig
  type (!'a, !'b, !'c) t

  val create : ('a, 'b) kind -> 'c layout -> int -> int -> int -> ('a, 'b, 'c) t
  (** A new array of this size, whose items are zero. *)

  val init : ('a, 'b) kind -> 'c layout -> int -> int -> int -> (int -> int -> int -> 'a) -> ('a, 'b, 'c) t
  (** A new array, with each item computed from its indices in the order of memory. *)

  val of_array : ('a, 'b) kind -> 'c layout -> 'a array array array -> ('a, 'b, 'c) t
  (** A copy of nested arrays. Raises [Invalid_argument] if they are ragged. *)

  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"
  (** The item at these indices, also written [a.{i, j, k}]. Raises [Invalid_argument]. *)

  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_set_3"
  (** Replaces that item. *)

  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_unsafe_ref_3"
  (** Like [get], with no test of the indices. *)

  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_3"
  (** Like [set], with no test of the indices. *)

  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  (** The length of the first dimension. *)

  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"
  (** The length of the second dimension. *)

  external dim3 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_3"
  (** The length of the third dimension. *)

  val sub_left : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) t
  (** A view with the first index confined to the range with this start and length. *)

  val sub_right : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) t
  (** The same, for the last index. *)

  val slice_left_1 : ('a, 'b, c_layout) t -> int -> int -> ('a, 'b, c_layout) Array1.t
  (** A view with the first indices fixed. *)

  val slice_right_1 : ('a, 'b, fortran_layout) t -> int -> int -> ('a, 'b, fortran_layout) Array1.t
  (** A view with the last indices fixed. *)

  val slice_left_2 : ('a, 'b, c_layout) t -> int -> ('a, 'b, c_layout) Array2.t
  (** A view with the first index fixed. *)

  val slice_right_2 : ('a, 'b, fortran_layout) t -> int -> ('a, 'b, fortran_layout) Array2.t
  (** A view with the last index fixed. *)

  val kind : ('a, 'b, 'c) t -> ('a, 'b) kind
  (** The kind of its items. *)

  val layout : ('a, 'b, 'c) t -> 'c layout
  (** Its layout. *)

  val change_layout : ('a, 'b, 'c) t -> 'd layout -> ('a, 'b, 'd) t
  (** A view in a layout. The other layout has the dimensions in reverse. *)

  val size_in_bytes : ('a, 'b, 'c) t -> int
  (** The memory that its items take. *)

  val blit : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit
  (** Copies the first into the second. Raises [Invalid_argument] unless their dimensions agree. *)

  val fill : ('a, 'b, 'c) t -> 'a -> unit
  (** Sets every item. *)
end

(** {1 Changing the number of dimensions} *)

val genarray_of_array0 : ('a, 'b, 'c) Array0.t -> ('a, 'b, 'c) Genarray.t
(** The same array, at the general type. *)

val genarray_of_array1 : ('a, 'b, 'c) Array1.t -> ('a, 'b, 'c) Genarray.t
(** The same array, at the general type. *)

val genarray_of_array2 : ('a, 'b, 'c) Array2.t -> ('a, 'b, 'c) Genarray.t
(** The same array, at the general type. *)

val genarray_of_array3 : ('a, 'b, 'c) Array3.t -> ('a, 'b, 'c) Genarray.t
(** The same array, at the general type. *)

val array0_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t
(** The same array. Raises [Invalid_argument] unless it has no dimension. *)

val array1_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array1.t
(** The same array. Raises [Invalid_argument] unless it has one dimension. *)

val array2_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array2.t
(** The same array. Raises [Invalid_argument] unless it has two dimensions. *)

val array3_of_genarray : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array3.t
(** The same array. Raises [Invalid_argument] unless it has three dimensions. *)

val reshape : ('a, 'b, 'c) Genarray.t -> int array -> ('a, 'b, 'c) Genarray.t
(** A view with these dimensions. Raises [Invalid_argument] unless they make as many items. *)

val reshape_0 : ('a, 'b, 'c) Genarray.t -> ('a, 'b, 'c) Array0.t
(** [reshape], to an [Array0]. *)

val reshape_1 : ('a, 'b, 'c) Genarray.t -> int -> ('a, 'b, 'c) Array1.t
(** [reshape], to an [Array1]. *)

val reshape_2 : ('a, 'b, 'c) Genarray.t -> int -> int -> ('a, 'b, 'c) Array2.t
(** [reshape], to an [Array2]. *)

val reshape_3 : ('a, 'b, 'c) Genarray.t -> int -> int -> int -> ('a, 'b, 'c) Array3.t
(** [reshape], to an [Array3]. *)

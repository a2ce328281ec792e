(* All ranks are one type here. lower/bigarrays.go compiles the accesses. *)

module Raw = Internal_bigarray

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

let float32 = Float32
let float64 = Float64
let int8_signed = Int8_signed
let int8_unsigned = Int8_unsigned
let int16_signed = Int16_signed
let int16_unsigned = Int16_unsigned
let int32 = Int32
let int64 = Int64
let int = Int
let nativeint = Nativeint
let complex32 = Complex32
let complex64 = Complex64
let char = Char
let float16 = Float16

type c_layout = C_layout_typ
type fortran_layout = Fortran_layout_typ
type 'a layout = C_layout : c_layout layout | Fortran_layout : fortran_layout layout

let c_layout = C_layout
let fortran_layout = Fortran_layout

external kind_number : ('a, 'b) kind -> int = "%identity"
external layout_number : 'c layout -> int = "%identity"

let kind_size_in_bytes kind = [| 4; 8; 1; 1; 2; 2; 4; 8; 8; 8; 8; 16; 1; 2 |].(kind_number kind)

(* The index at which a layout starts is also its number. *)
let first_index = layout_number
let flags_for kind layout = kind_number kind + (Raw.fortran * layout_number layout)
let product dims = Array.fold_left ( * ) 1 dims

let check_dims caller dims =
  if Array.length dims > 16 then invalid_arg (caller ^ ": bad number of dimensions");
  if Array.exists (fun n -> n < 0) dims then invalid_arg (caller ^ ": negative dimension")

module Any = struct
  type (!'a, !'b, !'c) t

  external raw : ('a, 'b, 'c) t -> Raw.t = "%identity"
  external allocate : int -> int array -> ('a, 'b, 'c) t = "_pml_bigarray_create"
  external view : ('a, 'b, 'c) t -> int -> int -> int array -> ('a, 'b, 'd) t = "_pml_bigarray_view"
  external copy_items : ('a, 'b, 'c) t -> ('a, 'b, 'c) t -> unit = "_pml_bigarray_blit" [@@noalloc]
  external spread_first : ('a, 'b, 'c) t -> unit = "_pml_bigarray_spread" [@@noalloc]

  let num_dims a = Raw.rank (raw a)
  let dims a = Array.init (num_dims a) (Raw.dim (raw a))
  let kind (a : ('a, 'b, 'c) t) : ('a, 'b) kind = Obj.magic (Raw.flags (raw a) mod Raw.fortran)
  let layout (a : ('a, 'b, 'c) t) : 'c layout = Obj.magic (Raw.flags (raw a) / Raw.fortran)
  let size_in_bytes a = product (dims a) * kind_size_in_bytes (kind a)
  let put (a : ('a, 'b, 'c) t) offset (item : 'a) = Raw.set_any (raw a) offset (Obj.repr item)
  let part a first dims = view a (Raw.flags (raw a)) first dims

  let[@inline never] make (kind : ('a, 'b) kind) (layout : 'c layout) dims : ('a, 'b, 'c) t =
    check_dims "Bigarray.create" dims;
    allocate (flags_for kind layout) dims

  (* Reverses a list of dimensions or indices in Fortran's layout, so that the slowest is first. *)
  let by_speed layout l = if first_index layout = 0 then l else List.rev l
  let slowest_first a = by_speed (layout a) (Array.to_list (dims a))
  let part_by_speed a first dims = part a first (Array.of_list (by_speed (layout a) dims))

  let change_layout a (wanted : 'd layout) : ('a, 'b, 'd) t =
    view a (flags_for (kind a) wanted) 0 (Array.of_list (by_speed wanted (slowest_first a)))

  let[@inline never] sub a start length =
    let start = start - first_index (layout a) in
    match slowest_first a with
    | n :: others when start >= 0 && length >= 0 && start <= n - length ->
      part_by_speed a (List.fold_left ( * ) start others) (length :: others)
    | _ -> invalid_arg "Bigarray.sub: bad sub-array"

  let[@inline never] slice a indices =
    let rec fix offset indices dims =
      match (indices, dims) with
      | [], _ -> part_by_speed a (List.fold_left ( * ) offset dims) dims
      | _, [] -> invalid_arg "Bigarray.slice: too many indices"
      | i :: indices, n :: dims ->
        let i = i - first_index (layout a) in
        if i < 0 || i >= n then invalid_arg "index out of bounds" else fix ((offset * n) + i) indices dims
    in
    fix 0 (by_speed (layout a) (Array.to_list indices)) (slowest_first a)

  let[@inline never] blit a b =
    if dims a <> dims b then invalid_arg "Bigarray.blit: dimension mismatch" else copy_items a b

  let fill a item =
    if product (dims a) > 0 then (put a 0 item; spread_first a)

  (* Fills an array in the order of memory. [f] gets the same array of indices each time. *)
  let tabulate kind layout dims f =
    let a = make kind layout dims and base = first_index layout and rank = Array.length dims in
    let indices = Array.make rank base in
    let rec advance turn =
      let d = if base = 0 then rank - 1 - turn else turn in
      if turn < rank then
        if indices.(d) - base + 1 < dims.(d) then indices.(d) <- indices.(d) + 1
        else (indices.(d) <- base; advance (turn + 1))
    in
    for offset = 0 to product dims - 1 do
      put a offset (f indices);
      advance 0
    done;
    a
end

open Any

(* The common length of some rows, or 0 if there are none. *)
let row_length complaint rows =
  let n = if Array.length rows = 0 then 0 else Array.length rows.(0) in
  if Array.exists (fun row -> Array.length row <> n) rows then invalid_arg complaint else n

module Genarray = struct
  include Any

  external get : ('a, 'b, 'c) t -> int array -> 'a = "%caml_ba_ref_n"
  external set : ('a, 'b, 'c) t -> int array -> 'a -> unit = "%caml_ba_set_n"

  let create = make
  let init = tabulate
  let nth_dim a i = if i < 0 || i >= num_dims a then invalid_arg "Bigarray.dim" else Raw.dim (raw a) i
  let sub_left = sub
  let sub_right = sub
  let slice_left = slice
  let slice_right = slice
end

module Array0 = struct
  include Any

  let create kind layout = make kind layout [||]
  let get a = Genarray.get a [||]
  let set a item = put a 0 item
  let init kind layout item = tabulate kind layout [||] (fun _ -> item)
  let of_value = init
end

module Array1 = struct
  include Any

  external get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_ref_1"
  external set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_set_1"
  external unsafe_get : ('a, 'b, 'c) t -> int -> 'a = "%caml_ba_unsafe_ref_1"
  external unsafe_set : ('a, 'b, 'c) t -> int -> 'a -> unit = "%caml_ba_unsafe_set_1"
  external dim : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"

  let create kind layout n = make kind layout [| n |]

  let init kind layout n f =
    let a = create kind layout n in
    for offset = 0 to n - 1 do put a offset (f (offset + first_index layout)) done;
    a

  let slice a i = slice a [| i |]
  let of_array kind layout items = init kind layout (Array.length items) (fun i -> items.(i - first_index layout))
end

module Array2 = struct
  include Any

  external get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_ref_2"
  external set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_set_2"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> 'a = "%caml_ba_unsafe_ref_2"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_2"
  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"

  let create kind layout m n = make kind layout [| m; n |]
  let init kind layout m n f = tabulate kind layout [| m; n |] (fun at -> f at.(0) at.(1))
  let sub_left = sub
  let sub_right = sub
  let slice_left a i = slice a [| i |]
  let slice_right = slice_left

  let of_array kind layout rows =
    let n = row_length "Bigarray.Array2.of_array: non-rectangular data" rows and base = first_index layout in
    init kind layout (Array.length rows) n (fun i j -> rows.(i - base).(j - base))
end

module Array3 = struct
  include Any

  external get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_ref_3"
  external set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_set_3"
  external unsafe_get : ('a, 'b, 'c) t -> int -> int -> int -> 'a = "%caml_ba_unsafe_ref_3"
  external unsafe_set : ('a, 'b, 'c) t -> int -> int -> int -> 'a -> unit = "%caml_ba_unsafe_set_3"
  external dim1 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_1"
  external dim2 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_2"
  external dim3 : ('a, 'b, 'c) t -> int = "%caml_ba_dim_3"

  let create kind layout l m n = make kind layout [| l; m; n |]
  let init kind layout l m n f = tabulate kind layout [| l; m; n |] (fun at -> f at.(0) at.(1) at.(2))
  let sub_left = sub
  let sub_right = sub
  let slice_left_1 a i j = slice a [| i; j |]
  let slice_right_1 = slice_left_1
  let slice_left_2 a i = slice a [| i |]
  let slice_right_2 = slice_left_2

  let of_array kind layout planes =
    let complaint = "Bigarray.Array3.of_array: non-cubic data" and base = first_index layout in
    let m = row_length complaint planes in
    let n = row_length complaint (Array.concat (Array.to_list planes)) in
    init kind layout (Array.length planes) m n (fun i j k -> planes.(i - base).(j - base).(k - base))
end

let genarray_of_array0 a = a
let genarray_of_array1 a = a
let genarray_of_array2 a = a
let genarray_of_array3 a = a

let of_rank rank a =
  if num_dims a = rank then a else invalid_arg ("Bigarray.array" ^ string_of_int rank ^ "_of_genarray")

let array0_of_genarray a = of_rank 0 a
let array1_of_genarray a = of_rank 1 a
let array2_of_genarray a = of_rank 2 a
let array3_of_genarray a = of_rank 3 a

(* Whether the dimensions make this many items. It divides, since their product may overflow. *)
let rec make_up count = function
  | [] -> count = 1
  | dims when count = 0 -> List.mem 0 dims
  | n :: others -> n > 0 && count mod n = 0 && make_up (count / n) others

let[@inline never] reshape a wanted =
  check_dims "Bigarray.reshape" wanted;
  if make_up (product (dims a)) (Array.to_list wanted) then part a 0 wanted
  else invalid_arg "Bigarray.reshape: size mismatch"

let reshape_0 a = reshape a [||]
let reshape_1 a n = reshape a [| n |]
let reshape_2 a m n = reshape a [| m; n |]
let reshape_3 a l m n = reshape a [| l; m; n |]

type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external of_bits : int64 -> float = "%float.of_bits"
external to_bits : float -> int64 = "%float.to_bits"

let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 0x1.921fb54442d18p1
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let quiet_nan = nan
let signaling_nan = of_bits 0x7FF0_0000_0000_0001L
let max_float = max_float
let min_float = min_float
let epsilon = epsilon_float

(* The prelude's functions *)

let neg = ( ~-. )
let add = ( +. )
let sub = ( -. )
let mul = ( *. )
let div = ( /. )
let pow = ( ** )
let rem = mod_float
let abs = abs_float
let copy_sign = copysign
let of_int = float_of_int
let to_int = int_of_float
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let sqrt = sqrt
let exp = exp
let expm1 = expm1
let log = log
let log10 = log10
let log1p = log1p
let cos = cos
let sin = sin
let tan = tan
let acos = acos
let asin = asin
let atan = atan
let atan2 = atan2
let hypot = hypot
let cosh = cosh
let sinh = sinh
let tanh = tanh
let acosh = acosh
let asinh = asinh
let atanh = atanh
let ceil = ceil
let floor = floor
let frexp = frexp
let ldexp = ldexp
let modf = modf
let classify_float = classify_float

(* More of libm *)

external cbrt : float -> float = "cbrt" [@@pure]
external exp2 : float -> float = "exp2" [@@pure]
external log2 : float -> float = "log2" [@@pure]
external erf : float -> float = "erf" [@@pure]
external erfc : float -> float = "erfc" [@@pure]
external trunc : float -> float = "trunc" [@@pure]
external round : float -> float = "round" [@@pure]
external next_after : float -> float -> float = "nextafter" [@@pure]
external fma : float -> float -> float -> float = "fma" [@@pure]

let succ x = next_after x infinity
let pred x = next_after x neg_infinity

(* Tests and comparison *)

external compare : float -> float -> int = "%float.compare"
external hash : float -> int = "%hash"
external seeded_hash_of_box : int -> 'a -> int = "_pml_hash_seeded" [@@pure]

let seeded_hash seed (x : float) = seeded_hash_of_box seed x
let sign_bit x = to_bits x < 0L
let is_nan (x : float) = x <> x
let is_finite x = abs x <= max_float
let is_infinite x = abs x = infinity
let is_integer x = is_finite x && trunc x = x
let equal (x : float) y = x = y || (is_nan x && is_nan y)

(* If neither is less, they are equal, perhaps as zeros of two signs, or one is a NaN. *)
let min (x : float) y =
  if x < y then x else if y < x then y else if is_nan x || (x = y && sign_bit x) then x else y

let max (x : float) y =
  if x > y then x else if y > x then y else if is_nan x || (x = y && sign_bit y) then x else y

let min_max x y = (min x y, max x y)
let min_num x y = if is_nan y then x else if is_nan x then y else min x y
let max_num x y = if is_nan y then x else if is_nan x then y else max x y
let min_max_num x y = (min_num x y, max_num x y)

(* A float array is flat already, so these are Array's functions under another type. *)
module Array = struct
  type t = floatarray

  external view : t -> float array = "%identity"
  external own : float array -> t = "%identity"
  external view_all : t list -> float array list = "%identity"

  let length a = Array.length (view a)
  let get a i = Array.get (view a) i
  let set a i x = Array.set (view a) i x
  let unsafe_get a i = Array.unsafe_get (view a) i
  let unsafe_set a i x = Array.unsafe_set (view a) i x

  let check_length caller n = if n < 0 || n > Sys.max_floatarray_length then invalid_arg caller

  let check_range caller a pos len =
    if pos lor len < 0 || pos > length a - len then invalid_arg caller

  let check_pair caller a b =
    if length a <> length b then invalid_arg (caller ^ ": arrays must have the same length")

  let create n = check_length "Float.Array.create" n; own (Array.create_float n)
  let make n x = check_length "Float.Array.create" n; own (Array.make n x)
  let init n f = check_length "Float.Array.init" n; own (Array.init n f)

  let make_matrix rows columns x =
    check_length "Float.Array.make_matrix" columns;
    let matrix = Array.make rows (create 0) in
    Array.map_inplace (fun _ -> make columns x) matrix;
    matrix

  let init_matrix rows columns f =
    check_length "Float.Array.init_matrix" columns;
    let matrix = Array.make rows (create 0) in
    Array.mapi_inplace (fun row _ -> init columns (f row)) matrix;
    matrix

  let append a b = own (Array.append (view a) (view b))
  let concat arrays = own (Array.concat (view_all arrays))
  let copy a = own (Array.copy (view a))
  let sub a pos len = check_range "Float.Array.sub" a pos len; own (Array.sub (view a) pos len)
  let fill a pos len x = check_range "Float.Array.fill" a pos len; Array.fill (view a) pos len x

  let blit a pos b at len =
    check_range "Float.array.blit" a pos len;
    check_range "Float.array.blit" b at len;
    Array.blit (view a) pos (view b) at len

  let to_list a = Array.to_list (view a)
  let of_list items = own (Array.of_list items)
  let to_seq a = Array.to_seq (view a)
  let to_seqi a = Array.to_seqi (view a)
  let of_seq items = own (Array.of_seq items)
  let map f a = own (Array.map f (view a))
  let mapi f a = own (Array.mapi f (view a))
  let map_to_array f a = Array.map f (view a)
  let map_from_array f a = own (Array.map f a)
  let fold_left f start a = Array.fold_left f start (view a)
  let fold_right f a start = Array.fold_right f (view a) start
  let iter2 f a b = check_pair "Float.Array.iter2" a b; Array.iter2 f (view a) (view b)
  let map2 f a b = check_pair "Float.Array.map2" a b; own (Array.map2 f (view a) (view b))
  let iter f a = Array.iter f (view a)
  let iteri f a = Array.iteri f (view a)
  let map_inplace f a = Array.map_inplace f (view a)
  let mapi_inplace f a = Array.mapi_inplace f (view a)
  let for_all f a = Array.for_all f (view a)
  let exists f a = Array.exists f (view a)
  let find_opt f a = Array.find_opt f (view a)
  let find_index f a = Array.find_index f (view a)
  let find_map f a = Array.find_map f (view a)
  let find_mapi f a = Array.find_mapi f (view a)
  let sort f a = Array.sort f (view a)
  let stable_sort f a = Array.stable_sort f (view a)
  let fast_sort f a = Array.fast_sort f (view a)
  let mem x a = exists (fun y -> equal x y) a
  let mem_ieee (x : float) a = exists (fun y -> x = y) a
  let shuffle ~rand a =
    Array.shuffle (view a) ~rand:(fun n ->
        match rand n with i when i < 0 || i >= n -> invalid_arg "index out of bounds" | i -> i)

  let equal eq a b = Array.equal eq (view a) (view b)
  let compare cmp a b = Array.compare cmp (view a) (view b)
end

module ArrayLabels = struct
  include Array

  let init a ~f = init a f
  let make_matrix ~dimx ~dimy a = make_matrix dimx dimy a
  let init_matrix ~dimx ~dimy ~f = init_matrix dimx dimy f
  let sub a ~pos ~len = sub a pos len
  let fill a ~pos ~len b = fill a pos len b
  let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
  let iter ~f a = iter f a
  let iteri ~f a = iteri f a
  let map ~f a = map f a
  let map_inplace ~f a = map_inplace f a
  let mapi ~f a = mapi f a
  let mapi_inplace ~f a = mapi_inplace f a
  let fold_left ~f ~init a = fold_left f init a
  let fold_right ~f a ~init = fold_right f a init
  let iter2 ~f a b = iter2 f a b
  let map2 ~f a b = map2 f a b
  let for_all ~f a = for_all f a
  let exists ~f a = exists f a
  let mem a ~set = mem a set
  let mem_ieee a ~set = mem_ieee a set
  let find_opt ~f a = find_opt f a
  let find_index ~f a = find_index f a
  let find_map ~f a = find_map f a
  let find_mapi ~f a = find_mapi f a
  let sort ~cmp a = sort cmp a
  let stable_sort ~cmp a = stable_sort cmp a
  let fast_sort ~cmp a = fast_sort cmp a
  let map_to_array ~f a = map_to_array f a
  let map_from_array ~f a = map_from_array f a
  let equal ~eq a b = equal eq a b
  let compare ~cmp a b = compare cmp a b
end

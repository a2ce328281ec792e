type t

(* A word of the box, as builtins/values/bigarray.h lays it out. *)
external word : t -> int -> int = "%bigarray.word"
external check_bound : int -> int -> unit = "%check_bound"

let fortran = 0x100
let[@inline] rank a = word a 2
let[@inline] flags a = word a 3 land 0x1FF
let[@inline] dim a i = word a (5 + i)
let[@inline] is_fortran a = flags a land fortran <> 0

(* Offsets *)

(* Adds index [i] of dimension [d] to the offset that the slower dimensions have made. *)
let[@inline] step checked a so_far d i =
  if checked then check_bound (dim a d) i;
  (so_far * dim a d) + i

let[@inline] c_offset1 checked a i = step checked a 0 0 i
let[@inline] c_offset2 checked a i j = step checked a (step checked a 0 0 i) 1 j
let[@inline] c_offset3 checked a i j k = step checked a (c_offset2 checked a i j) 2 k
let[@inline] fortran_offset1 checked a i = step checked a 0 0 (i - 1)
let[@inline] fortran_offset2 checked a i j = step checked a (step checked a 0 1 (j - 1)) 0 (i - 1)

let[@inline] fortran_offset3 checked a i j k =
  step checked a (step checked a (step checked a 0 2 (k - 1)) 1 (j - 1)) 0 (i - 1)

let[@inline] any_offset1 checked a i = c_offset1 checked a (i - (flags a / fortran))
let any_offset2 checked a i j = if is_fortran a then fortran_offset2 checked a i j else c_offset2 checked a i j
let any_offset3 checked a i j k = if is_fortran a then fortran_offset3 checked a i j k else c_offset3 checked a i j k

let[@inline never] offset caller a indices =
  let n = rank a and base = flags a / fortran and so_far = ref 0 in
  if Array.length indices <> n then invalid_arg (caller ^ ": wrong number of indices");
  for turn = 0 to n - 1 do
    let d = if base = 0 then turn else n - 1 - turn in
    so_far := step true a !so_far d (indices.(d) - base)
  done;
  !so_far

let ref_offset a indices = offset "Bigarray.get" a indices
let set_offset a indices = offset "Bigarray.set" a indices

(* Items *)

external load8 : t -> int -> int64 = "%bigarray.load.i8"
external store8 : t -> int -> int64 -> unit = "%bigarray.store.i8"
external load16 : t -> int -> int64 = "%bigarray.load.i16"
external store16 : t -> int -> int64 -> unit = "%bigarray.store.i16"
external load32 : t -> int -> int64 = "%bigarray.load.i32"
external store32 : t -> int -> int64 -> unit = "%bigarray.store.i32"
external load64 : t -> int -> int64 = "%bigarray.load.i64"
external store64 : t -> int -> int64 -> unit = "%bigarray.store.i64"
external load_at16 : t -> int -> int64 = "%bigarray.load.i16_at"
external store_at16 : t -> int -> int64 -> unit = "%bigarray.store.i16_at"
external load_at32 : t -> int -> int64 = "%bigarray.load.i32_at"
external store_at32 : t -> int -> int64 -> unit = "%bigarray.store.i32_at"
external load_at64 : t -> int -> int64 = "%bigarray.load.i64_at"
external store_at64 : t -> int -> int64 -> unit = "%bigarray.store.i64_at"
external get_float32 : t -> int -> float = "%bigarray.load.f32"
external set_float32 : t -> int -> float -> unit = "%bigarray.store.f32"
external get_float64 : t -> int -> float = "%bigarray.load.f64"
external set_float64 : t -> int -> float -> unit = "%bigarray.store.f64"
external float_of_half : int -> float = "_pml_float_of_half" [@@pure]
external half_of_float : float -> int = "_pml_half_of_float" [@@pure]

let[@inline] get_int8_unsigned a i = Int64.to_int (load8 a i)
let[@inline] set_int8_unsigned a i n = store8 a i (Int64.of_int n)
let[@inline] get_int8_signed a i = (get_int8_unsigned a i lxor 0x80) - 0x80
let set_int8_signed = set_int8_unsigned
let[@inline] get_int16_unsigned a i = Int64.to_int (load16 a i)
let[@inline] set_int16_unsigned a i n = store16 a i (Int64.of_int n)
let[@inline] get_int16_signed a i = (get_int16_unsigned a i lxor 0x8000) - 0x8000
let set_int16_signed = set_int16_unsigned
let[@inline] get_int32 a i = Int64.to_int32 (load32 a i)
let[@inline] set_int32 a i n = store32 a i (Int64.of_int32 n)
let get_int64 = load64
let set_int64 = store64
let[@inline] get_int a i = Int64.to_int (load64 a i)
let[@inline] set_int a i n = store64 a i (Int64.of_int n)
let[@inline] get_nativeint a i = Int64.to_nativeint (load64 a i)
let[@inline] set_nativeint a i n = store64 a i (Int64.of_nativeint n)
let[@inline] get_float16 a i = float_of_half (get_int16_unsigned a i)
let[@inline] set_float16 a i x = set_int16_unsigned a i (half_of_float x)
let[@inline] get_complex get a i = { Complex.re = get a (2 * i); im = get a ((2 * i) + 1) }
let[@inline] set_complex set a i (z : Complex.t) = set a (2 * i) z.re; set a ((2 * i) + 1) z.im
let[@inline] get_complex32 a i = get_complex get_float32 a i
let[@inline] set_complex32 a i z = set_complex set_float32 a i z
let[@inline] get_complex64 a i = get_complex get_float64 a i
let[@inline] set_complex64 a i z = set_complex set_float64 a i z

(* The kinds are numbered in the order of Bigarray.kind's constructors. They are told apart in line,
   so that LLVM can take the tests out of a loop. *)
let[@inline] kind a = flags a land 0xFF
let[@inline] holds_bytes a = kind a = 3 || kind a = 12
let[@inline] get_narrow_float a i = if kind a = 0 then get_float32 a i else get_float16 a i
let[@inline] set_narrow_float a i x = if kind a = 0 then set_float32 a i x else set_float16 a i x
let[@inline] get_any_float a i = if kind a = 1 then get_float64 a i else get_narrow_float a i
let[@inline] set_any_float a i x = if kind a = 1 then set_float64 a i x else set_narrow_float a i x

let[@inline] get_narrow_int a i =
  match kind a with 2 -> get_int8_signed a i | 4 -> get_int16_signed a i | _ -> get_int16_unsigned a i

let[@inline] set_narrow_int a i n = if kind a = 2 then set_int8_signed a i n else set_int16_signed a i n

let[@inline] get_any_int a i =
  if kind a = 8 then get_int a i else if holds_bytes a then get_int8_unsigned a i else get_narrow_int a i

let[@inline] set_any_int a i n =
  if kind a = 8 then set_int a i n else if holds_bytes a then set_int8_unsigned a i n else set_narrow_int a i n

let[@inline never] get_any a i =
  match kind a with
  | 0 | 1 | 13 -> Obj.repr (get_any_float a i)
  | 6 -> Obj.repr (get_int32 a i)
  | 7 -> Obj.repr (get_int64 a i)
  | 9 -> Obj.repr (get_nativeint a i)
  | 10 -> Obj.repr (get_complex32 a i)
  | 11 -> Obj.repr (get_complex64 a i)
  | _ -> Obj.repr (get_any_int a i)

let[@inline never] set_any a i item =
  match kind a with
  | 0 | 1 | 13 -> set_any_float a i (Obj.obj item)
  | 6 -> set_int32 a i (Obj.obj item)
  | 7 -> set_int64 a i (Obj.obj item)
  | 9 -> set_nativeint a i (Obj.obj item)
  | 10 -> set_complex32 a i (Obj.obj item)
  | 11 -> set_complex64 a i (Obj.obj item)
  | _ -> set_any_int a i (Obj.obj item)

(* Wide numbers at any position in an array of bytes *)

let[@inline] span checked a i width =
  if checked then (check_bound (dim a 0) i; check_bound (dim a 0) (i + width - 1));
  i

let[@inline] get_wide16 checked a i = Int64.to_int (load_at16 a (span checked a i 2))
let[@inline] set_wide16 checked a i n = store_at16 a (span checked a i 2) (Int64.of_int n)
let[@inline] get_wide32 checked a i = Int64.to_int32 (load_at32 a (span checked a i 4))
let[@inline] set_wide32 checked a i n = store_at32 a (span checked a i 4) (Int64.of_int32 n)
let[@inline] get_wide64 checked a i = load_at64 a (span checked a i 8)
let[@inline] set_wide64 checked a i n = store_at64 a (span checked a i 8) n

(* Channels *)

external of_bytes : bytes -> t -> int -> int -> unit = "_pml_bigarray_of_bytes" [@@noalloc]
external to_bytes : t -> int -> bytes -> int -> unit = "_pml_bigarray_to_bytes" [@@noalloc]

let range caller a pos len : t =
  let a = Obj.magic a in
  if pos lor len < 0 || pos > dim a 0 - len then invalid_arg caller else a

let chunk_for len = Bytes.create (min len 0x10000)

let input ic a pos len =
  let chunk = chunk_for len in
  let count = input ic chunk 0 (Bytes.length chunk) in
  of_bytes chunk a pos count;
  count

let output oc a pos len =
  let chunk = chunk_for len in
  let rec write pos len =
    let count = min len (Bytes.length chunk) in
    to_bytes a pos chunk count;
    output oc chunk 0 count;
    if count < len then write (pos + count) (len - count)
  in
  write pos len

let int_less (a : int) b = a < b
let int_less_equal (a : int) b = a <= b
let int_greater (a : int) b = a > b
let int_greater_equal (a : int) b = a >= b
let float_equal (a : float) b = a = b
let float_not_equal (a : float) b = a <> b
let float_less (a : float) b = a < b
let float_less_equal (a : float) b = a <= b
let float_greater (a : float) b = a > b
let float_greater_equal (a : float) b = a >= b
let string_not_equal (a : string) b = a <> b
external swap_nativeint : nativeint -> nativeint = "%i64.swap"
external float_get : floatarray -> int -> float = "%floatarray.get"
external float_unsafe_get : floatarray -> int -> float = "%floatarray.unsafe_get"
external float_set : floatarray -> int -> float -> unit = "%floatarray.set"
external float_unsafe_set : floatarray -> int -> float -> unit = "%floatarray.unsafe_set"

let is_int v = Obj.is_int (Obj.repr v)
let tag v = Obj.tag (Obj.repr v)
let size box = Obj.size (Obj.repr box)
let field box i = Obj.obj (Obj.field (Obj.repr box) i)
let set_field box i v = Obj.set_field (Obj.repr box) i (Obj.repr v)
let dup box = Obj.obj (Obj.dup (Obj.repr box))
let block tag size = Obj.obj (Obj.new_block tag size)

(* C's conversions name no size. Printf's have one just before the letter. *)
let sized size conversion =
  let last = String.length conversion - 1 in
  let stem = if last > 0 && String.contains "lLn" conversion.[last - 1] then last - 1 else last in
  String.sub conversion 0 stem ^ size ^ String.sub conversion last 1

let print_like model conversion n = Printf.sprintf (Scanf.format_from_string conversion model) n
let format_int conversion n = print_like "%d" (sized "" conversion) n
let format_int32 conversion n = print_like "%ld" (sized "l" conversion) n
let format_int64 conversion n = print_like "%Ld" (sized "L" conversion) n
let format_nativeint conversion n = print_like "%nd" (sized "n" conversion) n
let format_float conversion x = print_like "%f" conversion x

let word_size () = Sys.word_size
let int_size () = Sys.int_size
let max_words () = Sys.max_array_length
let big_endian () = Sys.big_endian
let backend_type () = Sys.backend_type
let unix () = Sys.unix
let win32 () = Sys.win32
let cygwin () = Sys.cygwin

let random_seed () =
  let state = Random.State.make_self_init () in
  Array.init 12 (fun _ -> Random.State.int state 256)

let bigarray_create = Bigarray.Genarray.create
let bigarray_blit = Bigarray.Genarray.blit
let bigarray_fill = Bigarray.Genarray.fill
let bigarray_dim = Bigarray.Genarray.nth_dim
let bigarray_num_dims = Bigarray.Genarray.num_dims
let bigarray_kind = Bigarray.Genarray.kind
let bigarray_layout = Bigarray.Genarray.layout

(* Ordinary boxes are handled in line. builtins/values/obj.c does those that OCaml lays out otherwise. *)

type t
type raw_data = nativeint

external repr : 'a -> t = "%identity"
external obj : t -> 'a = "%identity"
external magic : 'a -> 'b = "%identity"
external is_int : t -> bool = "%is_imm"
external own_tag : t -> int = "%tag"
external any_tag : t -> int = "_pml_obj_tag" [@@pure]
external any_size : t -> int = "_pml_obj_size" [@@pure]
external any_field : t -> int -> t = "_pml_obj_field"
external set_any_field : t -> int -> t -> unit = "_pml_obj_set_field" [@@noalloc]
external reachable_words : 'a -> int = "_pml_obj_reachable_words" [@@identity deep]
external raw_field : t -> int -> raw_data = "_pml_obj_raw_field" [@@pure]
external set_raw_field : t -> int -> raw_data -> unit = "_pml_obj_set_raw_field" [@@noalloc]
external new_block : int -> int -> t = "_pml_obj_block"
external dup : t -> t = "_pml_obj_dup"
external add_offset : t -> int32 -> t = "_pml_obj_add_offset" [@@pure]
external with_tag : int -> t -> t = "_pml_obj_with_tag"
external double_field : t -> int -> float = "%floatarray.unsafe_get"
external set_double_field : t -> int -> float -> unit = "%floatarray.unsafe_set"

let first_non_constant_constructor_tag = 0
let last_non_constant_constructor_tag = 243
let forcing_tag = 244
let cont_tag = 245
let lazy_tag = 246
let closure_tag = 247
let object_tag = 248
let infix_tag = 249
let forward_tag = 250
let no_scan_tag = 251
let abstract_tag = 251
let string_tag = 252
let double_tag = 253
let double_array_tag = 254
let custom_tag = 255
let int_tag = 1000
let out_of_heap_tag = 1001
let unaligned_tag = 1002
let is_block v = not (is_int v)
let[@inline] is_ordinary box = own_tag box < lazy_tag
let[@inline] tag v = if is_block v && is_ordinary v then own_tag v else any_tag v
let[@inline] size box = if is_ordinary box then Array.length (obj box : t array) else any_size box
let[@inline] field box i = if is_ordinary box then Array.unsafe_get (obj box : t array) i else any_field box i

let[@inline] set_field box i v =
  if is_ordinary box then Array.unsafe_set (obj box : t array) i v else set_any_field box i v

let final_tag = custom_tag
let marshal v = Marshal.to_bytes v []
let unmarshal source pos = (Marshal.from_bytes source pos, pos + Marshal.total_size source pos)

module Extension_constructor = struct
  type t = extension_constructor

  let is_constructor v = tag v = object_tag && tag (field v 0) = string_tag

  (* A constant constructor is its own value. One with arguments comes before them in a box. *)
  let of_val v : t =
    let v = repr v in
    let constructor = if is_block v && is_ordinary v && size v > 0 then field v 0 else v in
    if is_constructor constructor then obj constructor else invalid_arg "Obj.extension_constructor"

  let name (constructor : t) : string = obj (field (repr constructor) 0)
  let id (constructor : t) : int = obj (field (repr constructor) 1)
end

module Ephemeron = struct
  type obj_t = t

  include Internal_ephemeron
end

let extension_constructor = Extension_constructor.of_val
let extension_name = Extension_constructor.name
let extension_id = Extension_constructor.id

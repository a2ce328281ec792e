type t

(* The runtime's slot 0 is the datum, and the keys follow. *)
external allocate : int -> t = "_pml_ephemeron_create"
external length : t -> int = "_pml_ephemeron_length" [@@pure]
external get : t -> int -> 'a option = "_pml_ephemeron_get"
external get_copy : t -> int -> 'a option = "_pml_ephemeron_get_copy"
external check : t -> int -> bool = "_pml_ephemeron_check" [@@noalloc]
external set : t -> int -> 'a -> unit = "_pml_ephemeron_set" [@@noalloc] [@@identity]
external unset : t -> int -> unit = "_pml_ephemeron_unset" [@@noalloc]
external blit : t -> int -> t -> int -> int -> unit = "_pml_ephemeron_blit" [@@noalloc]

let max_ephe_length = Sys.max_array_length - 2
let[@inline never] refuse name = invalid_arg ("Obj.Ephemeron." ^ name)
let create n = if n < 0 || n > max_ephe_length then refuse "create" else allocate n
let[@inline] slot name e i = if i < 0 || i >= length e then refuse name else i + 1
let get_key e i = get e (slot "get_key" e i)
let get_key_copy e i = get_copy e (slot "get_key_copy" e i)
let set_key e i key = set e (slot "set_key" e i) key
let unset_key e i = unset e (slot "unset_key" e i)
let check_key e i = check e (slot "check_key" e i)

let blit_key a i b j n =
  if n < 0 || i < 0 || j < 0 || i > length a - n || j > length b - n then refuse "blit_key"
  else blit a (i + 1) b (j + 1) n

let get_data e = get e 0
let get_data_copy e = get_copy e 0
let set_data e datum = set e 0 datum
let unset_data e = unset e 0
let check_data e = check e 0
let blit_data a b = blit a 0 b 0 1

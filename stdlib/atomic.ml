(* Only the runtime reads or writes the field, so the optimiser keeps every access. *)
type 'a t = { mutable value : 'a }

let make value = { value }

external make_contended : 'a -> 'a t = "_pml_atomic_make_contended"
external get : 'a t -> 'a = "_pml_atomic_get" [@@noalloc]
external exchange : 'a t -> 'a -> 'a = "_pml_atomic_exchange" [@@noalloc]
external compare_and_set : 'a t -> 'a -> 'a -> bool = "_pml_atomic_compare_and_set"
[@@noalloc] [@@identity]
external fetch_and_add : int t -> int -> int = "_pml_atomic_fetch_and_add" [@@noalloc]

let set r v = ignore (exchange r v)
let incr r = ignore (fetch_and_add r 1)
let decr r = ignore (fetch_and_add r (-1))

module Loc = struct
  type 'a t = 'a atomic_loc

  (* The compiler makes a location as a pair of the record and the field's index. *)
  type 'a record

  external parts : 'a t -> 'a record * int = "%identity"
  external load : 'a record -> int -> 'a = "_pml_atomic_get_field" [@@noalloc]
  external swap : 'a record -> int -> 'a -> 'a = "_pml_atomic_exchange_field" [@@noalloc]
  external add : int record -> int -> int -> int = "_pml_atomic_fetch_and_add_field" [@@noalloc]

  external swap_if : 'a record -> int -> 'a -> 'a -> bool = "_pml_atomic_compare_and_set_field"
  [@@noalloc] [@@identity]

  let[@inline] at loc operation = operation (fst (parts loc)) (snd (parts loc))
  let get loc = at loc load
  let exchange loc v = at loc swap v
  let set loc v = ignore (exchange loc v)
  let compare_and_set loc seen v = at loc swap_if seen v
  let fetch_and_add loc n = at loc add n
  let incr loc = ignore (fetch_and_add loc 1)
  let decr loc = ignore (fetch_and_add loc (-1))
end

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

(** Where OCaml defines lazy values. Use [Lazy]. *)

type 'a t = 'a lazy_t

exception Undefined
(** The same as [Lazy.Undefined]. *)

val force_lazy_block : 'a lazy_t -> 'a
(** The same as [Lazy.force]. *)

val force_gen : only_val:bool -> 'a lazy_t -> 'a
(** [Lazy.force_val] or [Lazy.force]. *)

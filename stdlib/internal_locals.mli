(** Variables of which each domain, or each thread, has its own copy. *)

type 'a key

type locals
(** The values of all the variables, for one domain. *)

val key : (unit -> 'a) -> 'a key
(** A variable that the function sets at its first use. *)

val bequeath : 'a key -> ('a -> 'a) -> unit
(** Has each new domain start with the function's result on its parent's value. *)

val for_child : unit -> locals
(** What a domain starts with if it is spawned now. *)

val get : 'a key -> 'a
val set : 'a key -> 'a -> unit

val get_own : 'a key -> 'a
(** With [set_own], for a key that is used with nothing else: the calling thread's value. *)

val set_own : 'a key -> 'a -> unit

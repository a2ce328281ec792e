(** Threads that run in parallel and share one heap. *)

type 'a t
type id = private int

val spawn : (unit -> 'a) -> 'a t
(** Starts the function on a new domain; raises [Failure] if the system has no room for one. *)

val join : 'a t -> 'a
(** Waits for the domain and its threads to end, and returns its result or raises its exception. *)

val get_id : 'a t -> id
(** The domain's number, which no other has had. *)

val self : unit -> id
(** The number of the calling domain; that of the main one is 0. *)

val self_index : unit -> int [@@since "5.3"]
(** A small number, from 0, that no other running domain has. A later domain may reuse it. *)

val before_first_spawn : (unit -> unit) -> unit
(** Has the function called before the first [spawn]; raises [Invalid_argument] after that. *)

val at_exit : (unit -> unit) -> unit
(** Has the function called when this domain ends, before those that were added earlier. *)

val cpu_relax : unit -> unit
(** Tells the processor that the caller is waiting in a loop. *)

val is_main_domain : unit -> bool
(** Whether the caller is the domain that the program began on. *)

val recommended_domain_count : unit -> int
(** The number of cores that the program may use. *)

(** Variables of which each domain has its own copy. *)
module DLS : sig
  type 'a key

  val new_key : ?split_from_parent:('a -> 'a) -> (unit -> 'a) -> 'a key
  (** A variable set by the function at its first use in a domain, or from the parent's at [spawn]. *)

  val get : 'a key -> 'a
  (** This domain's value. *)

  val set : 'a key -> 'a -> unit
  (** Replaces this domain's value. *)
end

(** Evidence about types. *)

type (_, _) eq = Equal : ('a, 'a) eq
(** Proof that two types are one. A match on [Equal] lets its arm use either for the other. *)

(** Names for types at run time, such as the keys of a table whose values differ in type. *)
module Id : sig
  type !'a t
  (** An identifier that belongs to the type ['a]. *)

  val make : unit -> 'a t
  (** A new identifier. *)

  val uid : 'a t -> int
  (** A number that no other identifier has. *)

  val provably_equal : 'a t -> 'b t -> ('a, 'b) eq option
  (** The proof that the types are one, if the two are the same identifier. *)
end

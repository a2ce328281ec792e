(** Operations on any object. *)

val copy : (< .. > as 'a) -> 'a
(** A new object with the same methods, whose instance variables start with the values that they have now. *)

val id : < .. > -> int
(** A number that no other object has. Comparison and hashing of objects use it. *)

(** Small tools for functions. *)

exception Finally_raised of exn
(** The [finally] function of [protect] raised this exception. *)

val id : 'a -> 'a
(** Returns its argument. *)

val const : 'a -> 'b -> 'a
(** [const x] returns [x] whatever it is given. *)

val compose : ('b -> 'c) -> ('a -> 'b) -> 'a -> 'c
(** [compose f g x] is [f (g x)]. *)

val flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
(** [flip f x y] is [f y x]. *)

val negate : ('a -> bool) -> 'a -> bool
(** The opposite test. *)

val protect : finally:(unit -> unit) -> (unit -> 'a) -> 'a
(** Runs the work and then [finally], whether the work returned or raised. *)

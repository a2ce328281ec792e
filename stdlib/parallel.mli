(** Loops whose rounds run in parallel, on the pool of [Future].

    Rounds run in no fixed order. If some raise, the exception of the lowest index comes out, once
    every round that began has ended. *)

val for_ : int -> int -> (int -> unit) -> unit
(** [for_ first last f] calls [f] on each int from [first] to [last], both included. *)

val iter : ('a -> unit) -> 'a array -> unit
(** Calls the function on each item. *)

val init : int -> (int -> 'a) -> 'a array
(** [init n f] is the array of [f 0] to [f (n - 1)]; raises [Invalid_argument] if [n] is negative. *)

val map : ('a -> 'b) -> 'a array -> 'b array
(** The function's result for each item, in the items' order. *)

val reduce : ('a -> 'a -> 'a) -> 'a -> 'a array -> 'a
(** [reduce op start a] is [Array.fold_left op start a], provided that [op] is associative. *)

val reduce_range : ('a -> 'a -> 'a) -> 'a -> int -> int -> (int -> 'a) -> 'a
(** [reduce_range op start first last f] is [reduce] over [f first] to [f last], with no array. *)

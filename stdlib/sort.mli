(** Sorting by a test such as [<=], which says whether two items are in order. *)

[@@@removed "use `List.sort`, `Array.sort` or `List.merge`"]

val list : ('a -> 'a -> bool) -> 'a list -> 'a list
(** The items in order. *)

val array : ('a -> 'a -> bool) -> 'a array -> unit
(** Puts an array's items in order. *)

val merge : ('a -> 'a -> bool) -> 'a list -> 'a list -> 'a list
(** Merges two lists that are in order. *)

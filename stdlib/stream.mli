(** Sequences that are used up as they are read, with a look at what comes next. *)

[@@@removed "use `Seq`"]

type 'a t

exception Failure
(** The stream does not begin with what was asked for. *)

exception Error of string
(** It began as it should, and then went wrong. *)

val from : (int -> 'a option) -> 'a t
(** The results of a function, until [None]. It is told how many items have been taken. *)

val of_list : 'a list -> 'a t
(** The items of a list. *)

val of_string : string -> char t
(** The characters of a string. *)

val of_bytes : bytes -> char t
(** The characters of a byte sequence. *)

val of_channel : in_channel -> char t
(** The characters that a channel gives. *)

val iter : ('a -> unit) -> 'a t -> unit
(** Takes each item in turn, and calls a function on it. *)

val next : 'a t -> 'a
(** Takes the first item. Raises [Failure] if there is none. *)

val empty : 'a t -> unit
(** Raises [Failure] unless the stream has ended. *)

val peek : 'a t -> 'a option
(** The first item, if any, which stays. *)

val junk : 'a t -> unit
(** Drops the first item, if any. *)

val count : 'a t -> int
(** How many items have been taken. *)

val npeek : int -> 'a t -> 'a list
(** Up to so many of the first items, which stay. *)

(** {1 For the code that Camlp4 generates} *)

val iapp : 'a t -> 'a t -> 'a t
(** One stream and then another. *)

val icons : 'a -> 'a t -> 'a t
(** An item and then a stream. *)

val ising : 'a -> 'a t
(** The stream of one item. *)

val lapp : (unit -> 'a t) -> 'a t -> 'a t
(** Like [iapp], but the first part is computed only when it is needed. *)

val lcons : (unit -> 'a) -> 'a t -> 'a t
(** Like [icons], likewise. *)

val lsing : (unit -> 'a) -> 'a t
(** Like [ising], likewise. *)

val sempty : 'a t
(** The stream of no items. *)

val slazy : (unit -> 'a t) -> 'a t
(** A stream that is computed only when it is needed. *)

val dump : ('a -> unit) -> 'a t -> unit
(** Prints how a stream is put together. *)

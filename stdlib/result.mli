(** The outcome of something that may fail: a value or an error. *)

type ('a, 'e) t = ('a, 'e) result = Ok of 'a | Error of 'e

val ok : 'a -> ('a, 'e) result
(** [ok x] is [Ok x]. *)

val error : 'e -> ('a, 'e) result
(** [error e] is [Error e]. *)

val value : ('a, 'e) result -> default:'a -> 'a
(** The value, or [default] on an error. *)

val get_ok : ('a, 'e) result -> 'a
(** The value; raises [Invalid_argument] on an error. *)

val get_error : ('a, 'e) result -> 'e
(** The error; raises [Invalid_argument] on a value. *)

val bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
(** The function's result for the value; an error passes through. *)

val join : (('a, 'e) result, 'e) result -> ('a, 'e) result
(** Removes one level of nesting. *)

val map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
(** Applies the function inside an [Ok]. *)

val map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
(** Applies the function inside an [Error]. *)

val fold : ok:('a -> 'c) -> error:('e -> 'c) -> ('a, 'e) result -> 'c
(** [ok x] for [Ok x], and [error e] for [Error e]. *)

val iter : ('a -> unit) -> ('a, 'e) result -> unit
(** Calls the function on the value, if there is one. *)

val iter_error : ('e -> unit) -> ('a, 'e) result -> unit
(** Calls the function on the error, if there is one. *)

val is_ok : ('a, 'e) result -> bool
(** Whether it is a value. *)

val is_error : ('a, 'e) result -> bool
(** Whether it is an error. *)

val equal : ok:('a -> 'a -> bool) -> error:('e -> 'e -> bool) -> ('a, 'e) result -> ('a, 'e) result -> bool
(** Whether both are of one kind and their contents pass that kind's test. *)

val compare : ok:('a -> 'a -> int) -> error:('e -> 'e -> int) -> ('a, 'e) result -> ('a, 'e) result -> int
(** Orders results by their contents, with every [Ok] before every [Error]. *)

val to_option : ('a, 'e) result -> 'a option
(** [Some x] for [Ok x], and [None] for an error. *)

val to_list : ('a, 'e) result -> 'a list
(** A list of the value, or an empty one. *)

val to_seq : ('a, 'e) result -> 'a Seq.t
(** A sequence of the value, or an empty one. *)

val get_ok' : ('a, string) result -> 'a [@@since "5.4"]
(** What an [Ok] holds. Raises [Invalid_argument] with an [Error]'s message. *)

val error_to_failure : ('a, string) result -> 'a [@@since "5.4"]
(** The same, but it raises [Failure]. *)

val product : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result [@@since "5.4"]
(** Both values, or the first error. *)

val retract : ('a, 'a) result -> 'a [@@since "5.4"]
(** What it holds, in either case. *)

(** Binding operators: [let*] is [bind], [let+] is [map], and each [and] is [product]. *)
module Syntax : sig
  val ( let* ) : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
  val ( and* ) : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result
  val ( let+ ) : ('a, 'e) result -> ('a -> 'b) -> ('b, 'e) result
  val ( and+ ) : ('a, 'e) result -> ('b, 'e) result -> ('a * 'b, 'e) result
end
[@@since "5.4"]

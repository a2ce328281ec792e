(** The syntax of [Str]'s regular expressions, and their sets of characters. *)

(** Sets of characters. *)
module Chars : sig
  type t

  val all : t
  val single : char -> t
  val mem : char -> t -> bool
  val union : t -> t -> t
  val disjoint : t -> t -> bool
end

type t =
  | Char of char
  | Among of Chars.t
  | Sequence of t list
  | Either of t * t
  | Optional of t
  | Repeated of { least : int; body : t }  (** [least] is 0 or 1 *)
  | Group of int * t
  | Same_as of int  (** the text of that group *)
  | At of place

and place = Line_start | Line_end | Word_edge

val parse : fold:bool -> string -> t * int
(** An expression and its number of groups. With [fold], a letter stands for both of its cases.
    Raises [Failure]. *)

val literal : fold:bool -> string -> t
(** What matches exactly this text. *)

val is_word : char -> bool
(** Whether a character of Latin-1 is a letter, a digit or ['_']. *)

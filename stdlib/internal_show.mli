(** Prints a value as OCaml's top level does, on one line. The compiler describes its type. *)

type description
(** A type, and the definitions of all the types that it leads to. *)

val show : description -> 'a -> string
(** The whole value, unless it is cyclic. *)

val abridged : description -> 'a -> string
(** The same, with [...] for what lies too deep or too far along, and with marks for a line breaker.
    A byte from 0 to 2 opens a box of that indentation, 3 closes one, and a tab is a space that may break. *)

val undeclared_exception : description
(** The type [exn], with none of its constructors. *)

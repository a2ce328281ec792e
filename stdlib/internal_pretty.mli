(** The line breaker behind [Format], after Oppen's "Prettyprinting" (1980).

    Whether a break starts a new line depends on the width of what follows it. So
    tokens wait in a queue until that width is known, or is known to be too much.
    At most about one line waits at a time. *)

type box = Horizontal | Vertical | All_or_none | Packed | Structural
(** When the breaks of a box start a new line: never; always; all of them unless the
    box fits; when the line is full; then too, or to move back to the left. *)

type output = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type settings = {
  mutable output : output;
  mutable margin : int;
  mutable max_indent : int;
  mutable max_boxes : int;
  mutable ellipsis : string;
}

type t
(** A line breaker. *)

val unbounded : int
(** A width greater than that of any line. *)
val create : settings -> t
(** A line breaker that follows settings, which may change between tokens. *)
val text : t -> int -> string -> unit
(** Adds a string that counts as having a width. *)
val part : t -> int -> string -> int -> int -> unit
(** Like [text], for the range of the string with this start and length. *)

val mark : t -> (unit -> unit) -> unit
(** Adds an action, to run when the output reaches this point. *)
val open_box : t -> box -> int -> unit
(** Opens a box whose new lines have an indentation. *)
val close_box : t -> unit
(** Closes the innermost box. *)
val break : t -> fits:string * int * string -> breaks:string * int * string -> unit
(** Adds a place where a line may end: text, spaces and text for each outcome. *)
val newline : t -> unit
(** Ends the line. *)
val if_newline : t -> unit
(** Drops the next token unless a line has just been started. *)
val open_table : t -> unit
(** Opens a box that has tab stops. *)
val close_table : t -> unit
(** Closes such a box. *)
val set_tab : t -> unit
(** Puts a tab stop at the current column. *)
val tab : t -> int -> int -> unit
(** Moves to the next stop plus some spaces, or to the first on a new line plus an offset. *)
val too_deep : t -> bool
(** Whether exactly the greatest number of boxes is open. *)
val drain : t -> unit
(** Closes every box and writes out all that waits. *)
val reset : t -> unit
(** Forgets all that waits, and starts again in column 0. *)

(** Formatted output.

    A conversion is written [%], flags, width, [.]precision, letter.
    - [d], [i]: an [int]. [u], [x], [X], [o]: the same as unsigned, in base 10, 16 or 8.
      After [l], [L] or [n]: an [int32], [int64] or [nativeint].
    - [f], [e], [E], [g], [G]: a [float], as in C. [h], [H]: in hexadecimal. [F]: as source text.
    - [s], [c]: a string or a character. [S], [C]: quoted and escaped. [b], [B]: a [bool].
    - [a]: a printer and a value for it. [t]: a printer alone.
    - [%!] flushes, [%%] and [%@] print the second character, and [%,] prints nothing.
    - [%(]...[%)] takes a format of that type and then its arguments.

    The flags are [-] (pad on the right), [0] (pad with zeros), [+] and space (mark a
    positive number) and [#] (add [0x] or [0], or group digits). A width or precision
    of [*] is taken from the arguments. *)

val printf : ('a, out_channel, unit) format -> 'a
(** Prints to standard output. *)
val eprintf : ('a, out_channel, unit) format -> 'a
(** Prints to standard error. *)
val fprintf : out_channel -> ('a, out_channel, unit) format -> 'a
(** Prints to a channel. *)
val sprintf : ('a, unit, string) format -> 'a
(** Gives the text as a string. *)
val bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
(** Adds the text to a buffer. *)
val ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a
(** Takes the arguments that [fprintf] would, and prints nothing. *)
val ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
(** Takes the arguments that [bprintf] would, and adds nothing. *)
val kfprintf : (out_channel -> 'd) -> out_channel -> ('a, out_channel, unit, 'd) format4 -> 'a
(** Prints to a channel, then passes the channel to a function. *)
val ksprintf : (string -> 'd) -> ('b, unit, string, 'd) format4 -> 'b
(** Passes the text to a function, as in [ksprintf failwith "bad line %d" n]. *)
val kbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
(** Adds the text to a buffer, then passes the buffer to a function. *)
val ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a
(** Like [kfprintf], but prints nothing. *)
val ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
(** Like [kbprintf], but adds nothing. *)
val kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
(** An old name for [ksprintf]. *)

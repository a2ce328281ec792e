(** A ready-made lexer for small languages that look like OCaml. *)

[@@@removed "write a lexer in an `.mll` file"]

type token = Kwd of string | Ident of string | Int of int | Float of float | String of string | Char of char
(** A word or a run of operator characters is a [Kwd] if it is among the keywords, and else an [Ident]. *)

val make_lexer : string list -> char Stream.t -> token Stream.t
(** The tokens of a text, given the keywords. Blanks and comments, which may nest, are skipped. Any
    other character that is no keyword, such as a bracket, raises [Stream.Error]. *)

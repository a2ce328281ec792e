(** What inline tests run on. Each takes its place in the source and its name, runs at once, and
    prints a report if it fails. *)

val test : string -> string -> (unit -> bool) -> unit
(** [let%test] passes if it gives [true]. *)

val test_unit : string -> string -> (unit -> unit) -> unit
(** [let%test_unit] passes if it raises nothing. *)

val group : string -> string -> (unit -> unit) -> unit
(** [let%test_module] is a failure only if an exception escapes from it. *)

val expect_test : string -> string -> raises:bool -> (unit -> unit) -> unit
(** [let%expect_test] passes if it prints what it expects, and raises if and only if it should. *)

val expect : string -> exact:bool -> string -> unit
(** Compares some text with what has been printed since the last time. Unless [exact], blanks around
    the text, at the ends of its lines and common to their starts do not count. *)

val output : unit -> string
(** Takes what has been printed since the last time. *)

val unreachable : string -> unit
(** Fails the test. *)

val finish : unit -> unit
(** Prints how many tests have run and failed, and exits with 1 if any failed. *)

(** {1 Assertions}

    Each takes its place and a function that describes a value, and raises an exception if it fails. *)

val test_eq :
  string -> ('a -> string) -> ('a -> 'a -> int) ->
  ?here:Lexing.position list -> ?message:string -> ?equal:('a -> 'a -> bool) -> 'a -> 'a -> unit
(** That two values are equal. *)

val test_result :
  string -> ('a -> string) -> ('a -> 'a -> int) ->
  ?here:Lexing.position list -> ?message:string -> ?equal:('a -> 'a -> bool) -> expect:'a -> 'a -> unit
(** That a value is the one expected. *)

val test_pred :
  string -> ('a -> string) -> ?here:Lexing.position list -> ?message:string -> ('a -> bool) -> 'a -> unit
(** That a predicate holds of a value. *)

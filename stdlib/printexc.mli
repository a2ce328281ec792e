(** Describing exceptions. A program cannot read backtraces, so those here are always empty. *)

type t = exn
(** Another name for [exn]. *)

val to_string : exn -> string
(** Describes an exception, by a registered printer if one accepts it. *)

val to_string_default : exn -> string
(** An exception's constructor and arguments, whatever printers are registered. *)

val register_printer : (exn -> string option) -> unit
(** Adds a printer, which gives [None] for what it leaves to earlier ones. *)

val use_printers : exn -> string option
(** What the latest printer that accepts the exception says. *)

val print : ('a -> 'b) -> 'a -> 'b
(** Applies a function. If it raises, reports that on standard error and raises it again. *)

val catch : ('a -> 'b) -> 'a -> 'b
(** Like [print], but then ends the program with status 2. *)

(** {1 Backtraces} *)

type raw_backtrace
(** A backtrace. *)

val record_backtrace : bool -> unit
(** Sets what [backtrace_status] gives. *)

val backtrace_status : unit -> bool
(** Whether the program has asked for backtraces. *)

val get_backtrace : unit -> string
(** The latest exception's backtrace as text, which is [""]. *)

val print_backtrace : out_channel -> unit
(** Writes [get_backtrace ()] to a channel. *)

val get_raw_backtrace : unit -> raw_backtrace
(** The latest exception's backtrace. *)

val get_callstack : int -> raw_backtrace
(** A backtrace of the present calls. *)

val raw_backtrace_to_string : raw_backtrace -> string
(** A backtrace as text. *)

val print_raw_backtrace : out_channel -> raw_backtrace -> unit
(** Writes a backtrace to a channel. *)

val raise_with_backtrace : exn -> raw_backtrace -> 'a
(** Raises the exception. *)

(** {1 Uncaught exceptions} *)

val default_uncaught_exception_handler : exn -> raw_backtrace -> unit
(** Prints the [Fatal error] line on standard error. *)

val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit
(** Has a function report an uncaught exception, after the [at_exit] functions have run. *)

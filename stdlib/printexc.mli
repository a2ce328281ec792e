(** Describing exceptions, and where they were raised. *)

type t = exn = ..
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

(** {1 Backtraces}

    A backtrace lists the lines of the program's own files between a raise and its handler. It leaves out
    the library's code, and a function that ended in a tail call. It needs no [-g]. *)

type raw_backtrace
(** A backtrace. *)

val record_backtrace : bool -> unit
(** Switches the recording of backtraces on or off. It begins on under [OCAMLRUNPARAM=b] or [-g]. *)

val backtrace_status : unit -> bool
(** Whether backtraces are being recorded. *)

val get_backtrace : unit -> string
(** The latest exception's backtrace as text, which is [""] if none was recorded. *)

val print_backtrace : out_channel -> unit
(** Writes [get_backtrace ()] to a channel. *)

val get_raw_backtrace : unit -> raw_backtrace
(** The latest exception's backtrace. *)

val get_callstack : int -> raw_backtrace
(** A backtrace of at most so many of the present calls, whether or not recording is on. *)

val raw_backtrace_to_string : raw_backtrace -> string
(** A backtrace as text. *)

val print_raw_backtrace : out_channel -> raw_backtrace -> unit
(** Writes a backtrace to a channel. *)

val raise_with_backtrace : exn -> raw_backtrace -> 'a
(** Raises the exception, with a backtrace that goes on from the given one. *)

(** {1 Uncaught exceptions} *)

val default_uncaught_exception_handler : exn -> raw_backtrace -> unit
(** Prints the [Fatal error] line and the backtrace on standard error. *)

val set_uncaught_exception_handler : (exn -> raw_backtrace -> unit) -> unit
(** Has a function report an uncaught exception, after the [at_exit] functions have run. *)

[@@@added]

(** {1 The parts of a backtrace} *)

type backtrace_slot
(** One line of a backtrace. *)

val backtrace_slots : raw_backtrace -> backtrace_slot array option
(** The lines, innermost first, or [None] if there are none. *)

(** Where a slot is. Only lines are recorded, so the columns are 0. *)
type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}

(** What a slot says. *)
module Slot : sig
  type t = backtrace_slot
  (** A slot. *)

  val is_raise : t -> bool
  (** Whether it is a raise, and not a call. *)

  val is_inline : t -> bool
  (** Whether its function was inlined at the next slot. *)

  val location : t -> location option
  (** Its file and line. *)

  val name : t -> string option
  (** The name of the function that it lies in, if that has one. *)

  val format : int -> t -> string option
  (** Its text, as the slot at that position of a backtrace. *)
end

type raw_backtrace_entry = private int
(** A slot in the form in which it is recorded, which is cheap to compare and hash. *)

val raw_backtrace_entries : raw_backtrace -> raw_backtrace_entry array
(** The entries, innermost first. *)

val backtrace_slots_of_raw_entry : raw_backtrace_entry -> backtrace_slot array option
(** The one slot that an entry stands for. *)

type raw_backtrace_slot
(** Another view of an entry. *)

val raw_backtrace_length : raw_backtrace -> int
(** The number of slots. *)

val get_raw_backtrace_slot : raw_backtrace -> int -> raw_backtrace_slot
(** The slot at a position. Raises [Invalid_argument] if there is none. *)

val convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot
(** Looks up a slot's file, line and name. *)

val get_raw_backtrace_next_slot : raw_backtrace_slot -> raw_backtrace_slot option
(** Always [None], since an inlined call has a position of its own in the backtrace. *)

(** {1 Constructors} *)

val exn_slot_id : exn -> int
(** A number that tells the exception's constructor from all others. *)

val exn_slot_name : exn -> string
(** The name of the exception's constructor. *)

val string_of_extension_constructor : Obj.t -> string
(** Like [to_string_default], for a value of any extensible type. *)

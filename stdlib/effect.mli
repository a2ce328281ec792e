(** Effect handlers: a computation performs an effect, and a handler around it decides whether, when and
    with what it goes on.

    The patterns [effect e, k] of [match] and [try] are the usual way to write a handler. *)

type 'a t = 'a eff = ..
(** An effect whose answer is an ['a]. Declare one with [type _ Effect.t += Get : int Effect.t]. *)

exception Unhandled : 'a t -> exn
(** Raised where an effect is performed, if no handler takes it. *)

exception Continuation_already_resumed
(** Raised by a second attempt to resume a continuation. *)

val perform : 'a t -> 'a
(** Suspends the computation up to the nearest handler that takes the effect, and gives the answer with
    which it is resumed. A handler outside a call from C, a finaliser or another domain is out of reach. *)

(** Handlers that stay in place when the computation is resumed. *)
module Deep : sig
  type nonrec ('a, 'b) continuation = ('a, 'b) continuation
  (** A suspended computation that waits for an ['a], and whose handler gives a ['b]. It can be resumed
      once, in any domain. If it is dropped its memory is freed, but none of its handlers runs. *)

  val continue : ('a, 'b) continuation -> 'a -> 'b
  (** Resumes the computation with an answer. *)

  val discontinue : ('a, 'b) continuation -> exn -> 'b
  (** Resumes it by raising an exception where it performed the effect. *)

  val discontinue_with_backtrace : ('a, 'b) continuation -> exn -> Printexc.raw_backtrace -> 'b
  (** The same, with a backtrace that goes on from the given one. *)

  (** What to do when a computation returns, raises or performs. [effc] gives [None] for an effect that
      it leaves to outer handlers. *)
  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'b) continuation -> 'b) option;
  }

  val match_with : ('c -> 'a) -> 'c -> ('a, 'b) handler -> 'b
  (** Applies a function to an argument under a handler. *)

  type 'a effect_handler = { effc : 'b. 'b t -> (('b, 'a) continuation -> 'a) option }
  (** A handler that lets results and exceptions through. *)

  val try_with : ('b -> 'a) -> 'b -> 'a effect_handler -> 'a
  (** Applies a function to an argument under such a handler. *)

  val get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace
  (** At most so many of the calls that a continuation is suspended in. *)
end

(** Handlers that take one effect, after which the computation needs a new one. *)
module Shallow : sig
  type ('a, 'b) continuation
  (** A suspended computation that waits for an ['a], and gives a ['b]. It can be resumed once. *)

  val fiber : ('a -> 'b) -> ('a, 'b) continuation
  (** A computation that has not begun, and waits for the function's argument. *)

  (** What to do when a computation returns, raises or next performs. *)
  type ('a, 'b) handler = {
    retc : 'a -> 'b;
    exnc : exn -> 'b;
    effc : 'c. 'c t -> (('c, 'a) continuation -> 'b) option;
  }

  val continue_with : ('c, 'a) continuation -> 'c -> ('a, 'b) handler -> 'b
  (** Resumes the computation with an answer, under a handler. *)

  val discontinue_with : ('c, 'a) continuation -> exn -> ('a, 'b) handler -> 'b
  (** Resumes it by raising an exception, under a handler. *)

  val discontinue_with_backtrace :
    ('a, 'b) continuation -> exn -> Printexc.raw_backtrace -> ('b, 'c) handler -> 'c
  (** The same, with a backtrace that goes on from the given one. *)

  val get_callstack : ('a, 'b) continuation -> int -> Printexc.raw_backtrace
  (** At most so many of the calls that a continuation is suspended in. *)
end

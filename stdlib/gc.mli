(** The collector's counters and settings, and finalisers. Sizes are in words of 8 bytes. *)

(** Every box counts as minor when it is allocated. The fields that describe OCaml's free lists
    ([free_blocks], [largest_free], [fragments]) are 0. *)
type stat = {
  minor_words : float;
  promoted_words : float;
  major_words : float;
  minor_collections : int;
  major_collections : int;
  heap_words : int;
  heap_chunks : int;
  live_words : int;
  live_blocks : int;
  free_words : int;
  free_blocks : int;
  largest_free : int;
  fragments : int;
  compactions : int;
  top_heap_words : int;
  stack_size : int;
  forced_major_collections : int;
}

(** Only [minor_heap_size], the nursery's least size, and [space_overhead], the garbage allowed per
    hundred live words, have an effect. *)
type control = {
  minor_heap_size : int;
  major_heap_increment : int;
  space_overhead : int;
  verbose : int;
  max_overhead : int;
  stack_limit : int;
  allocation_policy : int;
  window_size : int;
  custom_major_ratio : int;
  custom_minor_ratio : int;
  custom_minor_max_size : int;
}

val stat : unit -> stat
(** The counters, after a major collection that makes [live_words] and [live_blocks] exact. *)

val quick_stat : unit -> stat
(** The counters, with [live_words] as the last major collection found it, and 0 for [live_blocks]. *)

val counters : unit -> float * float * float
(** The minor, promoted and major words of [quick_stat]. *)

val minor_words : unit -> float
(** The words allocated so far; those of other domains count from the next collection. *)

val allocated_bytes : unit -> float
(** The same in bytes. *)

val get_minor_free : unit -> int
(** The words that this domain can allocate before the next collection. *)

val get : unit -> control
(** The present settings. *)

val set : control -> unit
(** Changes the settings, from the next collection on. *)

val minor : unit -> unit
(** Collects the boxes allocated since the last collection. *)

val major : unit -> unit
(** Collects the whole heap, and calls the finalisers of what is dead. *)

val full_major : unit -> unit
(** The same, and then again if a finaliser has run, three times at most. *)

val major_slice : int -> int
(** Does a minor collection and returns 0, since a major one is never done in parts. *)

val compact : unit -> unit
(** Collects the whole heap, packs its sparse parts, and gives free memory back to the system. *)

val print_stat : out_channel -> unit
(** Writes the main counters of [stat], one to a line. *)

[@@@added]

(** {1 Finalisers} *)

val finalise : ('a -> unit) -> 'a -> unit
(** [finalise f v] has [f v] called once a major collection finds [v] unreachable, so [f] must not hold [v].
    The call interrupts this domain at some allocation or loop, where what it raises comes out. Finalisers
    that are due together run latest first, and one at a time. None is called when the program ends.
    Raises [Invalid_argument] for an integer, a float or a lazy value. *)

val finalise_last : (unit -> unit) -> 'a -> unit
(** The same, but it waits until the other finalisers are done with the value and weak arrays have let it go. *)

val finalise_release : unit -> unit
(** Called by a finaliser, lets the next one start before it has returned. *)

type alarm
(** A function that is called after each major collection. *)

val create_alarm : (unit -> unit) -> alarm
(** Sets an alarm. It runs as a finaliser does. *)

val delete_alarm : alarm -> unit
(** Stops an alarm. *)

val eventlog_pause : unit -> unit
(** Does nothing, as in OCaml 5. *)

val eventlog_resume : unit -> unit
(** Does nothing, as in OCaml 5. *)

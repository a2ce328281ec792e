(** The collector's counters and settings. Sizes are in words of 8 bytes. *)

(** Every box counts as minor when it is allocated. The fields that describe OCaml's free lists
    ([live_blocks], [free_blocks], [largest_free], [fragments]) are 0. *)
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
(** The counters, after a major collection that makes [live_words] exact. *)

val quick_stat : unit -> stat
(** The counters, with [live_words] as the last major collection found it. *)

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
(** Collects the whole heap. *)

val full_major : unit -> unit
(** The same as [major], which leaves nothing for later. *)

val major_slice : int -> int
(** Does a minor collection and returns 0, since a major one is never done in parts. *)

val compact : unit -> unit
(** Collects the whole heap, packs its sparse parts, and gives free memory back to the system. *)

val print_stat : out_channel -> unit
(** Writes the main counters of [stat], one to a line. *)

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

(* builtins/collector/gc_control.c lists these constructors in the same order. *)
type request = Minor | Major | Compact

type figure =
  | Allocated_words
  | Promoted_words
  | Minor_collections
  | Major_collections
  | Compactions
  | Heap_words
  | Top_heap_words
  | Live_words
  | Live_blocks
  | Stack_words
  | Stack_limit
  | Minor_free
  | Minor_heap_size
  | Space_overhead

external collect : request -> unit = "_pml_gc_collect"
external read : figure -> int = "_pml_gc_figure"
external configure : int -> int -> unit = "_pml_gc_configure" [@@noalloc]
external run_finalisers : unit -> bool = "_pml_gc_run_finalisers"
external set_finaliser : last:bool -> ('a -> unit) -> 'b -> unit = "_pml_gc_finalise" [@@identity]
external finalise_release : unit -> unit = "_pml_gc_finalise_release" [@@noalloc]

let forced = Atomic.make 0

(* A finaliser may let go of more, and a value that it was given is dead only after it. *)
let rec collect_fully request rounds =
  collect request;
  if run_finalisers () && rounds > 1 then collect_fully request (rounds - 1)

let force request rounds =
  Atomic.incr forced;
  collect_fully request rounds

let minor () = collect_fully Minor 1
let major () = force Major 1
let full_major () = force Major 3
let compact () = force Compact 3

let major_slice _ =
  minor ();
  0

let minor_words () = float_of_int (read Allocated_words)
let allocated_bytes () = 8. *. minor_words ()
let get_minor_free () = read Minor_free

let counters () =
  let promoted = float_of_int (read Promoted_words) in
  (minor_words (), promoted, promoted)

let quick_stat () =
  let minor_words, promoted_words, major_words = counters () in
  {
    minor_words;
    promoted_words;
    major_words;
    minor_collections = read Minor_collections;
    major_collections = read Major_collections;
    heap_words = read Heap_words;
    heap_chunks = 1;
    live_words = read Live_words;
    live_blocks = 0;
    free_words = read Heap_words - read Live_words;
    free_blocks = 0;
    largest_free = 0;
    fragments = 0;
    compactions = read Compactions;
    top_heap_words = read Top_heap_words;
    stack_size = read Stack_words;
    forced_major_collections = Atomic.get forced;
  }

let stat () =
  full_major ();
  { (quick_stat ()) with live_blocks = read Live_blocks }

(* The settings that have no effect here are only remembered. *)
let settings = ref None

let get () =
  let minor_heap_size = read Minor_heap_size and space_overhead = read Space_overhead in
  match !settings with
  | Some control -> { control with minor_heap_size; space_overhead }
  | None ->
    {
      minor_heap_size;
      major_heap_increment = 0;
      space_overhead;
      verbose = 0;
      max_overhead = 0;
      stack_limit = read Stack_limit;
      allocation_policy = 0;
      window_size = 0;
      custom_major_ratio = 0;
      custom_minor_ratio = 0;
      custom_minor_max_size = 0;
    }

let set control =
  settings := Some control;
  configure control.minor_heap_size control.space_overhead

let print_stat channel =
  let s = stat () in
  let line name n = output_string channel (name ^ ": " ^ string_of_int n ^ "\n") in
  line "minor_collections" s.minor_collections;
  line "major_collections" s.major_collections;
  line "compactions" s.compactions;
  line "forced_major_collections" s.forced_major_collections;
  line "minor_words" (int_of_float s.minor_words);
  line "promoted_words" (int_of_float s.promoted_words);
  line "major_words" (int_of_float s.major_words);
  line "top_heap_words" s.top_heap_words;
  line "heap_words" s.heap_words;
  line "live_words" s.live_words;
  line "free_words" s.free_words

let finalise (f : 'a -> unit) (v : 'a) = set_finaliser ~last:false f v
let finalise_last (f : unit -> unit) v = set_finaliser ~last:true f v

type alarm = bool Atomic.t

(* An alarm is the finaliser of a box that nothing holds, and sets itself again each time. *)
let create_alarm f =
  let active = Atomic.make true in
  let rec ring token =
    if Atomic.get active then begin
      finalise ring token;
      f ()
    end
  in
  finalise ring (ref ());
  active

let delete_alarm active = Atomic.set active false
let eventlog_pause () = ()
let eventlog_resume () = ()

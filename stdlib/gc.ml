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
  | Stack_words
  | Stack_limit
  | Minor_free
  | Minor_heap_size
  | Space_overhead

external collect : request -> unit = "_pml_gc_collect"
external read : figure -> int = "_pml_gc_figure"
external configure : int -> int -> unit = "_pml_gc_configure" [@@noalloc]

let forced = Atomic.make 0

let force request =
  Atomic.incr forced;
  collect request

let minor () = collect Minor
let major () = force Major
let full_major = major
let compact () = force Compact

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
  major ();
  quick_stat ()

let get () =
  {
    minor_heap_size = read Minor_heap_size;
    major_heap_increment = 0;
    space_overhead = read Space_overhead;
    verbose = 0;
    max_overhead = 0;
    stack_limit = read Stack_limit;
    allocation_policy = 0;
    window_size = 0;
    custom_major_ratio = 0;
    custom_minor_ratio = 0;
    custom_minor_max_size = 0;
  }

let set control = configure control.minor_heap_size control.space_overhead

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

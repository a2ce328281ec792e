(* builtins/system/random.c has the generator, and describes a state. *)

module B = Internal_bytes

module State = struct
  type t

  external make : int array -> t = "_pml_random_make"
  external split : t -> t = "_pml_random_split"
  external blank : unit -> t = "_pml_random_blank"
  external repair : t -> t = "_pml_random_repair" [@@noalloc]
  external blit : t -> t -> unit = "_pml_bigarray_blit" [@@noalloc]
  external load : bytes -> t -> int -> int -> unit = "_pml_bigarray_of_bytes" [@@noalloc]
  external save : t -> int -> bytes -> int -> unit = "_pml_bigarray_to_bytes" [@@noalloc]
  external entropy : unit -> int = "_pml_entropy" [@@noalloc]

  let make_self_init () = make [| entropy (); entropy (); entropy () |]

  let copy s =
    let fresh = blank () in
    blit s fresh;
    fresh

  (* Saving. The older kind of state is its first 16 bytes, of which the ninth is odd. *)

  let prefix = "lxm1:"

  let to_binary_string s =
    let words = B.create 32 in
    save s 0 words 32;
    if B.get64 words 16 = 0L && B.get64 words 24 = 0L then B.to_string (B.sub words 0 16)
    else prefix ^ B.to_string words

  let of_binary_string text =
    let saved = B.of_string text and s = blank () in
    if B.length saved = 16 && B.get8 saved 8 land 1 = 1 then (load saved s 0 16; s)
    else if B.length saved = 37 && B.to_string (B.sub saved 0 5) = prefix then
      (load (B.sub saved 5 32) s 0 32; repair s)
    else failwith "Random.State.of_binary_string: expected a format compatible with OCaml 5.3.0"

  (* Drawing *)

  external bits : t -> int = "_pml_random_bits" [@@noalloc]
  external bits64 : t -> int64 = "_pml_random_bits64" [@@noalloc]
  external bits32 : t -> int32 = "_pml_random_bits64" [@@noalloc]
  external nativebits : t -> nativeint = "_pml_random_bits64" [@@noalloc]
  external fraction : t -> float = "_pml_random_fraction" [@@noalloc]
  external below : t -> int -> int = "_pml_random_int" [@@noalloc]
  external between : t -> int -> int -> int = "_pml_random_int_between" [@@noalloc]
  external between32 : t -> int -> int32 -> int32 -> int32 = "_pml_random_boxed_between" [@@noalloc]
  external between64 : t -> int -> int64 -> int64 -> int64 = "_pml_random_boxed_between" [@@noalloc]

  let bool s = bits64 s < 0L
  let float s bound = fraction s *. bound
  let int s bound = if bound <= 0 || bound > 0x3FFF_FFFF then invalid_arg "Random.int" else below s bound
  let full_int s bound = if bound <= 0 then invalid_arg "Random.full_int" else below s bound
  let int32 s bound = if bound <= 0l then invalid_arg "Random.int32" else between32 s 32 0l (Int32.pred bound)
  let int64 s bound = if bound <= 0L then invalid_arg "Random.int64" else between64 s 64 0L (Int64.pred bound)
  let nativeint s bound = Int64.(to_nativeint (int64 s (of_nativeint bound)))
  let int_in_range s ~min ~max = if min > max then invalid_arg "Random.int_in_range" else between s min max
  let int32_in_range s ~min ~max = if min > max then invalid_arg "Random.int32_in_range" else between32 s 32 min max
  let int64_in_range s ~min ~max = if min > max then invalid_arg "Random.int64_in_range" else between64 s 64 min max

  let nativeint_in_range s ~min ~max =
    let min = Int64.of_nativeint min and max = Int64.of_nativeint max in
    Int64.to_nativeint (int64_in_range s ~min ~max)
end

(* Until a domain is spawned there is one state, and no need to look it up. *)
let first = State.make [| 314159265 |]
let shared = ref false

let key =
  Domain.DLS.new_key (fun () -> first) ~split_from_parent:(fun parent ->
      shared := true;
      State.split parent)

let[@inline never] own () = Domain.DLS.get key
let[@inline] default () = if !shared then own () else first
let get_state () = State.copy (default ())
let set_state s = State.blit s (default ())
let full_init seed = set_state (State.make seed)
let init seed = full_init [| seed |]
let self_init () = set_state (State.make_self_init ())
let split () = State.split (default ())
let bits () = State.bits (default ())
let bool () = State.bool (default ())
let bits32 () = State.bits32 (default ())
let bits64 () = State.bits64 (default ())
let nativebits () = State.nativebits (default ())
let int bound = State.int (default ()) bound
let full_int bound = State.full_int (default ()) bound
let int32 bound = State.int32 (default ()) bound
let int64 bound = State.int64 (default ()) bound
let nativeint bound = State.nativeint (default ()) bound
let float bound = State.float (default ()) bound
let int_in_range ~min ~max = State.int_in_range (default ()) ~min ~max
let int32_in_range ~min ~max = State.int32_in_range (default ()) ~min ~max
let int64_in_range ~min ~max = State.int64_in_range (default ()) ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range (default ()) ~min ~max

(* builtins/values/digest.c has the compression functions. *)

module B = Internal_bytes

module type S = sig
  type t = string
  val hash_length : int
  val compare : t -> t -> int
  val equal : t -> t -> bool
  val string : string -> t
  val bytes : bytes -> t
  val substring : string -> int -> int -> t
  val subbytes : bytes -> int -> int -> t
  val channel : in_channel -> int -> t
  val file : string -> t
  val output : out_channel -> t -> unit
  val input : in_channel -> t
  val to_hex : t -> string
  val of_hex : string -> t
end

module type Algorithm = sig
  val hash_length : int
  val block_size : int
  val start : unit -> bytes

  (* [mix state data pos total] takes a block that is not the last, and ends [total] bytes in. *)
  val mix : bytes -> bytes -> int -> int -> unit

  (* [finish state tail total] takes the rest: a block at most, and nothing only if that is all. *)
  val finish : bytes -> bytes -> int -> string
end

let hex_digits = "0123456789abcdef"

module Make (A : Algorithm) = struct
  type t = string

  let hash_length = A.hash_length
  let compare = String.compare
  let equal = String.equal

  (* Mixes in all of a range but its last block, whole or not, and gives that. *)
  let rec feed state data pos len before =
    if len <= A.block_size then B.sub data pos len
    else begin
      A.mix state data pos (before + A.block_size);
      feed state data (pos + A.block_size) (len - A.block_size) (before + A.block_size)
    end

  let part caller b pos len =
    if B.outside b pos len then invalid_arg caller;
    let state = A.start () in
    A.finish state (feed state b pos len 0) len

  let subbytes b pos len = part "Digest.subbytes" b pos len
  let substring s pos len = part "Digest.substring" (B.of_string s) pos len
  let bytes b = subbytes b 0 (B.length b)
  let string s = bytes (B.of_string s)

  let channel ic wanted =
    let state = A.start () and chunk = B.create 16384 in
    let rec read tail total =
      let kept = B.length tail in
      let room = B.length chunk - kept in
      B.blit tail 0 chunk 0 kept;
      match input ic chunk kept (if wanted < 0 then room else min room (wanted - total)) with
      | 0 when total < wanted -> raise End_of_file
      | 0 -> A.finish state tail total
      | count -> read (feed state chunk 0 (kept + count) (total - kept)) (total + count)
    in
    read Bytes.empty 0

  let file path = In_channel.with_open_bin path (fun ic -> channel ic (-1))
  let output = output_string
  let input ic = really_input_string ic hash_length

  let to_hex digest =
    if String.length digest <> hash_length then invalid_arg "Digest.to_hex";
    String.init (2 * hash_length) (fun i ->
        let byte = Char.code digest.[i / 2] in
        hex_digits.[if i land 1 = 0 then byte lsr 4 else byte land 15])

  let of_hex text =
    let digit i =
      match String.index_opt hex_digits (Char.lowercase_ascii text.[i]) with
      | Some value -> value
      | None -> invalid_arg "Digest.of_hex"
    in
    if String.length text <> 2 * hash_length then invalid_arg "Digest.of_hex";
    String.init hash_length (fun i -> Char.unsafe_chr ((16 * digit (2 * i)) + digit ((2 * i) + 1)))
end

module MD5 = Make (struct
  external begin_state : bytes -> unit = "_pml_md5_start" [@@noalloc]
  external block : bytes -> bytes -> int -> unit = "_pml_md5_block" [@@noalloc]
  external end_state : bytes -> bytes -> int -> unit = "_pml_md5_finish" [@@noalloc]

  let hash_length = 16
  let block_size = 64

  let start () =
    let state = B.create hash_length in
    begin_state state;
    state

  let mix state data pos _ = block state data pos

  let finish state tail total =
    end_state state tail total;
    B.to_string state
end)

module Blake2 (Length : sig val bytes : int end) = Make (struct
  external begin_state : bytes -> int -> unit = "_pml_blake2_start" [@@noalloc]
  external block : bytes -> bytes -> int -> int -> bool -> unit = "_pml_blake2_block" [@@noalloc]

  let hash_length = Length.bytes
  let block_size = 128

  let start () =
    let state = B.create 64 in
    begin_state state hash_length;
    state

  let mix state data pos total = block state data pos total false

  let finish state tail total =
    let last = B.make block_size '\000' in
    B.blit tail 0 last 0 (B.length tail);
    block state last 0 total true;
    Bytes.sub_string state 0 hash_length
end)

module BLAKE128 = Blake2 (struct let bytes = 16 end)
module BLAKE256 = Blake2 (struct let bytes = 32 end)
module BLAKE512 = Blake2 (struct let bytes = 64 end)
include MD5

let from_hex text = if String.length text <> 32 then invalid_arg "Digest.from_hex" else of_hex text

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

  let subbytes b pos len =
    if B.outside b pos len then invalid_arg "Digest.substring";
    let state = A.start () in
    A.finish state (feed state b pos len 0) len

  let substring s pos len = subbytes (B.of_string s) pos len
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

let padded tail size =
  let block = B.make size '\000' in
  B.blit tail 0 block 0 (B.length tail);
  block

module MD5 = Make (struct
  external blocks : bytes -> bytes -> int -> int -> unit = "_pml_md5_blocks" [@@noalloc]

  let hash_length = 16
  let block_size = 64
  let start () = String.to_bytes "\x01\x23\x45\x67\x89\xab\xcd\xef\xfe\xdc\xba\x98\x76\x54\x32\x10"
  let mix state data pos _ = blocks state data pos 1

  (* The message ends with a one bit, zeros, and its length in bits. *)
  let finish state tail total =
    let count = if B.length tail + 9 <= block_size then 1 else 2 in
    let last = padded tail (count * block_size) in
    B.set8 last (B.length tail) 0x80;
    B.set64 last (B.length last - 8) (Int64.of_int (8 * total));
    blocks state last 0 count;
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
    block state (padded tail block_size) 0 total true;
    Bytes.sub_string state 0 hash_length
end)

module BLAKE128 = Blake2 (struct let bytes = 16 end)
module BLAKE256 = Blake2 (struct let bytes = 32 end)
module BLAKE512 = Blake2 (struct let bytes = 64 end)
include MD5

let from_hex = of_hex

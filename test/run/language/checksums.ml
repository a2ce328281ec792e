(* CRC-32, FNV-1a, splitmix64 and base 64: boxed integers, bit operations and bytes. *)
let crc_table =
  lazy
    (Array.init 256 (fun n ->
         let c = ref (Int32.of_int n) in
         for _ = 0 to 7 do
           c := Int32.(if logand !c 1l <> 0l then logxor 0xedb88320l (shift_right_logical !c 1) else shift_right_logical !c 1)
         done;
         !c))

let crc32 s =
  let open Int32 in
  let step c byte = logxor (Lazy.force crc_table).(to_int c lxor Char.code byte land 255 land 255) (shift_right_logical c 8) in
  lognot (String.fold_left step (-1l) s)

let ( *% ), ( ^% ) = Int64.(mul, logxor)
let ( +% ) = Int64.add
let ( >>% ) = Int64.shift_right_logical
let fnv s = String.fold_left (fun h c -> (h ^% Int64.of_int (Char.code c)) *% 0x100000001b3L) 0xcbf29ce484222325L s

type generator = { mutable state : int64 }

let next g =
  g.state <- g.state +% 0x9e3779b97f4a7c15L;
  let mix z shift by = (z ^% (z >>% shift)) *% by in
  mix (mix (mix g.state 30 0xbf58476d1ce4e5b9L) 27 0x94d049bb133111ebL) 31 1L

let base64 s =
  let digit = function
    | n when n < 26 -> Char.chr (65 + n)
    | n when n < 52 -> Char.chr (71 + n)
    | 62 -> '+'
    | 63 -> '/'
    | n -> Char.chr (n - 4)
  in
  let n = String.length s in
  let out = Bytes.make ((n + 2) / 3 * 4) '=' in
  let byte i = if i < n then Char.code s.[i] else 0 in
  for i = 0 to (((n * 8) + 5) / 6) - 1 do
    let bit = i * 6 in
    Bytes.set out i (digit ((((byte (bit / 8) lsl 8) lor byte ((bit / 8) + 1)) lsr (10 - (bit mod 8))) land 63))
  done;
  Bytes.to_string out

let () =
  List.iter (fun s -> Printf.printf "%08lx %016Lx %s\n" (crc32 s) (fnv s) (base64 s)) [ ""; "a"; "123456789"; "\255\254\253>" ];
  let g = { state = 0L } in
  for _ = 1 to 3 do Printf.printf "%Lu\n" (next g) done;
  Printf.printf "%ld %ld %Ld\n" (Int32.add Int32.max_int 1l) (Int32.div Int32.min_int (-1l)) (Int64.rem (-7L) 2L);
  print_endline (try Int64.to_string (Int64.div 1L 0L) with Division_by_zero -> "division by zero")

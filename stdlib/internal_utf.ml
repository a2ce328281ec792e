module B = Internal_bytes

type order = Big_endian | Little_endian

let found length code = Uchar.utf_decode length (Uchar.unsafe_of_int code)

(* Reads the rest of an encoding of [length] bytes at [pos], of which [used] have given [code].
   The next byte must lie from [low] to [high]: the first byte may narrow that range, to rule out
   overlong forms, surrogates and codes past U+10FFFF. *)
let rec continue_8 b pos length used code low high =
  if used = length then found length code
  else
    let byte = if pos + used < B.length b then B.get8 b (pos + used) else 0 in
    if byte < low || byte > high then Uchar.utf_decode_invalid used
    else continue_8 b pos length (used + 1) ((code lsl 6) lor (byte land 0x3F)) 0x80 0xBF

let get_8 b pos =
  B.check b pos 1;
  let first = B.get8 b pos in
  if first < 0x80 then found 1 first
  else if first < 0xC2 || first > 0xF4 then Uchar.utf_decode_invalid 1
  else
    let length = if first < 0xE0 then 2 else if first < 0xF0 then 3 else 4 in
    let low = match first with 0xE0 -> 0xA0 | 0xF0 -> 0x90 | _ -> 0x80 in
    let high = match first with 0xED -> 0x9F | 0xF4 -> 0x8F | _ -> 0xBF in
    continue_8 b pos length 1 (first land (0x7F lsr length)) low high

let set_8 b pos u =
  B.check b pos 1;
  let code = Uchar.to_int u and length = Uchar.utf_8_byte_length u in
  if B.outside b pos length then 0
  else begin
    let marker = if length = 1 then 0 else (0xF00 lsr length) land 0xFF in
    B.set8 b pos (marker lor (code lsr (6 * (length - 1))));
    for i = 1 to length - 1 do
      B.set8 b (pos + i) (0x80 lor ((code lsr (6 * (length - 1 - i))) land 0x3F))
    done;
    length
  end

let in_order order unit = match order with Little_endian -> unit | Big_endian -> B.swap16 unit

let get_16 order b pos =
  B.check b pos 1;
  let left = B.length b - pos in
  if left < 2 then Uchar.utf_decode_invalid left
  else
    let first = in_order order (B.get16 b pos) in
    if first < 0xD800 || first > 0xDFFF then found 2 first
    else if first >= 0xDC00 then Uchar.utf_decode_invalid 2
    else if left < 4 then Uchar.utf_decode_invalid left
    else
      let second = in_order order (B.get16 b (pos + 2)) in
      if second < 0xDC00 || second > 0xDFFF then Uchar.utf_decode_invalid 2
      else found 4 (0x10000 + ((first - 0xD800) lsl 10) + (second - 0xDC00))

let set_16 order b pos u =
  B.check b pos 1;
  let code = Uchar.to_int u and length = Uchar.utf_16_byte_length u in
  if B.outside b pos length then 0
  else begin
    if length = 2 then B.set16 b pos (in_order order code)
    else begin
      B.set16 b pos (in_order order (0xD800 + ((code - 0x10000) lsr 10)));
      B.set16 b (pos + 2) (in_order order (0xDC00 + (code land 0x3FF)))
    end;
    length
  end

let is_valid decode b =
  let rec valid_from pos =
    pos = B.length b
    ||
    let d = decode b pos in
    Uchar.utf_decode_is_valid d && valid_from (pos + Uchar.utf_decode_length d)
  in
  valid_from 0

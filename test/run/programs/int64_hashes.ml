(* Hashes, a generator and encodings, on 32 and 64 bits. *)
let fnv s = String.fold_left (fun h c -> Int64.(mul (logxor h (of_int (Char.code c))) 0x100000001b3L)) 0xcbf29ce484222325L s
let xorshift st = let open Int64 in
  let ( << ) = shift_left and ( >> ) = shift_right_logical and ( ^ ) = logxor in
  let x = !st in let x = x ^ (x << 13) in let x = x ^ (x >> 7) in st := x ^ (x << 17); !st
let rec popcount = function 0L -> 0 | n -> 1 + popcount Int64.(logand n (pred n))
let rotl x n = Int32.(logor (shift_left x n) (shift_right_logical x (32 - n)))
let base64 s =
  let b = Buffer.create 16 and abc = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" in
  let n = String.length s in
  let at i = if i < n then Char.code s.[i] else 0 in
  for k = 0 to (n + 2) / 3 - 1 do
    let w = at (3*k) lsl 16 lor at (3*k+1) lsl 8 lor at (3*k+2) in
    for j = 0 to 3 do Buffer.add_char b (if 3*k + j > n then '=' else abc.[w lsr (18 - 6*j) land 63]) done
  done; Buffer.contents b
let () =
  let st = ref (fnv "seed") in
  for _ = 1 to 3 do let x = xorshift st in Printf.printf "%016Lx %20Lu %21Ld %d %Lo\n" x x x (popcount x) (Int64.unsigned_rem x 1000L) done;
  Printf.printf "%#lx %lu %ld %s\n" (rotl 0xDEADBEEFl 12) (-1l) Int32.(div min_int minus_one) (base64 "bit tricks");
  Printf.printf "%x %d %d %d %u\n" (-1) (max_int + 1) (min_int / -1) (-17 asr 2) (-17);
  let b = Bytes.make 12 '\000' in
  Bytes.set_int64_be b 0 (Int64.bits_of_float 0.1); Bytes.set_int32_le b 8 (Int32.bits_of_float 0.1);
  Bytes.iter (fun c -> Printf.printf "%02X" (Char.code c)) b;
  Printf.printf " %d %d %h %s\n" (Bytes.get_int16_be b 2) (Bytes.get_int8 b 1) 0.1 Digest.(to_hex (bytes b));
  List.iter (fun s -> print_string (Option.fold ~none:"- " ~some:(Printf.sprintf "%Ld ") (Int64.of_string_opt s))) [ "0xFFFFFFFFFFFFFFFF"; "9223372036854775808"; "0u18446744073709551615"; "-0b11"; "1_0"; "_1"; " 1" ]

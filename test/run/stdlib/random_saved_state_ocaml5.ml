(* A state of 16 bytes, as the first release saved them, goes on with the numbers that it drew there. *)
module R = Random.State

let s = R.of_binary_string "\x95\x6e\xeb\x2f\x26\x32\xd7\xbd\x15\x7c\x4a\x7f\xb9\x79\x37\x9e"

let sample s =
  let show format draw = Printf.printf format (draw s); print_char ' ' in
  show "%d" R.bits;
  show "%d" (fun s -> R.int s 0x2AAA_AAAA);
  show "%d" (fun s -> R.full_int s max_int);
  show "%d" (R.int_in_range ~min:(-5) ~max:5);
  show "%ld" (fun s -> R.int32 s 1000l);
  show "%ld" (R.int32_in_range ~min:Int32.min_int ~max:7l);
  show "%Ld" (fun s -> R.int64 s 1000L);
  show "%nd" R.nativebits;
  show "%h" (fun s -> R.float s 1.);
  show "%b" R.bool;
  Printf.printf "%S\n" (R.to_binary_string s)

let () =
  sample s;
  sample (R.split s);
  Random.set_state s;
  Printf.printf "%d\n" (Random.int 1000);
  sample (Random.get_state ())

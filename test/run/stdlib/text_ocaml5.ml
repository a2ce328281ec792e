(* The text and number functions that OCaml 4.13 lacks, or had otherwise. *)
open Printf

let line name f = printf "%s: %s\n" name (try f () with e -> Printexc.to_string e)

let decoded get s =
  let rec from i =
    if i >= String.length s then []
    else
      let d = get s i in
      let u = Uchar.(to_int (utf_decode_uchar d)) and n = Uchar.utf_decode_length d in
      sprintf "%s%X/%d" (if Uchar.utf_decode_is_valid d then "" else "!") u n :: from (i + n)
  in
  String.concat " " (from 0)

let () =
  [ "a\xC3\xA9\xE2\x82\xAC\xF0\x9F\x90\xAB"; "\x80\xC0\xAF\xC2"; "\xE0\x9F\x80"; "\xED\xA0\x80\xED\x9F\xBF"; "\xE2\x82a";
    "\xF0\x8F\xF4\x90\xF5"; "\xF4\x8F\xBF\xBF\xF1\x80\x80" ]
  |> List.iter (fun s -> line "utf-8" (fun () -> sprintf "%s %b" (decoded String.get_utf_8_uchar s) (String.is_valid_utf_8 s)));
  [ "\x00a\xD8\x3D\xDC\x2B"; "\xDC\x00\x00"; "\xD8\x00\x00a"; "\xD8\x00\xDC"; "\xD8\x00" ]
  |> List.iter (fun s -> line "utf-16" (fun () ->
    sprintf "%s %b; %s %b" (decoded String.get_utf_16be_uchar s) (String.is_valid_utf_16be s)
      (decoded String.get_utf_16le_uchar s) (String.is_valid_utf_16le s)))

(* Every character survives each encoding, at the length that Uchar predicts. *)
let round_trip name set get valid length =
  let b = Bytes.create 4 in
  let rec count good u =
    Bytes.fill b 0 4 '\000';
    let n = set b 0 u in
    let same = n = length u && get b 0 = Uchar.utf_decode n u && valid b in
    let good = good + Bool.to_int same in
    if Uchar.equal u Uchar.max then good else count good (Uchar.succ u)
  in
  line name (fun () -> sprintf "%d round trips, %d bytes without room" (count 0 Uchar.min) (set b 1 Uchar.max));
  line name (fun () -> string_of_int (set b 4 Uchar.min));
  line name (fun () -> string_of_bool (get b (-1) = Uchar.utf_decode_invalid 1))

let () =
  let open Bytes in
  round_trip "utf-8" set_utf_8_uchar get_utf_8_uchar is_valid_utf_8 Uchar.utf_8_byte_length;
  round_trip "utf-16be" set_utf_16be_uchar get_utf_16be_uchar is_valid_utf_16be Uchar.utf_16_byte_length;
  round_trip "utf-16le" set_utf_16le_uchar get_utf_16le_uchar is_valid_utf_16le Uchar.utf_16_byte_length;
  line "unsafe_escape" (fun () -> let b = of_string "ab" in sprintf "%b %s" (unsafe_escape b == b) (to_string (unsafe_escape (of_string "\n"))))

let () =
  let agree hash seeded x = printf " %b" (hash x = Hashtbl.hash x && seeded 5 x = Hashtbl.seeded_hash 5 x) in
  print_string "hashes:";
  agree String.hash String.seeded_hash "text"; agree Char.hash Char.seeded_hash 'c'; agree Int.hash Int.seeded_hash min_int;
  agree Bool.hash Bool.seeded_hash true; agree Float.hash Float.seeded_hash 1.5; agree Int32.hash Int32.seeded_hash (-3l);
  agree Int64.hash Int64.seeded_hash Int64.min_int; agree Nativeint.hash Nativeint.seeded_hash 7n;
  printf " %d\n" (Uchar.hash Uchar.bom);
  line "nans" (fun () -> String.concat " " (List.map (fun x -> sprintf "%Lx" (Int64.bits_of_float x)) Float.[ nan; quiet_nan; signaling_nan ]));
  line "chop_suffix" (fun () -> Filename.chop_suffix "a.ml" ".c");
  line "of_hex" (fun () -> Digest.(to_hex (of_hex (String.make 32 'F'))));
  line "of_hex" (fun () -> Digest.of_hex (String.make 32 'g'));
  line "of_hex" (fun () -> Digest.of_hex "00");
  line "version" (fun () -> Sys.ocaml_version)

let () =
  let open Float.Array in
  let text a = String.concat "," (List.map string_of_float (to_list a)) in
  let rows m = String.concat " " (List.map text (Array.to_list m)) in
  line "make_matrix" (fun () -> let m = make_matrix 2 2 1. in set m.(0) 1 5.; rows m);
  line "make_matrix" (fun () -> rows (make_matrix 0 (-1) 1.));
  line "init_matrix" (fun () -> rows (init_matrix 2 3 (fun r c -> float ((10 * r) + c))));
  let a = init 5 float in
  line "in place" (fun () -> map_inplace (fun x -> x *. x) a; mapi_inplace (fun i x -> x +. float i) a; text a);
  line "find" (fun () ->
    show (find_opt (fun x -> x > 2.) a, find_index (fun x -> x > 50.) a,
          find_map (fun x -> if x > 6. then Some (-.x) else None) a, find_mapi (fun i x -> if x = 2. then Some i else None) a));
  line "shuffle" (fun () -> shuffle ~rand:(fun _ -> 0) a; text a)

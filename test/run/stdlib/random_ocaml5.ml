(* Random's sequence is Pocaml's own, so this checks ranges, evenness and reproducibility. *)
let verdict name holds = Printf.printf "%s: %b\n" name holds
let draws f = List.init 6000 (fun _ -> f ())

(* Whether [bucket], which should be even over 0 to 5, is so within five standard deviations. *)
let even name bucket =
  let counts = Array.make 6 0 in
  List.iter (fun i -> counts.(i) <- counts.(i) + 1) (draws bucket);
  verdict name (Array.for_all (fun n -> abs (n - 1000) < 145) counts)

let () =
  let open Random in
  init 42;
  even "int" (fun () -> int 6);
  even "int, where most draws would be biased" (fun () -> int 0x3000_0000 mod 6);
  even "bits" (fun () -> (bits () * 6) lsr 30);
  even "full_int" (fun () -> full_int (6 lsl 59) lsr 59);
  even "int_in_range" (fun () -> int_in_range ~min:(-3) ~max:2 + 3);
  even "int_in_range, whole" (fun () -> (int_in_range ~min:min_int ~max:max_int lsr 33 * 6) lsr 30);
  even "int32" (fun () -> Int32.to_int (int32 6l));
  even "int32_in_range" (fun () -> Int32.(to_int (sub (int32_in_range ~min:min_int ~max:(add min_int 5l)) min_int)));
  even "int64" (fun () -> Int64.(to_int (shift_right (int64 0x6000_0000_0000_0000L) 60)));
  even "int64_in_range" (fun () -> Int64.(to_int (unsigned_rem (int64_in_range ~min:min_int ~max:max_int) 6L)));
  even "nativeint" (fun () -> Nativeint.to_int (nativeint 6n));
  even "nativeint_in_range" (fun () -> Nativeint.to_int (nativeint_in_range ~min:10n ~max:15n) - 10);
  even "float" (fun () -> int_of_float (float 6.));
  even "bool" (fun () -> int 3 + if bool () then 3 else 0);
  even "bits32" (fun () -> (Int32.(to_int (shift_right_logical (bits32 ()) 2)) * 6) lsr 30);
  even "bits64" (fun () -> (Int64.(to_int (shift_right_logical (bits64 ()) 34)) * 6) lsr 30);
  even "nativebits" (fun () -> Nativeint.(to_int (unsigned_rem (nativebits ()) 6n)));
  even "neighbouring seeds" (let seed = ref 0 in fun () -> incr seed; State.int (State.make [| !seed |]) 6);
  even "split" (fun () -> State.int (split ()) 6);
  verdict "one choice" (int 1 = 0 && int_in_range ~min:7 ~max:7 = 7);
  let after start = start (); draws bits in
  verdict "same seed" (after (fun () -> init 1) = after (fun () -> full_init [| 1 |]));
  verdict "other seed" (after (fun () -> full_init [| 0 |]) <> after (fun () -> full_init [| 0; 0 |]));
  verdict "self_init" (after self_init <> after self_init);
  let saved = get_state () in
  let expected = draws bits and of_state s = draws (fun () -> State.bits s) in
  verdict "set_state" (after (fun () -> set_state saved) = expected);
  verdict "copy" (of_state (State.copy saved) = expected);
  verdict "binary string" (of_state State.(of_binary_string (to_binary_string saved)) = expected);
  init 2024;
  print_endline (String.concat " " (List.init 5 (fun _ -> string_of_int (int 1000))));
  let refused f = try f () with e -> print_endline (Printexc.to_string e) in
  List.iter (fun bound -> refused (fun () -> ignore (int bound))) [ 0; -1; 1 lsl 30 ];
  refused (fun () -> ignore (full_int min_int));
  refused (fun () -> ignore (int32 0l));
  refused (fun () -> ignore (int64 Int64.min_int));
  refused (fun () -> ignore (int_in_range ~min:1 ~max:0));
  refused (fun () -> ignore (State.of_binary_string "nonsense"))

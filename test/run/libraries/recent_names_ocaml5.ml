(* What Sys gained in OCaml 5.4, and what Zarith did after 1.12; the values follow their manuals. *)
let () =
  List.iter (fun s -> print_endline (Sys.signal_to_string s)) [ Sys.sigabrt; Sys.sigwinch; 34 ];
  Printf.printf "%d %b %d\n" (Sys.signal_to_int Sys.sigkill) (Sys.signal_of_int 2 = Sys.sigint) (Sys.signal_of_int 40);
  Printf.printf "%s %Ld %b\n"
    (Z.to_string (Z.of_int64_unsigned (-1L)))
    (Z.to_int64_unsigned (Z.shift_left Z.one 63))
    (Z.fits_int32_unsigned Z.minus_one);
  let rng = Random.State.make [| 1 |] in
  let draws = List.init 200 (fun _ -> Z.to_int (Z.random_int ~rng (Z.of_int 5))) in
  List.iter print_int (List.sort_uniq compare draws);
  match Z.pow (Z.of_int 10) max_int with
  | _ -> print_endline " computed"
  | exception Invalid_argument why -> print_endline (" " ^ why)

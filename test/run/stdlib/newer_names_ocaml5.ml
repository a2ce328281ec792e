(* What OCaml 5.3 and 5.4 added. *)

let attempt f = try f () with e -> print_endline (Printexc.to_string e)

let () =
  let l = [ 1; 2; 3; 1 ] in
  print_endline (show List.(take 2 l, take 9 l, drop 3 l, take_while (( > ) 3) l, drop_while (( > ) 3) l, singleton 0));
  attempt (fun () -> ignore (List.take (-1) l));
  print_endline (show (List.of_seq (Seq.filteri (fun i x -> i < x) (Seq.append (List.to_seq l) (Seq.singleton 9)))));
  print_endline (show (Array.equal ( = ) [| 1 |] [| 1; 2 |], Array.compare Int.compare [| 9 |] [| 1; 2 |], Array.compare Int.compare [| 1; 3 |] [| 1; 2 |]));
  let floats = Float.ArrayLabels.init 3 ~f:float in
  print_endline (show Float.ArrayLabels.(fold_right floats ~f:List.cons ~init:[], equal ~eq:Float.equal floats (copy floats)));
  print_endline (show (Pair.(swap (map succ not (make 1 true))), Pair.compare compare compare (1, 2) (1, 1), Repr.phys_equal l l));
  print_endline (show (Bool.logxor true true, Either.retract (Right 2), Uchar.utf_8_decode_length_of_byte '\xE2'));
  print_endline (show Result.Syntax.(let* a = Ok 1 and* b = Ok 2 in let+ _ = Error (a + b) and+ _ = Error 0 in ()));
  attempt (fun () -> Result.error_to_failure (Error "why"));
  print_endline (show Char.Ascii.(is_white '\011', is_graphic ' ', hex_digit_to_int 'C', upper_hex_digit_of_int (-27), digit_of_int 42));
  attempt (fun () -> ignore (Char.Ascii.digit_to_int 'x'))

let () =
  let distance ?limit (a, b) = String.edit_distance ?limit a b in
  let pairs = [ ("kitten", "sitting"); ("ca", "abc"); ("function", "fucntion"); ("", "ab"); ("été", "ete"); ("abcdef", "uvwxyz") ] in
  print_endline (show (List.map distance pairs, List.map (distance ~limit:2) pairs));
  let check = String.spellcheck (fun offer -> List.iter offer [ "lost"; "list"; "last"; "lists"; "if" ]) in
  print_endline (show (List.map check [ "lust"; "list"; "of"; "listsss" ]))

let () =
  let a = Dynarray.of_list [ 1; 2; 3 ] in
  Dynarray.blit ~src:a ~src_pos:0 ~dst:a ~dst_pos:2 ~len:3;
  print_endline (show Dynarray.(to_list a, find_index (( = ) 3) a, mem 4 a, compare Int.compare a (of_list [ 9 ]), for_all2 ( = ) a a));
  attempt (fun () -> Dynarray.blit ~src:a ~src_pos:0 ~dst:a ~dst_pos:6 ~len:1);
  attempt (fun () -> ignore (Dynarray.find_opt (fun x -> Dynarray.add_last a x; false) a));
  Format.set_margin 14;
  Format.printf (Format.format_text "@[one two  %d\nthree four\n\nfive@]@.") 3;
  Format.print_substring ~pos:1 ~len:2 "abcd";
  Format.print_newline ()

(* And what OCaml 4.13 has no answer for either. *)
let () =
  let lazily : int CamlinternalLazy.t = lazy 2 and format : _ CamlinternalFormatBasics.format6 = "%s\n" in
  Printf.printf format (show (Sort.merge ( >= ) (Sort.list ( >= ) [ 1; 3 ]) [ CamlinternalLazy.force_lazy_block lazily ]))

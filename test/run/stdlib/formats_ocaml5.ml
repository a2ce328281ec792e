(* What Scanf and Format have gained since OCaml 4.13. *)
let show = function None -> "None" | Some n -> "Some " ^ string_of_int n

let () =
  [ "12"; "x"; ""; "99999999999999999999" ] |> List.iter (fun text -> print_endline (show (Scanf.sscanf_opt text "%d" succ)));
  print_endline (show (Scanf.bscanf_opt (Scanf.Scanning.from_string "1 2") "%d %d" ( + )));
  print_endline (show (Scanf.scanf_opt " %d" Fun.id));
  try ignore (Scanf.sscanf_opt "1" "%d" (fun _ -> failwith "the receiver")) with Failure who -> print_endline who

open Format

let () =
  printf "@[<h>%a %a%a@]@." (pp_print_array ~pp_sep:pp_print_space pp_print_int) [| 1; 2 |]
    (pp_print_iter String.iter pp_print_char) "ab" pp_print_nothing ();
  printf "%b %b@." (get_std_formatter () == std_formatter) (check_geometry { max_indent = 2; margin = pp_infinity });
  let key = synchronized_formatter_of_out_channel stdout in
  fprintf (Domain.DLS.get key) "%s@\nheld" (String.make 90 'x');
  printf "first@.";
  fprintf (Domain.DLS.get key) " back@.";
  Domain.join (Domain.spawn (fun () -> printf "@[<v>flushed when@,its domain ends@]@\n"));
  printf "main@."

(* The prelude's own functions, on lists too long for plain recursion, and standard input. *)
let () =
  print "text "; print_bool (1 < 2); print_endline (string_of_char ' ');
  print_int_list []; print_bool_list [ true ]; print_char_list [ 'a'; 'b' ];
  print_list print_int_list [ [ 1 ]; [ 2; 3 ] ];
  let noisy x = print_int x; x in
  print_int_list (list_map noisy [ 1; 2; 3 ]);
  print_int_list (list_filter (fun x -> noisy x <> 2) [ 1; 2; 3 ]);
  print_int_list (list_fold_right (fun x rest -> noisy x :: rest) [ 1; 2; 3 ] [ 4 ]);
  print_int_list [ list_hd [ 5 ]; list_length (list_tl [ 5 ]); list_fold_left ( - ) 0 [ 1; 2 ] ];
  print_bool_list [ list_mem "b" [ "a"; "b" ]; list_mem 1 [] ]

let () =
  let n = 1_000_000 in
  let long = List.init n Fun.id in
  let calls = ref 0 in
  let in_order x = assert (x = !calls mod n); incr calls; x in
  print_bool_list
    [ list_map in_order long = long;
      list_filter (fun x -> x land 1 = 0) long = List.init (n / 2) (fun i -> 2 * i);
      list_fold_right List.cons long [] = long;
      list_append long [ n ] = List.init (n + 1) Fun.id;
      list_rev (list_rev long) = long ]

let () =
  print_endline (show (read_int ()));
  print_endline (show (read_int_opt ()));
  print_endline (show (read_float ()));
  print_endline (show (read_float_opt ()));
  print_float 1e3; print_bytes (Bytes.of_string " "); print_int min_int; print_newline ();
  (try print_string (read_line ()) with End_of_file -> print_endline "end of input");
  at_exit (fun () -> print_endline "at_exit");
  list_hd []

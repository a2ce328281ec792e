exception Many of int * string * float * int list * char * bool
exception Boxed of (int * string)

let () =
  let strip text = match String.index_opt text '.' with
    | Some i when String.length text > 14 && String.sub text 0 14 = "Exception_text" -> String.sub text (i + 1) (String.length text - i - 1)
    | _ -> text
  in
  List.iter
    (fun e -> print_endline (strip (Printexc.to_string e)))
    [ Many (-1, "a\"\n\200", 1., [ 1 ], 'a', true); Boxed (1, "x"); Not_found; Stack_overflow; Out_of_memory;
      Match_failure ("a", 1, 2); Assert_failure ("a", 1, 2); Undefined_recursive_module ("a", 1, 2); Sys_error "x" ]

(* Format: line breaking on generated commands, then format strings, tags and destinations. *)
open Format

let seed = ref 1
let random n = seed := ((!seed * 1103515245) + 12345) land 0x7FFFFFFF; (!seed lsr 8) mod n
let word () = let length = random 9 in String.make length (Char.chr (Char.code 'a' + random 26))
let with_two f ppf = let a = random 3 in let b = random 5 - 1 in f ppf a b

let command ~rare ppf =
  match random (if rare then 32 else 22) with
  | 0 -> pp_open_box ppf (random 4)
  | 1 -> pp_open_hovbox ppf (random 4)
  | 2 -> pp_open_hvbox ppf (random 4)
  | 3 -> if random 2 = 0 then pp_open_vbox ppf (random 4) else pp_open_hbox ppf ()
  | 4 | 5 | 6 | 7 -> pp_close_box ppf ()
  | 8 | 9 | 10 -> pp_print_space ppf ()
  | 11 -> pp_print_cut ppf ()
  | 12 -> with_two pp_print_break ppf
  | 22 -> pp_force_newline ppf ()
  | 23 -> pp_print_if_newline ppf ()
  | 24 -> with_two (fun ppf a b -> pp_print_custom_break ppf ~fits:(";", a, "") ~breaks:(",", b, "| ")) ppf
  | 25 -> pp_open_tbox ppf ()
  | 26 -> if random 2 = 0 then pp_close_tbox ppf () else pp_set_tab ppf ()
  | 27 -> pp_set_tab ppf ()
  | 28 -> with_two pp_print_tbreak ppf
  | 29 -> if random 2 = 0 then pp_open_stag ppf (String_tag "t") else pp_close_stag ppf ()
  | 30 -> let width = random 4 in pp_print_as ppf width (word ())
  | 31 -> if random 8 = 0 then pp_print_newline ppf () else pp_print_text ppf "some  words\nand more"
  | _ -> pp_print_string ppf (word ())

let document ~rare =
  let buffer = Buffer.create 80 in
  let ppf = formatter_of_buffer buffer in
  pp_set_margin ppf (8 + random 60);
  if random 2 = 0 then pp_set_max_indent ppf (random 40);
  if rare && random 4 = 0 then pp_set_max_boxes ppf (random 6);
  pp_set_tags ppf rare;
  for _ = 1 to 70 do command ~rare ppf done;
  pp_print_flush ppf ();
  Buffer.contents buffer

let () =
  [ false; true ] |> List.iter (fun rare ->
    for _ = 1 to 2 do printf "%s@.--@." (document ~rare) done;
    for _ = 1 to 5 do
      let sum = ref 0 in
      for _ = 1 to 200 do sum := Hashtbl.hash (!sum, document ~rare) done;
      printf "%x@." !sum
    done)

type tree = Node of int * tree list

let rec tree depth = let label = random 1000 in Node (label, List.init (if depth = 0 then 0 else 1 + random 3) (fun _ -> tree (depth - 1)))
let comma ppf () = fprintf ppf ",@ "
let rec print_tree ppf (Node (label, children)) = fprintf ppf "@[<hv 2>%d(@,%a@;<0 -2>)@]" label (pp_print_list ~pp_sep:comma print_tree) children
let attempt f = try f () with e -> printf "%s@." (Printexc.to_string e)

let () =
  set_margin 30;
  printf "%a@." print_tree (tree 3);
  printf "@[<v %d>a@,b@]@\n@[<%s>c@ d@]@ @[<2>%s@ %s@]@;@[<h>@<1>%s@<0>%c@ %5.1f@]@@@%%@x@?@." 3 "v" (String.make 20 'x') (String.make 20 'y') "wide" 'c' 1.;
  print_string (sprintf "@[<v>%a@,%t@]@." (fun () -> string_of_int) 1 (fun () -> "two"));
  print_string (asprintf "%a|%a|%a" (pp_print_option pp_print_int) None (pp_print_result ~ok:pp_print_float ~error:pp_print_bool) (Ok 1.)
                  (pp_print_seq pp_print_char) (String.to_seq "ab"));
  print_newline ();
  printf "%t %a@." (dprintf "%d@ %s" 1 "later") (pp_print_either ~left:pp_print_bytes ~right:pp_print_int) (Either.Left (Bytes.of_string "b"));
  kasprintf print_string "%d" 1; ksprintf print_string "%d" 2; kdprintf (printf "%t") "%d" 3;
  kfprintf (fun ppf -> pp_print_int ppf 5) std_formatter "%d" 4; ifprintf std_formatter "%d" 0;
  ikfprintf (fun ppf -> pp_print_newline ppf ()) std_formatter "%a" print_tree (tree 1);
  fprintf str_formatter "@[<v>s@,t";
  printf "%S %S@." (flush_str_formatter ()) (Buffer.contents stdbuf);
  attempt (fun () -> printf "@[<diagonal>");
  attempt (fun () -> set_geometry ~max_indent:1 ~margin:10);
  attempt (fun () -> set_geometry ~max_indent:10 ~margin:10);
  safe_set_geometry ~max_indent:50 ~margin:20;
  update_geometry (fun g -> { g with margin = g.margin + 10 });
  printf "%d %d %b %s %b@." (get_margin ()) (get_max_indent ()) (check_geometry (get_geometry ())) (get_ellipsis_text ()) (over_max_boxes ())

let () =
  printf "@{<off>plain@} ";
  set_tags true;
  printf "@{<b>bold @{<%s>nested@}@}@." "i";
  let name = function String_tag name -> name | _ -> "?" in
  set_formatter_stag_functions
    { (get_formatter_stag_functions ()) with mark_open_stag = (fun tag -> "[" ^ name tag); print_close_stag = (fun tag -> print_string (name tag)) };
  printf "@{<left open>text@.";
  let items = make_symbolic_output_buffer () in
  fprintf (formatter_of_symbolic_output_buffer items) "@[<v 2>a@,@[<h>b@ c@]@]@?";
  flush_symbolic_output_buffer items |> List.iter (function
    | Output_string s -> printf "%S " s | Output_spaces n -> printf "spaces %d " n | Output_indent n -> printf "indent %d " n
    | Output_newline -> printf "newline " | Output_flush -> printf "flush@.");
  let write, flush = get_formatter_output_functions () in
  set_formatter_output_functions (fun s start length -> write (String.map (function ' ' -> '.' | c -> c) s) start length) flush;
  printf "@[<v 3>left open@,until the exit"

(* Lays out a document with Format at several margins. *)
open Format
type json = [ `Null | `Bool of bool | `Num of float | `Str of string | `List of json list | `Obj of (string * json) list ]
let comma ppf () = fprintf ppf ",@ "
let rec pp ppf : json -> unit = function
  | `Null -> pp_print_string ppf "null"
  | `Bool b -> pp_print_bool ppf b
  | `Num f -> fprintf ppf "%g" f
  | `Str s -> fprintf ppf "@{<str>%S@}" s
  | `List l -> fprintf ppf "@[<hov 1>[%a]@]" (pp_print_list ~pp_sep:comma pp) l
  | `Obj l -> fprintf ppf "@[<hv 2>{@ %a@;<1 -2>}@]" (pp_print_list ~pp_sep:comma field) l
and field ppf (k, v) = fprintf ppf "@[<2>%S:@ %a@]" k pp v
let doc = `Obj [ "name", `Str "pocket"; "sizes", `List (List.init 25 (fun i -> `Num (1.5 ** float i))); "inner", `Obj [ "a", `Null; "b", `Bool true ] ]
let () =
  List.iter (fun m -> set_margin m; printf "%a@." pp doc) [ 200; 60; 24 ];
  set_margin 40;
  printf "@[<v>@[%a@]@,%a@]@." pp_print_text "The quick brown fox jumps over the lazy dog and keeps on running\nuntil dusk." (pp_print_option ~none:(fun p () -> fprintf p "-") pp_print_int) None;
  set_tags true;
  pp_set_formatter_stag_functions std_formatter { (pp_get_formatter_stag_functions std_formatter ()) with mark_open_stag = (function String_tag s -> "<" ^ s ^ ">" | _ -> ""); mark_close_stag = (fun _ -> "</>") };
  printf "%a@." pp (`List [ `Str "x"; `Num nan ]);
  open_tbox (); set_tab (); print_string "name     "; set_tab (); print_string "qty";
  List.iter (fun (a, b) -> print_tab (); print_string a; print_tab (); print_int b) [ "pear", 3; "fig", 12 ];
  close_tbox (); print_newline ();
  let later = dprintf "%d@ and@ %s" 1 "two" in
  printf "@[<h>%t@] @<1>%s 100%% a@@b@\n" later "λ";
  print_string (asprintf "@[<v 3>x@,y@;z@]"); print_cut (); print_flush ();
  kfprintf (fun p -> pp_print_newline p ()) err_formatter "warn: %5.2f|%-5d|" 3.14159 42;
  fprintf str_formatter "%a" (pp_print_seq ~pp_sep:pp_print_space pp_print_char) (String.to_seq "abc");
  Printf.printf "%s\n" (flush_str_formatter ());
  printf "@[<b 2>unclosed@ box"

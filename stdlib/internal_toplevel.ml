external run_phrases : Sys.signal_behavior -> exn -> (exn -> unit) -> (unit -> unit) -> unit = "_pml_session_serve"

let flush_output () =
  Format.pp_print_flush Format.err_formatter ();
  Format.pp_print_flush Format.std_formatter ();
  flush stderr;
  flush stdout

let[@inline never] say text =
  flush_output ();
  print_endline text

let lay_out marked =
  flush_output ();
  let ppf = Format.formatter_of_out_channel stdout and start = ref 0 in
  let text_until i =
    if i > !start then Format.pp_print_string ppf (String.sub marked !start (i - !start));
    start := i + 1
  in
  for i = 0 to String.length marked - 1 do
    if marked.[i] < ' ' then text_until i;
    match marked.[i] with
    | '\000' .. '\002' as indentation -> Format.pp_open_box ppf (Char.code indentation)
    | '\003' -> Format.pp_close_box ppf ()
    | '\t' -> Format.pp_print_space ppf ()
    | _ -> ()
  done;
  text_until (String.length marked);
  Format.pp_print_newline ppf ()

let[@inline never] answer heading description value = lay_out (heading ^ Internal_show.abridged description value)

let exceptions = ref Internal_show.undeclared_exception
let[@inline never] know_exceptions description = exceptions := description

let report = function
  | Sys.Break -> say "Interrupted."
  | Stack_overflow -> say "Stack overflow during evaluation (looping recursion?)."
  | Out_of_memory -> say "Out of memory during evaluation."
  | e -> lay_out ("\000Exception:\t" ^ Internal_show.abridged !exceptions e ^ ".")

let serve () =
  Sys.interactive := true;
  run_phrases (Sys.Signal_handle (fun _ -> raise Sys.Break)) Sys.Break report flush_output

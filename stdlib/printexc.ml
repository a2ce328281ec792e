type t = exn

external to_string_default : exn -> string = "_pml_exception_to_string"
external describe_uncaught_with : (exn -> string) -> unit = "_pml_set_exception_printer"
external report_uncaught_with : (exn -> unit) -> unit = "_pml_set_uncaught_handler"

let printers : (exn -> string option) list ref = ref []

(* A printer that raises is passed over. *)
let use_printers e =
  let rec first = function
    | [] -> None
    | printer :: earlier -> (
      match printer e with Some _ as text -> text | None | (exception _) -> first earlier)
  in
  first !printers

let to_string e = match use_printers e with Some text -> text | None -> to_string_default e

let register_printer printer =
  printers := printer :: !printers;
  describe_uncaught_with to_string

let report e = prerr_endline ("Uncaught exception: " ^ to_string e)
let print f x = try f x with e -> report e; raise e
let catch f x = try f x with e -> flush stdout; report e; exit 2

(* No backtrace is kept for the program to read. *)
type raw_backtrace = unit

let wanted = ref false
let record_backtrace on = wanted := on
let backtrace_status () = !wanted
let get_raw_backtrace () = ()
let get_callstack (_depth : int) = ()
let raw_backtrace_to_string () = ""
let print_raw_backtrace oc backtrace = output_string oc (raw_backtrace_to_string backtrace)
let get_backtrace () = raw_backtrace_to_string (get_raw_backtrace ())
let print_backtrace oc = print_raw_backtrace oc (get_raw_backtrace ())
let raise_with_backtrace e () = raise e

let default_uncaught_exception_handler e () =
  prerr_endline ("Fatal error: exception " ^ to_string e)

let set_uncaught_exception_handler handler = report_uncaught_with (fun e -> handler e ())

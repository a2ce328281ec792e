type t = exn = ..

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

(* builtins/control/backtrace.c says what an entry is, and builds a slot in this order. *)
type raw_backtrace_entry = int
type raw_backtrace = raw_backtrace_entry array
type raw_backtrace_slot = raw_backtrace_entry
type backtrace_slot = { file : string; line : int; within : string; raises : bool; inlined : bool }

type location = {
  filename : string;
  line_number : int;
  start_char : int;
  end_char : int;
  end_line : int;
  end_col : int;
}

external record_backtrace : bool -> unit = "_pml_backtrace_switch" [@@noalloc]
external backtrace_status : unit -> bool = "_pml_backtrace_status" [@@noalloc]
external get_raw_backtrace : unit -> raw_backtrace = "_pml_backtrace_get"
external get_callstack : int -> raw_backtrace = "_pml_backtrace_callstack"
external raise_with_backtrace : exn -> raw_backtrace -> 'a = "_pml_backtrace_raise"
external convert_raw_backtrace_slot : raw_backtrace_slot -> backtrace_slot = "_pml_backtrace_slot"

module Slot = struct
  type t = backtrace_slot

  let is_raise s = s.raises
  let is_inline s = s.inlined
  let name s = if s.within = "" then None else Some s.within

  let location { file; line; _ } =
    Some { filename = file; line_number = line; start_char = 0; end_char = 0; end_line = line; end_col = 0 }

  let text position s =
    let verb = if not s.raises then "Called from " else if position = 0 then "Raised at " else "Re-raised at " in
    let within = if s.within = "" then "" else s.within ^ " in " in
    let inlined = if s.inlined then " (inlined)" else "" in
    verb ^ within ^ "file \"" ^ s.file ^ "\"" ^ inlined ^ ", line " ^ string_of_int s.line

  let format position s = Some (text position s)
end

let raw_backtrace_entries = Array.copy
let raw_backtrace_length = Array.length
let get_raw_backtrace_next_slot (_ : raw_backtrace_slot) : raw_backtrace_slot option = None

let get_raw_backtrace_slot backtrace i =
  if i < 0 || i >= Array.length backtrace then invalid_arg "Printexc.get_raw_backtrace_slot: index out of bounds";
  backtrace.(i)

let backtrace_slots backtrace =
  if Array.length backtrace = 0 then None else Some (Array.map convert_raw_backtrace_slot backtrace)

let backtrace_slots_of_raw_entry entry = backtrace_slots [| entry |]

let raw_backtrace_to_string backtrace =
  let line i entry = Slot.text i (convert_raw_backtrace_slot entry) ^ "\n" in
  String.concat "" (Array.to_list (Array.mapi line backtrace))

let print_raw_backtrace oc backtrace = output_string oc (raw_backtrace_to_string backtrace)
let get_backtrace () = raw_backtrace_to_string (get_raw_backtrace ())
let print_backtrace oc = print_raw_backtrace oc (get_raw_backtrace ())

let default_uncaught_exception_handler e backtrace =
  prerr_endline ("Fatal error: exception " ^ to_string e);
  print_raw_backtrace stderr backtrace;
  flush stderr

let set_uncaught_exception_handler handler = report_uncaught_with (fun e -> handler e (get_raw_backtrace ()))

external as_exception : Obj.t -> exn = "%identity"

let string_of_extension_constructor v = to_string_default (as_exception v)
let exn_slot_id (e : exn) = Obj.Extension_constructor.(id (of_val e))
let exn_slot_name (e : exn) = Obj.Extension_constructor.(name (of_val e))

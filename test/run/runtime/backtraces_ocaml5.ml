(* The lines of this file that backtraces pass through, with no -g. *)
exception Deep of int

let lines name backtrace =
  let own slot =
    match Printexc.Slot.location slot with
    | Some l when Filename.basename l.filename = Filename.basename __FILE__ -> Some (string_of_int l.line_number)
    | _ -> None
  in
  let slots = Array.to_list (Option.value (Printexc.backtrace_slots backtrace) ~default:[||]) in
  Printf.printf "%s: %s\n" name (String.concat " " (List.filter_map own slots))

let[@inline never] inner x = if x > 2 then raise (Deep x) else x
let small x = 1 + inner x

let rec descend n =
  if n = 0 then 2 * small (Sys.opaque_identity 5)
  else 1 + descend (n - 1)

let () =
  (try ignore (descend 1) with Deep _ -> lines "off" (Printexc.get_raw_backtrace ()));
  Printexc.record_backtrace true;
  (try ignore (descend 2) with Deep _ -> lines "calls" (Printexc.get_raw_backtrace ()));
  (try ignore (int_of_string (Sys.opaque_identity "x")) with _ -> lines "from C" (Printexc.get_raw_backtrace ()));
  (try ignore (Sys.opaque_identity [| 1 |]).(3) with _ -> lines "bounds" (Printexc.get_raw_backtrace ()));
  (try raise Exit with Exit -> lines "local" (Printexc.get_raw_backtrace ()));
  let saved = try ignore (inner 3); assert false with Deep _ -> Printexc.get_raw_backtrace () in
  (try Printexc.raise_with_backtrace Exit saved with Exit -> lines "raised again" (Printexc.get_raw_backtrace ()));
  Printf.printf "%s\n" (Option.get (Printexc.Slot.name (Option.get (Printexc.backtrace_slots saved)).(0)))

let[@inline never] rec stack n =
  if n = 0 then Sys.opaque_identity (Printexc.get_callstack 1000)
  else Sys.opaque_identity (stack (n - 1))

type _ Effect.t += Stop : unit Effect.t

let () =
  lines "call stack" (stack 2);
  let on_fibre = try stack 300 with effect Stop, k -> Effect.Deep.continue k () in
  Printf.printf "on a fibre: %b\n" (Printexc.raw_backtrace_length on_fibre > 300);
  match (try descend 300 with effect Stop, _ -> 0) with
  | _ -> ()
  | exception Deep _ ->
    Printf.printf "out of a fibre: %b\n" (Printexc.raw_backtrace_length (Printexc.get_raw_backtrace ()) > 300)

let[@inline never] cleaning_up () =
  try ignore (inner 4)
  with e ->
    flush stdout;
    raise e

let () = try cleaning_up () with Deep _ -> lines "passed on" (Printexc.get_raw_backtrace ())

(* Live continuations are small, dropped ones are freed, and a runaway recursion under a handler overflows. *)
type _ Effect.t += Park : int Effect.t

let park i : (unit -> int) option ref =
  let resume = ref None in
  let body () =
    let text = string_of_int i in
    Effect.perform Park + String.length text
  in
  ignore (try body () with effect Park, k -> resume := Some (fun () -> Effect.Deep.continue k i); 0);
  resume

let rec runaway n = 1 + runaway (n + 1)

let () =
  let live = List.init (int_of_string Sys.argv.(1)) park in
  Printf.printf "%d\n" (List.fold_left (fun total resume -> total + Option.get !resume ()) 0 live);
  for i = 1 to 300_000 do ignore (Sys.opaque_identity (park i)) done;
  for _ = 1 to 3 do
    match runaway 0 with
    | _ -> ()
    | exception Stack_overflow -> print_string "overflow "
    | effect Park, _ -> ()
  done

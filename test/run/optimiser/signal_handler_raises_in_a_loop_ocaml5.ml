(* A handler may raise from any loop, so the `try` around one stays, and the loop polls. *)
exception Timeout

let soon signal = ignore (Sys.command (Printf.sprintf "(sleep 0.2; kill -%s $PPID) &" signal))
let cell = ref []

let () =
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun _ -> raise Timeout));
  (try
     soon "USR1";
     while true do cell := [ List.length !cell ] done
   with Timeout -> print_endline "left a loop that allocates");
  let turns = ref 0 in
  try
    soon "USR1";
    while true do incr turns done
  with Timeout -> print_endline "left one that does not"

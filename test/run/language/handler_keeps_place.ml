(* The place of an uncaught exception survives handlers that do not match, their guards, and clean-ups. *)
let head = List.hd

let firsts lists =
  lists
  |> List.map head

let noisy () = try raise Exit with Exit -> false

let work () =
  try try List.iter print_int (firsts [ [ 1 ]; [] ]) with Failure _ when noisy () -> () with Not_found -> ()

let () = Fun.protect ~finally:(fun () -> ignore (noisy ())) (fun () -> Lazy.force (lazy (work ())))

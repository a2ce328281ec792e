(* A cycle through a field that is not the last raises, and mere depth does not. *)
type node = { mutable prev : node option; value : int }

let outcome a b = try string_of_bool (a = b) with Out_of_memory -> "Out_of_memory"

let () =
  let ring = { prev = None; value = 1 } in
  ring.prev <- Some ring;
  print_endline (outcome ring ring)

let rec chain n prev = if n = 0 then prev else chain (n - 1) (Some { prev; value = n })
let () = print_endline (outcome (chain 2_500_000 None) (chain 2_500_000 None))

(* Allocates the given number of gigabytes, of which some 20 MB is live at a time. *)
let () =
  let goal = float_of_string Sys.argv.(1) *. 1e9 and window = Array.make 4096 ([], "") in
  let round = ref 0 in
  while Gc.allocated_bytes () < goal do
    incr round;
    let numbers = List.init (!round mod 200) Fun.id in
    for _ = 1 to 10 do
      ignore (Sys.opaque_identity (List.rev numbers))
    done;
    window.(!round * 31 land 4095) <- (numbers, String.make (!round mod 5000) 'x')
  done

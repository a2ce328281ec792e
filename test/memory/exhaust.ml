(* Fills the heap with boxes of several sizes, recovers each time, and at last does not. *)
let hoard = ref []

let fill length =
  while true do
    hoard := Array.make length 0 :: !hoard
  done

let () =
  List.iter
    (fun length ->
       try fill length
       with Out_of_memory ->
         hoard := [];
         print_string "caught ")
    [ 1; 200; 5000; 1 lsl 40 ];
  fill 3

(* Each array holds a megabyte outside the heap, which must hasten the collections that free it. *)
let () =
  let recent = Array.make 10 (Bigarray.(Array1.create char c_layout) 1) in
  for i = 1 to 2000 do
    recent.(i mod 10) <- Bigarray.(Array1.create char c_layout) 1_000_000
  done;
  print_int (Bigarray.Array1.dim recent.(0))

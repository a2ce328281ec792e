(* Output that cannot be written when the program ends is an error, which OCaml lets pass. *)
let () =
  let path = Filename.temp_file "flush" "" in
  let unwritable = open_out_gen [ Open_rdonly ] 0 path in
  Sys.remove path;
  output_string unwritable "lost";
  print_string "other channels are still flushed\n"

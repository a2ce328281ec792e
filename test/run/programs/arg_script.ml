(* A command-line script: options, a temporary file, a shell command and an exit status. *)
let verbose = ref false and count = ref 1 and name = ref "" and rest = ref [] and ratio = ref 0.
let spec = Arg.align [
  "-v", Arg.Set verbose, " Talk more";
  "-n", Arg.Set_int count, "N Repeat N times";
  "--name", Arg.Set_string name, "NAME Whom to greet";
  "-r", Arg.Float (( := ) ratio), "X A ratio";
  "-mode", Arg.Symbol ([ "fast"; "slow" ], print_endline), " The mode";
  "-p", Arg.Tuple [ Arg.Int print_int; Arg.Bool (Printf.printf "%b\n") ], " A pair";
  "--", Arg.Rest (fun s -> rest := s :: !rest), " The rest" ]
let run args =
  try Arg.parse_argv ~current:(ref 0) (Array.of_list ("greet" :: args)) spec (Printf.printf "file %s\n") "usage: greet [options]"
  with Arg.Bad m -> print_string ("bad: " ^ m) | Arg.Help m -> print_string m
let () =
  List.iter run [ [ "-v"; "-n"; "3"; "--name=Ada"; "a.txt"; "-mode"; "fast"; "-p"; "1"; "true"; "--"; "-x" ]; [ "-n"; "x" ]; [ "-mode"; "odd" ]; [ "-r" ]; [ "-z" ]; [ "--help" ] ];
  Printf.printf "%b %d %s %s\n" !verbose !count !name (String.concat "," !rest);
  let file = Filename.temp_file "greet" ".txt" in
  let oc = open_out_gen [ Open_append; Open_creat ] 0o600 file in
  Fun.protect ~finally:(fun () -> close_out oc) (fun () -> Printf.fprintf oc "one\r\ntwo\nthree"; output_binary_int oc (-2));
  let ic = open_in_bin file in
  Printf.printf "%d %S " (in_channel_length ic) (input_line ic);
  seek_in ic 14; Printf.printf "%d\n" (input_binary_int ic); close_in ic;
  Sys.remove file;
  Printf.printf "%b %s %s %s\n" (Sys.file_exists file) (Filename.extension file) (Filename.quote "it's") Filename.(concat (dirname "/a/b/") (remove_extension (basename "c/d.tar.gz")));
  (try ignore (open_in "no/such/file") with Sys_error m -> print_endline m);
  (try ignore (Sys.readdir "no/such") with Sys_error m -> print_endline m);
  flush stdout;
  Printf.printf "%d\n" (Sys.command "echo from the shell; exit 3");
  at_exit (fun () -> print_endline "bye");
  if not !Sys.interactive then exit 4

(* Makes, lists and removes a tree of files. *)
let ( / ) = Filename.concat
let write path text = let oc = open_out path in output_string oc text; close_out oc
let size path = let ic = open_in_bin path in Fun.protect (fun () -> in_channel_length ic) ~finally:(fun () -> close_in_noerr ic)
let entries dir = let a = Sys.readdir dir in Array.sort String.compare a; a
let rec tree indent dir = entries dir |> Array.iter (fun name ->
    if Sys.is_directory (dir / name) then (Printf.printf "%s%s/\n" indent name; tree (indent ^ "  ") (dir / name))
    else Printf.printf "%s%-10s %3d %s\n" indent name (size (dir / name)) (String.sub (Digest.to_hex (Digest.file (dir / name))) 0 8))
let rec remove path = if Sys.is_directory path then (Array.iter (fun n -> remove (path / n)) (entries path); Sys.rmdir path) else Sys.remove path
let () =
  let root = Filename.temp_file "walk" "" in
  Sys.remove root; List.iter (fun d -> Sys.mkdir d 0o700) [ root; root / "src" ];
  at_exit (fun () -> Sys.chdir Filename.parent_dir_name; remove root; print_endline "cleaned up");
  Sys.chdir root;
  List.iter (fun (p, t) -> write p t) [ "notes.txt", "buy milk\n"; "src" / "a.ml", "let a = 1\n"; "src" / "empty", "" ];
  Option.iter (fun stem -> Sys.rename (stem ^ ".txt") (stem ^ ".md")) (Filename.chop_suffix_opt ~suffix:".txt" "notes.txt");
  tree "" Filename.current_dir_name;
  (try Sys.rmdir "src" with Sys_error m -> print_endline m);
  match Array.to_list Sys.argv with [ _; file ] -> print_int (size file) | _ -> prerr_endline "usage: walk FILE"; exit 64

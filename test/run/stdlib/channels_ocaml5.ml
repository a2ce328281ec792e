(* In_channel and Out_channel, and the newer functions on files. *)
let folder = Filename.temp_dir "channels" ""
let path = Filename.concat folder "file"
let report name text = print_endline (name ^ ": " ^ text)
let contents () = In_channel.with_open_bin path In_channel.input_all
let attempt name f = report name (try f () with e -> Printexc.to_string e)

let () =
  let open Out_channel in
  with_open_text path (fun oc ->
      output_string oc "one\n";
      report "buffered" (show (is_buffered oc, contents ()));
      set_buffered oc false;
      output_char oc 't'; output_byte oc 119; output_bytes oc (Bytes.of_string "o\n\n"); Printf.fprintf oc "%d" 3;
      report "unbuffered" (show (is_buffered oc, contents ()));
      set_buffered oc true; set_binary_mode oc false;
      output oc (Bytes.of_string "abc") 1 1; output_substring oc "abc" 2 1;
      report "position" (show (pos oc, length oc, is_binary_mode oc, isatty oc));
      seek oc 0L; output_char oc 'O');
  let escaped = ref stdout in
  attempt "raising" (fun () -> with_open_gen [ Open_append ] 0 path (fun oc -> escaped := oc; output_char oc '!'; raise Exit));
  attempt "closed afterwards" (fun () -> output_char !escaped 'x'; "still open");
  attempt "failed write" (fun () -> with_open_gen [ Open_rdonly ] 0 path (fun oc -> output_char oc 'x'; "unnoticed"))

let () =
  let open In_channel in
  report "lines" (show (with_open_text path input_lines));
  report "fold_lines" (show (with_open_gen [ Open_rdonly ] 0 path (fold_lines (fun n line -> n + String.length line) 0)));
  let ic = open_bin path and b = Bytes.make 4 '.' in
  let step name value = report name value in
  step "input_char" (show (input_char ic));
  step "input_byte" (show (input_byte ic));
  step "input_line" (show (input_line ic));
  step "really_input" (show (really_input ic b 1 2));
  step "input" (show (input ic b 3 1));
  step "so far" (show (Bytes.to_string b, pos ic, length ic, is_binary_mode ic, isatty ic));
  step "really_input_string" (show (really_input_string ic 2));
  step "input_all" (show (input_all ic));
  step "at the end" (show (input_char ic, input_byte ic, input_line ic, really_input ic b 0 1, really_input_string ic 1, input_all ic));
  seek ic 4L;
  step "after seek" (show (input_line ic));
  close ic; close_noerr ic;
  step "standard input" (show (input_lines stdin))

let () =
  let pipe = Filename.concat folder "pipe" in
  let quoted = Filename.quote pipe in
  ignore (Sys.command (Printf.sprintf "mkfifo %s; seq 100000 > %s &" quoted quoted));
  report "input_all on a pipe" (show (String.length (In_channel.with_open_bin pipe In_channel.input_all)));
  report "is_regular_file" (show (List.map Sys.is_regular_file [ path; pipe; folder ]));
  attempt "Ctrl-C" (fun () ->
      Sys.catch_break true;
      (* The shell waits on the pipe, because Sys.command ignores Ctrl-C while it runs. *)
      ignore (Sys.command (Printf.sprintf "(cat %s; kill -INT $PPID) &" quoted));
      close_out (open_out pipe);
      Unix.sleepf 60.;
      "slept");
  List.iter Sys.remove [ path; pipe ];
  Sys.rmdir folder

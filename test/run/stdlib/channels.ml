(* Channels, files, signals and exceptions' descriptions. *)
open Printf

let folder = Filename.temp_file "channels" ".d"
let () = Sys.remove folder; Sys.mkdir folder 0o700; Sys.chdir folder

let case name f =
  let result = try f () with e -> Printexc.to_string e in
  printf "%s: %s\n" name result

let fails name f = case name (fun () -> ignore (f ()); "no failure")
let write path text = let oc = open_out_bin path in output_string oc text; close_out oc
let reading path f = let ic = open_in_bin path in Fun.protect ~finally:(fun () -> close_in ic) (fun () -> f ic)
let read path = reading path (fun ic -> really_input_string ic (in_channel_length ic))
let rec lines ic = match input_line ic with line -> line :: lines ic | exception End_of_file -> []
let lengths items = String.concat " " (List.map (fun s -> string_of_int (String.length s)) items)

let () =
  case "writing" (fun () ->
    let oc = open_out "a" in
    output_char oc 'x'; output_byte oc 0x179; output_bytes oc (Bytes.of_string "z\n");
    output oc (Bytes.of_string "hello") 1 3; output_substring oc "world" 4 1; set_binary_mode_out oc true;
    List.iter (output_binary_int oc) [ 1; -2; 0x1_8000_0000 ];
    let before = out_channel_length oc and pos = pos_out oc in
    seek_out oc 1; output_string oc "Y"; flush oc;
    let after = out_channel_length oc in
    close_out oc;
    sprintf "%d %d %d %S" before pos after (read "a"));
  case "reading" (fun () -> reading "a" (fun ic ->
    let c = input_char ic in let n = input_byte ic in let line = input_line ic in
    let b = Bytes.make 6 '.' in
    let count = input ic b 1 2 in
    really_input ic b 3 2;
    let ints = List.map (fun _ -> string_of_int (input_binary_int ic)) [ 1; 2; 3 ] in
    let pos = pos_in ic in let at_end = input ic b 0 6 in
    seek_in ic 2; set_binary_mode_in ic false;
    sprintf "%c %d %s %d %s %s %d %d %c" c n line count (Bytes.to_string b) (String.concat "," ints) pos at_end (input_char ic)));
  case "append" (fun () ->
    write "b" "one";
    let oc = open_out_gen [ Open_append ] 0 "b" in output_string oc "two"; flush_all ();
    let text = read "b" in close_out_noerr oc; text);
  List.iter (fun text -> write "c" text; case "lines" (fun () -> lengths (reading "c" lines)))
    [ ""; "\n"; "a"; "a\r\n\nb\000c"; String.make 65535 'x' ^ "\ny"; String.make 65536 'x';
      "a\n" ^ String.make 300_000 'x' ^ "\nbc\n" ^ String.make 70_000 'y' ];
  case "seek far and near" (fun () -> reading "c" (fun ic ->
    lengths (List.map (fun pos -> seek_in ic pos; input_line ic) [ 300_003; 0; 1; 299_999; 300_004; 2; 370_000 ])));
  case "many small writes" (fun () ->
    let oc = open_out "d" in
    for i = 1 to 50_000 do fprintf oc "%d" (i * i); output_char oc '\n' done;
    let buffer = Buffer.create 1 in
    Buffer.add_string buffer "7\n"; Buffer.output_buffer oc buffer; close_out oc;
    sprintf "%d %s" (List.fold_left (fun sum s -> sum + int_of_string s) 0 (reading "d" lines)) (Digest.to_hex (Digest.file "d")));
  case "Digest.channel" (fun () -> reading "d" (fun ic ->
    let digests = List.map (Digest.channel ic) [ 0; 5; 4096; 10_000; -1 ] in
    let oc = open_out_bin "e" in List.iter (Digest.output oc) digests; close_out oc;
    reading "e" (fun ic -> String.concat " " (List.map (fun _ -> Digest.to_hex (Digest.input ic)) digests))));
  case "Buffer.add_channel" (fun () -> reading "b" (fun ic ->
    let buffer = Buffer.create 1 in
    Buffer.add_channel buffer ic 2;
    try Buffer.add_channel buffer ic 9; "" with End_of_file -> Buffer.contents buffer));
  case "a closed channel stays closed" (fun () ->
    let stale = open_out "f" in
    close_out stale;
    for _ = 1 to 3000 do close_in (open_in "b") done;
    let fresh = open_out "g" in
    close_out stale; flush stale;
    fails "stale write" (fun () -> output_string stale "lost"; flush stale);
    output_string fresh "kept"; close_out fresh; read "f" ^ read "g");
  case "many open at once" (fun () ->
    let all = List.init 200 (fun _ -> open_in "b") in
    let text = String.concat "" (List.map input_line all) in
    List.iter close_in_noerr all; lengths [ text ]);
  let on_b name f = fails name (fun () -> reading "b" f) and b = Bytes.create 9 in
  on_b "input range" (fun ic -> input ic b 5 5);
  on_b "really_input range" (fun ic -> really_input ic b (-1) 1);
  on_b "really_input short" (fun ic -> really_input ic b 0 9);
  on_b "negative length" (fun ic -> really_input_string ic (-1));
  on_b "negative seek" (fun ic -> seek_in ic (-2));
  on_b "past the end" (fun ic -> seek_in ic 99; input_char ic);
  on_b "short digest" (fun ic -> Digest.channel ic 7);
  on_b "add_channel" (fun ic -> Buffer.add_channel (Buffer.create 1) ic (-1));
  on_b "closed" (fun ic -> close_in ic; input_line ic);
  fails "output range" (fun () -> output stdout b 0 10);
  fails "output_substring range" (fun () -> output_substring stdout "" max_int 1);
  fails "missing" (fun () -> open_in "missing");
  fails "NUL" (fun () -> open_in "b\000");
  fails "exclusive" (fun () -> open_out_gen [ Open_wronly; Open_creat; Open_excl ] 0o600 "b");
  fails "folder" (fun () -> reading "." input_char);
  fails "failed write" (fun () -> let oc = open_out_gen [ Open_rdonly ] 0 "b" in output_char oc 'x'; close_out oc)

let () =
  let open Sys in
  case "files" (fun () ->
    mkdir "sub" 0o700; rename "b" "sub/moved";
    sprintf "%b %b %b %b %s" (file_exists "b") (file_exists "a\000") (is_directory "sub") (is_directory "a") (readdir "sub").(0));
  List.iter (fun f -> fails "missing" (fun () -> f "nowhere/x"))
    [ remove; chdir; rmdir; rename "a"; (fun p -> mkdir p 0); (fun p -> ignore (readdir p)); (fun p -> ignore (is_directory p)) ];
  fails "full folder" (fun () -> rmdir "sub");
  fails "getenv" (fun () -> getenv "NO_SUCH_VARIABLE");
  case "process" (fun () ->
    sprintf "%b %b %b %b %d" (getenv_opt "PATH" = Some (getenv "PATH")) (Filename.basename (getcwd ()) = Filename.basename folder)
      (file_exists executable_name) (time () >= 0.) (Array.length argv));
  case "command" (fun () -> sprintf "%d %d" (command "exit 3") (command "true"));
  case "platform" (fun () ->
    sprintf "%s %b %b %b %b %d %d %b %b %d" os_type unix win32 cygwin big_endian word_size int_size (backend_type = Native) !interactive (opaque_identity 1));
  case "signal numbers" (fun () -> String.concat "" (List.map string_of_int
    [ sigabrt; sigalrm; sigfpe; sighup; sigill; sigint; sigkill; sigpipe; sigquit; sigsegv; sigterm; sigusr1; sigusr2; sigchld; sigcont;
      sigstop; sigtstp; sigttin; sigttou; sigvtalrm; sigprof; sigbus; sigpoll; sigsys; sigtrap; sigurg; sigxcpu; sigxfsz ]));
  case "handler" (fun () ->
    let seen = ref [] in
    set_signal sigusr1 (Signal_handle (fun n -> seen := n :: !seen));
    ignore (command "kill -USR1 $PPID");
    Unix.sleepf 0.001;
    let was_handled = match signal sigusr1 Signal_ignore with Signal_handle _ -> true | _ -> false in
    sprintf "%b %b %b" (!seen = [ sigusr1 ]) was_handled (signal sigusr1 Signal_default = Signal_ignore));
  fails "unknown signal" (fun () -> signal 999 Signal_ignore);
  fails "sigkill" (fun () -> signal sigkill Signal_ignore);
  case "a read goes on after a signal, and takes what comes in parts" (fun () ->
    let count = ref 0 in
    set_signal sigusr2 (Signal_handle (fun _ -> incr count));
    ignore (command "mkfifo pipe; (printf he; sleep 0.05; kill -USR2 $PPID; sleep 0.05; echo llo) > pipe &");
    let line = reading "pipe" input_line in
    sprintf "%s %d" line !count);
  case "clock" (fun () ->
    let start = Unix.gettimeofday () in
    Unix.sleepf 0.01; Unix.sleep 0;
    sprintf "%b %b" (Unix.gettimeofday () > start) (Float.is_integer (Unix.time ())));
  case "temporary files" (fun () ->
    Filename.set_temp_dir_name "sub";
    let path, oc = Filename.open_temp_file "x" ".txt" and other = Filename.temp_file ~temp_dir:"." "" "" in
    output_string oc "text"; close_out oc;
    sprintf "%s %s %s %s %S" (Filename.get_temp_dir_name ()) (Filename.dirname path) (Filename.extension path) (read path) (read other));
  let rec delete path =
    if is_directory path then (Array.iter (fun name -> delete (Filename.concat path name)) (readdir path); rmdir path) else remove path
  in
  let here = getcwd () in
  chdir "/"; delete here

exception Own of int * string

let () =
  let describe () = List.iter (fun e -> print_endline (Printexc.to_string e)) [ Own (1, "a"); Own (2, "b"); Exit; Not_found; Sys.Break; Arg.Bad "x" ] in
  describe ();
  Printexc.register_printer (function Own _ -> Some "earlier" | _ -> None);
  Printexc.register_printer (function Own (1, s) -> Some ("later " ^ s) | Not_found -> failwith "printer" | _ -> None);
  describe ();
  case "default" (fun () -> Printexc.to_string_default (Own (1, "a")) ^ Option.value (Printexc.use_printers Exit) ~default:" none");
  fails "raise_with_backtrace" (fun () -> Printexc.raise_with_backtrace Exit (Printexc.get_raw_backtrace ()));
  case "backtraces" (fun () -> Printexc.record_backtrace true; sprintf "%b %d" (Printexc.backtrace_status ()) (Printexc.print succ 1));
  case "formats" (fun () -> let f = format_of_string "%d" ^^ "%s" in string_of_format f ^ sprintf f 1 "x");
  at_exit (fun () -> print_string "registered first\n");
  at_exit (fun () -> print_string "registered last\n")

(* Sockets on the loopback and in pairs, signals, mapped files, terminals, and the wording of errors. *)
open Unix

let say fmt = Printf.printf (fmt ^^ "\n%!")
let fails f = try ignore (f ()); say "no error" with e -> say "%s" (Printexc.to_string e)
let buffer = Bytes.create 16
let received count = Bytes.sub_string buffer 0 count

let bound kind =
  let fd = socket ~cloexec:true PF_INET kind 0 in
  bind fd (ADDR_INET (inet_addr_loopback, 0));
  (fd, getsockname fd)

let () =
  let server, address = bound SOCK_STREAM in
  listen server 1;
  let input, output = open_connection address in
  let client, from = accept server in
  say "peer %b, %b" (from = getpeername client) (getsockopt server SO_ACCEPTCONN);
  output_string output "ping";
  flush output;
  shutdown_connection input;
  say "peeked %s" (received (recv client buffer 0 2 [ MSG_PEEK ]));
  say "read %s" (received (UnixLabels.read client ~buf:buffer ~pos:0 ~len:16));
  say "then %d" (read client buffer 0 16);
  ignore (send_substring client "-pong\n" 1 5 []);
  say "reply %s" (input_line input);
  setsockopt_optint client SO_LINGER (Some 2);
  say "linger %d, %b" (Option.get (getsockopt_optint client SO_LINGER)) (getsockopt_error client = None);
  let a, a_address = bound SOCK_DGRAM and b, b_address = bound SOCK_DGRAM in
  ignore (sendto_substring a "datagram" 0 8 [] b_address);
  let count, sender = recvfrom b buffer 0 16 [] in
  say "%s from a: %b" (received count) (sender = a_address);
  fails (fun () -> in_channel_of_descr a);
  let left, right = socketpair PF_UNIX SOCK_STREAM 0 in
  set_nonblock left;
  fails (fun () -> read left buffer 0 1);
  let huge = 1 lsl 24 in
  let written = write left (Bytes.create huge) 0 huge in
  say "a full socket takes a part: %b, %b" (written > 0 && written < huge) (getsockname right = ADDR_UNIX "");
  List.iter (fun s -> say "%s" (string_of_inet_addr (inet_addr_of_string s))) [ "10.0.0.1"; "0:0::1" ];
  match getaddrinfo "127.0.0.1" "80" [ AI_NUMERICHOST; AI_SOCKTYPE SOCK_STREAM ] with
  | [ { ai_addr; _ } ] -> say "%s" (getnameinfo ai_addr [ NI_NUMERICHOST; NI_NUMERICSERV ]).ni_service
  | _ -> say "no single address"

let () =
  Sys.set_signal Sys.sigusr1 (Signal_handle (fun n -> say "handled %b" (n = Sys.sigusr1)));
  let before = sigprocmask SIG_BLOCK [ Sys.sigusr1 ] in
  kill (getpid ()) Sys.sigusr1;
  say "pending %b" (sigpending () = [ Sys.sigusr1 ]);
  ignore (sigprocmask SIG_SETMASK before);
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> raise Exit));
  let reading, _ = pipe () in
  fails (fun () ->
      ignore (setitimer ITIMER_REAL { it_interval = 0.; it_value = 0.02 });
      read reading buffer 0 1)

let () =
  let fd = openfile "mapped" [ O_RDWR; O_CREAT ] 0o600 in
  let map dims = Bigarray.array1_of_genarray (map_file fd ~pos:2L Bigarray.char Bigarray.c_layout true dims) in
  Bigarray.Array1.fill (map [| 3 |]) 'x';
  say "%S, %d" (received (read fd buffer 0 16)) (Bigarray.Array1.dim (map [| -1 |]));
  ignore (write_bigarray fd (map [| 3 |]) 1 2);
  say "%Ld bytes" (LargeFile.fstat fd).st_size;
  fails (fun () -> map_file fd Bigarray.int32 Bigarray.c_layout false [| -1 |]);
  fails (fun () -> tcgetattr fd);
  let terminal = openfile "/dev/ptmx" [ O_RDWR; O_NOCTTY ] 0 in
  let raw = { (tcgetattr terminal) with c_echo = false; c_icanon = false; c_vmin = 3; c_vintr = 'q' } in
  tcsetattr terminal TCSANOW raw;
  say "terminal %b, kept %b" (isatty terminal) (tcgetattr terminal = raw);
  fails (fun () -> tcsetattr terminal TCSANOW { raw with c_csize = 9 })

let () =
  fails (fun () -> read stdin buffer 10 10);
  fails (fun () -> openfile "a\000b" [] 0);
  fails (fun () -> inet_addr_of_string "nowhere");
  fails (fun () -> close_process_in Stdlib.stdin);
  fails (fun () -> gmtime 1e30);
  fails (fun () -> getpwnam "\000");
  fails (fun () -> raise (Unix_error (EUNKNOWNERR 200, "call", "\n")));
  (* The child's output and errors change places. *)
  let kept = dup stderr and reading, writing = pipe ~cloexec:true () in
  dup2 writing stderr;
  let child = create_process "sh" [| "sh"; "-c"; "echo out; echo errors >&2" |] stdin stderr stdout in
  dup2 kept stderr;
  ignore (waitpid [] child);
  say "piped %S" (received (read reading buffer 0 16))

(* A server that closes only its sockets does not grow. OCaml's does, until it next collects. *)
let () =
  let resident () = In_channel.with_open_text "/proc/self/statm" (fun c -> Scanf.sscanf (input_line c) "%d %d" (fun _ pages -> pages)) in
  let page = String.make 30_000 'p' in
  let serve () =
    let ours, theirs = socketpair PF_UNIX SOCK_STREAM 0 in
    let output = out_channel_of_descr ours in
    output_string output page;
    flush output;
    ignore (input_char (in_channel_of_descr theirs));
    close ours;
    close theirs
  in
  let before = resident () in
  for _ = 1 to 1500 do serve () done;
  say "under 40 MB more: %b" (resident () - before < 10_000)

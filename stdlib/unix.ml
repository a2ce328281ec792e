(* The system calls are in builtins/extras/unix, which relies on the order of the constructors and
   fields here. The clock's are in the runtime proper, so a program that only times itself does not
   wait for the others to be compiled. *)

external gettimeofday : unit -> float = "_pml_time_of_day" [@@noalloc]
external sleepf : float -> unit = "_pml_sleep"

let time () = floor (gettimeofday ())
let sleep seconds = sleepf (float_of_int seconds)

(* Errors *)

type error =
  | E2BIG | EACCES | EAGAIN | EBADF | EBUSY | ECHILD | EDEADLK | EDOM | EEXIST | EFAULT | EFBIG
  | EINTR | EINVAL | EIO | EISDIR | EMFILE | EMLINK | ENAMETOOLONG | ENFILE | ENODEV | ENOENT
  | ENOEXEC | ENOLCK | ENOMEM | ENOSPC | ENOSYS | ENOTDIR | ENOTEMPTY | ENOTTY | ENXIO | EPERM
  | EPIPE | ERANGE | EROFS | ESPIPE | ESRCH | EXDEV | EWOULDBLOCK | EINPROGRESS | EALREADY
  | ENOTSOCK | EDESTADDRREQ | EMSGSIZE | EPROTOTYPE | ENOPROTOOPT | EPROTONOSUPPORT
  | ESOCKTNOSUPPORT | EOPNOTSUPP | EPFNOSUPPORT | EAFNOSUPPORT | EADDRINUSE | EADDRNOTAVAIL
  | ENETDOWN | ENETUNREACH | ENETRESET | ECONNABORTED | ECONNRESET | ENOBUFS | EISCONN | ENOTCONN
  | ESHUTDOWN | ETOOMANYREFS | ETIMEDOUT | ECONNREFUSED | EHOSTDOWN | EHOSTUNREACH | ELOOP
  | EOVERFLOW
  | EUNKNOWNERR of int

(* The compiler makes this stand for the constructor in builtins/system/unix_error.c. *)
exception Unix_error of error * string * string

external error_message : error -> string = "_pml_unix_message"

let handle_unix_error f x =
  try f x
  with Unix_error (error, call, subject) ->
    let subject = if subject = "" then "" else " on \"" ^ subject ^ "\"" in
    prerr_endline (Sys.argv.(0) ^ ": \"" ^ call ^ "\" failed" ^ subject ^ ": " ^ error_message error);
    exit 2

let rec until_not_interrupted f x =
  try f x with Unix_error (EINTR, _, _) -> until_not_interrupted f x

(* The environment *)

external variables : trusted:bool -> string array = "_pml_unix_environment"
external add_binding : string -> string -> unit = "_pml_unix_putenv"
external unsafe_getenv : string -> string = "_pml_unix_unsafe_getenv"

let environment () = variables ~trusted:false
let unsafe_environment () = variables ~trusted:true
let getenv = Sys.getenv
let putenv name value = add_binding name (name ^ "=" ^ value)

(* Descriptors *)

type file_descr = int

let stdin = 0
let stdout = 1
let stderr = 2

type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY
  | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC

type file_perm = int
type seek_command = SEEK_SET | SEEK_CUR | SEEK_END
type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK

external openfile : string -> open_flag list -> file_perm -> file_descr = "_pml_unix_open"
external close : file_descr -> unit = "_pml_unix_close"
external fsync : file_descr -> unit = "_pml_unix_fsync"
external dup : ?cloexec:bool -> file_descr -> file_descr = "_pml_unix_dup"
external dup2 : ?cloexec:bool -> file_descr -> file_descr -> unit = "_pml_unix_dup2"
external isatty : file_descr -> bool = "_pml_unix_isatty"

external select :
  file_descr list -> file_descr list -> file_descr list -> float ->
  file_descr list * file_descr list * file_descr list = "_pml_unix_select"

external lockf : file_descr -> lock_command -> int -> unit = "_pml_unix_lockf"
external seek : file_descr -> int64 -> seek_command -> int64 = "_pml_unix_lseek"
external set_blocking_flag : bool -> file_descr -> unit = "_pml_unix_set_nonblock"
external set_exec_flag : bool -> file_descr -> unit = "_pml_unix_set_cloexec"
external channel : output:bool -> file_descr -> 'channel = "_pml_unix_channel"
external descr_of_in_channel : in_channel -> file_descr = "_pml_unix_descriptor"
external descr_of_out_channel : out_channel -> file_descr = "_pml_unix_descriptor"

let lseek fd offset whence = Int64.to_int (seek fd (Int64.of_int offset) whence)
let set_nonblock fd = set_blocking_flag true fd
let clear_nonblock fd = set_blocking_flag false fd
let set_close_on_exec fd = set_exec_flag true fd
let clear_close_on_exec fd = set_exec_flag false fd
let in_channel_of_descr fd : in_channel = channel ~output:false fd
let out_channel_of_descr fd : out_channel = channel ~output:true fd

(* The buffer is bytes, a string or a Bigarray. *)
external transfer : string -> output:bool -> file_descr -> 'buffer -> int -> int -> int
  = "_pml_unix_transfer"

let check_range call size start length =
  if start < 0 || length < 0 || start > size - length then invalid_arg ("Unix." ^ call)

(* The length to ask the system for: in OCaml one call moves at most 64 KB of a string. *)
let portion call buffer start length =
  check_range call (Bytes.length buffer) start length;
  Int.min length 65536

let write_once call fd buffer start length =
  if length = 0 then 0 else transfer call ~output:true fd buffer start length

let write_all call fd buffer start length =
  let rec from written =
    if written = length then written
    else
      match transfer call ~output:true fd buffer (start + written) (length - written) with
      | count -> from (written + count)
      | exception Unix_error (EAGAIN, _, _) when written > 0 -> written
  in
  from 0

let read fd buffer start length =
  transfer "read" ~output:false fd buffer start (portion "read" buffer start length)

let write fd buffer start length =
  check_range "write" (Bytes.length buffer) start length;
  write_all "write" fd buffer start length

let single_write fd buffer start length =
  write_once "single_write" fd buffer start (portion "single_write" buffer start length)

let write_substring fd text = write fd (Bytes.unsafe_of_string text)
let single_write_substring fd text = single_write fd (Bytes.unsafe_of_string text)

let with_bigarray call move fd buffer start length =
  check_range call (Bigarray.Array1.dim buffer) start length;
  move call fd buffer start length

let read_bigarray fd = with_bigarray "read_bigarray" (transfer ~output:false) fd
let write_bigarray fd = with_bigarray "write_bigarray" write_all fd
let single_write_bigarray fd = with_bigarray "single_write_bigarray" write_once fd

external map :
  file_descr -> int64 -> ('a, 'b) Bigarray.kind -> 'c Bigarray.layout -> bool -> int array ->
  ('a, 'b, 'c) Bigarray.Genarray.t = "_pml_unix_map_file"

let map_file fd ?(pos = 0L) kind layout shared dims = map fd pos kind layout shared dims

(* Files and folders *)

type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK

type stats = {
  st_dev : int;
  st_ino : int;
  st_kind : file_kind;
  st_perm : file_perm;
  st_nlink : int;
  st_uid : int;
  st_gid : int;
  st_rdev : int;
  st_size : int;
  st_atime : float;
  st_mtime : float;
  st_ctime : float;
}

type access_permission = R_OK | W_OK | X_OK | F_OK
type dir_handle

external stat : string -> stats = "_pml_unix_stat"
external lstat : string -> stats = "_pml_unix_lstat"
external fstat : file_descr -> stats = "_pml_unix_fstat"
external unlink : string -> unit = "_pml_unix_unlink"
external rename : string -> string -> unit = "_pml_unix_rename"
external link : ?follow:bool -> string -> string -> unit = "_pml_unix_link"
external symlink : ?to_dir:bool -> string -> string -> unit = "_pml_unix_symlink"
external readlink : string -> string = "_pml_unix_readlink"
external realpath : string -> string = "_pml_unix_realpath"
external access : string -> access_permission list -> unit = "_pml_unix_access"
external chmod : string -> file_perm -> unit = "_pml_unix_chmod"
external fchmod : file_descr -> file_perm -> unit = "_pml_unix_fchmod"
external chown : string -> int -> int -> unit = "_pml_unix_chown"
external fchown : file_descr -> int -> int -> unit = "_pml_unix_fchown"
external umask : file_perm -> file_perm = "_pml_unix_umask"
external utimes : string -> float -> float -> unit = "_pml_unix_utimes"
external mkdir : string -> file_perm -> unit = "_pml_unix_mkdir"
external rmdir : string -> unit = "_pml_unix_rmdir"
external chdir : string -> unit = "_pml_unix_chdir"
external getcwd : unit -> string = "_pml_unix_getcwd"
external chroot : string -> unit = "_pml_unix_chroot"
external opendir : string -> dir_handle = "_pml_unix_opendir"
external readdir : dir_handle -> string = "_pml_unix_readdir"
external rewinddir : dir_handle -> unit = "_pml_unix_rewinddir"
external closedir : dir_handle -> unit = "_pml_unix_closedir"

let has_symlink () = true

module LargeFile = struct
  external truncate : string -> int64 -> unit = "_pml_unix_truncate"
  external ftruncate : file_descr -> int64 -> unit = "_pml_unix_ftruncate"

  type narrow = stats

  type stats = {
    st_dev : int;
    st_ino : int;
    st_kind : file_kind;
    st_perm : file_perm;
    st_nlink : int;
    st_uid : int;
    st_gid : int;
    st_rdev : int;
    st_size : int64;
    st_atime : float;
    st_mtime : float;
    st_ctime : float;
  }

  let widen
      ({ st_dev; st_ino; st_kind; st_perm; st_nlink; st_uid; st_gid; st_rdev; st_size; st_atime;
         st_mtime; st_ctime } : narrow) =
    { st_dev; st_ino; st_kind; st_perm; st_nlink; st_uid; st_gid; st_rdev;
      st_size = Int64.of_int st_size; st_atime; st_mtime; st_ctime }

  let lseek = seek
  let stat name = widen (stat name)
  let lstat name = widen (lstat name)
  let fstat fd = widen (fstat fd)
end

let truncate name size = LargeFile.truncate name (Int64.of_int size)
let ftruncate fd size = LargeFile.ftruncate fd (Int64.of_int size)

(* Processes *)

type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
type wait_flag = WNOHANG | WUNTRACED

external fork : unit -> int = "_pml_unix_fork"
external _exit : int -> 'a = "_pml_unix_exit"
external getpid : unit -> int = "_pml_unix_getpid"
external getppid : unit -> int = "_pml_unix_getppid"
external nice : int -> int = "_pml_unix_nice"
external setsid : unit -> int = "_pml_unix_setsid"
external pipe : ?cloexec:bool -> unit -> file_descr * file_descr = "_pml_unix_pipe"
external mkfifo : string -> file_perm -> unit = "_pml_unix_mkfifo"
external wait_as : string -> wait_flag list -> int -> int * process_status = "_pml_unix_waitpid"
external dup_aside : file_descr -> file_descr = "_pml_unix_dup_aside"

external exec : string -> search:bool -> string -> string array -> string array option -> 'a
  = "_pml_unix_exec"

external spawn_on : string -> string array -> string array option -> file_descr array -> int
  = "_pml_unix_spawn"

let execv program args = exec "execv" ~search:false program args None
let execve program args env = exec "execve" ~search:false program args (Some env)
let execvp program args = exec "execvp" ~search:true program args None
let execvpe program args env = exec "execvpe" ~search:true program args (Some env)
let wait () = wait_as "wait" [] (-1)
let waitpid flags pid = wait_as "waitpid" flags pid
let status_of pid = snd (until_not_interrupted (waitpid []) pid)
let close_quietly fd = try close fd with Unix_error _ -> ()

(* The child's streams are put in place one by one. So a standard descriptor that is to become
   another must be copied first, or it might be overwritten before its turn. *)
let spawn program args env streams =
  let copies = ref [] in
  let safe place fd =
    if fd > 2 || fd = place then fd
    else begin
      copies := dup_aside fd :: !copies;
      List.hd !copies
    end
  in
  Fun.protect
    (fun () -> spawn_on program args env (Array.mapi safe streams))
    ~finally:(fun () -> List.iter close_quietly !copies)

let create_process program args input output errors = spawn program args None [| input; output; errors |]

let create_process_env program args env input output errors =
  spawn program args (Some env) [| input; output; errors |]

let in_shell start command = start "/bin/sh" [| "/bin/sh"; "-c"; command |]
let system command = status_of (in_shell spawn command None [| stdin; stdout; stderr |])

(* Children on pipes *)

(* The channels from a child's output, to its input and from its errors. *)
type pipes = in_channel option * out_channel option * in_channel option

let children : (pipes * int) list Atomic.t = Atomic.make []

let rec change_children f =
  let seen = Atomic.get children in
  if not (Atomic.compare_and_set children seen (f seen)) then change_children f

(* Starts a program with a pipe for each of the [piped] standard streams. [connect] is given a
   function from such a stream to our end of its pipe, and makes the channels. *)
let open_child program args env piped connect =
  let ours = Array.make 3 (-1) and theirs = [| stdin; stdout; stderr |] and opened = ref [] in
  let add_pipe stream =
    let reading, writing = pipe ~cloexec:true () in
    ours.(stream) <- (if stream = stdin then writing else reading);
    theirs.(stream) <- (if stream = stdin then reading else writing);
    opened := stream :: !opened
  in
  let close_ends ends = List.iter (fun stream -> close_quietly ends.(stream)) !opened in
  match
    List.iter add_pipe piped;
    spawn program args env theirs
  with
  | pid ->
    close_ends theirs;
    let channels, pipes = connect (Array.get ours) in
    change_children (List.cons (pipes, pid));
    channels
  | exception e ->
    close_ends theirs;
    close_ends ours;
    raise e

let pipes_in i : pipes = (Some i, None, None)
let pipes_out o : pipes = (None, Some o, None)
let pipes_both (i, o) : pipes = (Some i, Some o, None)
let pipes_full (i, o, e) : pipes = (Some i, Some o, Some e)
let named_by pipes channels = (channels, pipes channels)

let open_process_args_in program args =
  open_child program args None [ stdout ] (fun fd -> named_by pipes_in (in_channel_of_descr (fd stdout)))

let open_process_args_out program args =
  open_child program args None [ stdin ] (fun fd -> named_by pipes_out (out_channel_of_descr (fd stdin)))

let open_process_args program args =
  open_child program args None [ stdout; stdin ] (fun fd ->
      named_by pipes_both (in_channel_of_descr (fd stdout), out_channel_of_descr (fd stdin)))

let open_process_args_full program args env =
  open_child program args (Some env) [ stdout; stdin; stderr ] (fun fd ->
      let from stream = in_channel_of_descr (fd stream) in
      named_by pipes_full (from stdout, out_channel_of_descr (fd stdin), from stderr))

let open_process_in command = in_shell open_process_args_in command
let open_process_out command = in_shell open_process_args_out command
let open_process command = in_shell open_process_args command
let open_process_full command env = in_shell open_process_args_full command env

let child_on call pipes =
  match List.assoc_opt pipes (Atomic.get children) with
  | Some pid -> pid
  | None -> raise (Unix_error (EBADF, call, ""))

let process_in_pid channel = child_on "process_in_pid" (pipes_in channel)
let process_out_pid channel = child_on "process_out_pid" (pipes_out channel)
let process_pid channels = child_on "process_pid" (pipes_both channels)
let process_full_pid channels = child_on "process_full_pid" (pipes_full channels)

(* The child may have ended without reading all its input, and its status says more than that error. *)
let close_child call ((output, input, errors) as pipes) =
  let pid = child_on call pipes in
  change_children (List.remove_assoc pipes);
  Option.iter close_in output;
  Option.iter close_out_noerr input;
  Option.iter close_in errors;
  status_of pid

let close_process_in channel = close_child "close_process_in" (pipes_in channel)
let close_process_out channel = close_child "close_process_out" (pipes_out channel)
let close_process channels = close_child "close_process" (pipes_both channels)
let close_process_full channels = close_child "close_process_full" (pipes_full channels)

(* Signals *)

type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK

external kill : int -> int -> unit = "_pml_unix_kill"
external sigprocmask : sigprocmask_command -> int list -> int list = "_pml_unix_sigprocmask"
external sigpending : unit -> int list = "_pml_unix_sigpending"
external sigsuspend : int list -> unit = "_pml_unix_sigsuspend"
external sigwait : int list -> int = "_pml_unix_sigwait"

let pause () = sigsuspend (sigprocmask SIG_BLOCK [])

(* Calendars and timers *)

type tm = {
  tm_sec : int;
  tm_min : int;
  tm_hour : int;
  tm_mday : int;
  tm_mon : int;
  tm_year : int;
  tm_wday : int;
  tm_yday : int;
  tm_isdst : bool;
}

type process_times = { tms_utime : float; tms_stime : float; tms_cutime : float; tms_cstime : float }
type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF
type interval_timer_status = { it_interval : float; it_value : float }

external gmtime : float -> tm = "_pml_unix_gmtime"
external localtime : float -> tm = "_pml_unix_localtime"
external mktime : tm -> float * tm = "_pml_unix_mktime"
external times : unit -> process_times = "_pml_unix_times"
external alarm : int -> int = "_pml_unix_alarm"
external getitimer : interval_timer -> interval_timer_status = "_pml_unix_getitimer"

external setitimer : interval_timer -> interval_timer_status -> interval_timer_status
  = "_pml_unix_setitimer"

(* Users and groups *)

type passwd_entry = {
  pw_name : string;
  pw_passwd : string;
  pw_uid : int;
  pw_gid : int;
  pw_gecos : string;
  pw_dir : string;
  pw_shell : string;
}

type group_entry = { gr_name : string; gr_passwd : string; gr_gid : int; gr_mem : string array }

external getuid : unit -> int = "_pml_unix_getuid"
external geteuid : unit -> int = "_pml_unix_geteuid"
external setuid : int -> unit = "_pml_unix_setuid"
external getgid : unit -> int = "_pml_unix_getgid"
external getegid : unit -> int = "_pml_unix_getegid"
external setgid : int -> unit = "_pml_unix_setgid"
external getgroups : unit -> int array = "_pml_unix_getgroups"
external setgroups : int array -> unit = "_pml_unix_setgroups"
external initgroups : string -> int -> unit = "_pml_unix_initgroups"
external getlogin : unit -> string = "_pml_unix_getlogin"
external getpwnam : string -> passwd_entry = "_pml_unix_find_user"
external getpwuid : int -> passwd_entry = "_pml_unix_find_user"
external getgrnam : string -> group_entry = "_pml_unix_find_group"
external getgrgid : int -> group_entry = "_pml_unix_find_group"

(* Sockets *)

type inet_addr = string

external inet_addr_of_string : string -> inet_addr = "_pml_unix_inet_addr_of_string"
external string_of_inet_addr : inet_addr -> string = "_pml_unix_string_of_inet_addr"

let inet_addr_any = "\000\000\000\000"
let inet_addr_loopback = "\127\000\000\001"
let inet6_addr_any = String.make 16 '\000'
let inet6_addr_loopback = String.make 15 '\000' ^ "\001"
let is_inet6_addr address = String.length address = 16

type socket_domain = PF_UNIX | PF_INET | PF_INET6
type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int
type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK

type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE | SO_OOBINLINE
  | SO_ACCEPTCONN | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT

type socket_int_option = SO_SNDBUF | SO_RCVBUF | SO_ERROR | SO_TYPE | SO_RCVLOWAT | SO_SNDLOWAT
type socket_optint_option = SO_LINGER
type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO

external socket : ?cloexec:bool -> socket_domain -> socket_type -> int -> file_descr
  = "_pml_unix_socket"

external socketpair : ?cloexec:bool -> socket_domain -> socket_type -> int -> file_descr * file_descr
  = "_pml_unix_socketpair"

external bind : file_descr -> sockaddr -> unit = "_pml_unix_bind"
external listen : file_descr -> int -> unit = "_pml_unix_listen"
external accept : ?cloexec:bool -> file_descr -> file_descr * sockaddr = "_pml_unix_accept"
external connect : file_descr -> sockaddr -> unit = "_pml_unix_connect"
external shutdown : file_descr -> shutdown_command -> unit = "_pml_unix_shutdown"
external getsockname : file_descr -> sockaddr = "_pml_unix_getsockname"
external getpeername : file_descr -> sockaddr = "_pml_unix_getpeername"
external recv : file_descr -> bytes -> int -> int -> msg_flag list -> int = "_pml_unix_recv"

external recvfrom : file_descr -> bytes -> int -> int -> msg_flag list -> int * sockaddr
  = "_pml_unix_recvfrom"

external getsockopt : file_descr -> socket_bool_option -> bool = "_pml_unix_getsockopt"
external setsockopt : file_descr -> socket_bool_option -> bool -> unit = "_pml_unix_setsockopt"
external getsockopt_int : file_descr -> socket_int_option -> int = "_pml_unix_getsockopt_int"
external setsockopt_int : file_descr -> socket_int_option -> int -> unit = "_pml_unix_setsockopt_int"

external getsockopt_optint : file_descr -> socket_optint_option -> int option
  = "_pml_unix_getsockopt_optint"

external setsockopt_optint : file_descr -> socket_optint_option -> int option -> unit
  = "_pml_unix_setsockopt_optint"

external getsockopt_float : file_descr -> socket_float_option -> float = "_pml_unix_getsockopt_float"

external setsockopt_float : file_descr -> socket_float_option -> float -> unit
  = "_pml_unix_setsockopt_float"

external getsockopt_error : file_descr -> error option = "_pml_unix_getsockopt_error"

external transmit : file_descr -> bytes -> int -> int -> msg_flag list -> sockaddr option -> int
  = "_pml_unix_send"

let recv fd buffer start length flags = recv fd buffer start (portion "recv" buffer start length) flags

let recvfrom fd buffer start length flags =
  recvfrom fd buffer start (portion "recvfrom" buffer start length) flags

let send fd buffer start length flags =
  transmit fd buffer start (portion "send" buffer start length) flags None

let sendto fd buffer start length flags address =
  transmit fd buffer start (portion "sendto" buffer start length) flags (Some address)

let send_substring fd text = send fd (Bytes.unsafe_of_string text)
let sendto_substring fd text = sendto fd (Bytes.unsafe_of_string text)

let domain_of_sockaddr = function
  | ADDR_UNIX _ -> PF_UNIX
  | ADDR_INET (host, _) -> if is_inet6_addr host then PF_INET6 else PF_INET

let stream_socket address = socket ~cloexec:true (domain_of_sockaddr address) SOCK_STREAM 0

let open_connection address =
  let fd = stream_socket address in
  match connect fd address with
  | () -> (in_channel_of_descr fd, out_channel_of_descr fd)
  | exception e ->
    close fd;
    raise e

let shutdown_connection channel = shutdown (descr_of_in_channel channel) SHUTDOWN_SEND

(* A child forks again and ends, so that the process which serves is nobody's to wait for. *)
let establish_server serve address =
  let listener = stream_socket address in
  setsockopt listener SO_REUSEADDR true;
  bind listener address;
  listen listener 5;
  while true do
    let client, _ = until_not_interrupted (accept ~cloexec:true) listener in
    match fork () with
    | 0 ->
      if fork () <> 0 then _exit 0;
      close listener;
      serve (in_channel_of_descr client) (out_channel_of_descr client);
      exit 0
    | child ->
      close client;
      ignore (status_of child)
  done

(* Names of hosts, protocols and services *)

type host_entry = {
  h_name : string;
  h_aliases : string array;
  h_addrtype : socket_domain;
  h_addr_list : inet_addr array;
}

type protocol_entry = { p_name : string; p_aliases : string array; p_proto : int }
type service_entry = { s_name : string; s_aliases : string array; s_port : int; s_proto : string }

type addr_info = {
  ai_family : socket_domain;
  ai_socktype : socket_type;
  ai_protocol : int;
  ai_addr : sockaddr;
  ai_canonname : string;
}

type getaddrinfo_option =
  | AI_FAMILY of socket_domain
  | AI_SOCKTYPE of socket_type
  | AI_PROTOCOL of int
  | AI_NUMERICHOST
  | AI_CANONNAME
  | AI_PASSIVE

type name_info = { ni_hostname : string; ni_service : string }
type getnameinfo_option = NI_NOFQDN | NI_NUMERICHOST | NI_NAMEREQD | NI_NUMERICSERV | NI_DGRAM

external gethostname : unit -> string = "_pml_unix_gethostname"
external getprotobyname : string -> protocol_entry = "_pml_unix_find_protocol"
external getprotobynumber : int -> protocol_entry = "_pml_unix_find_protocol"
external getservbyname : string -> string -> service_entry = "_pml_unix_find_service"
external getservbyport : int -> string -> service_entry = "_pml_unix_find_service"

external getaddrinfo : string -> string -> getaddrinfo_option list -> addr_info list
  = "_pml_unix_getaddrinfo"

external getnameinfo : sockaddr -> getnameinfo_option list -> name_info = "_pml_unix_getnameinfo"
external find_host : by_name:bool -> string -> host_entry = "_pml_unix_find_host"

let gethostbyname name = find_host ~by_name:true name
let gethostbyaddr address = find_host ~by_name:false address
let getaddrinfo host service options = List.rev (getaddrinfo host service options)

(* Terminals *)

type terminal_io = {
  mutable c_ignbrk : bool;
  mutable c_brkint : bool;
  mutable c_ignpar : bool;
  mutable c_parmrk : bool;
  mutable c_inpck : bool;
  mutable c_istrip : bool;
  mutable c_inlcr : bool;
  mutable c_igncr : bool;
  mutable c_icrnl : bool;
  mutable c_ixon : bool;
  mutable c_ixoff : bool;
  mutable c_opost : bool;
  mutable c_obaud : int;
  mutable c_ibaud : int;
  mutable c_csize : int;
  mutable c_cstopb : int;
  mutable c_cread : bool;
  mutable c_parenb : bool;
  mutable c_parodd : bool;
  mutable c_hupcl : bool;
  mutable c_clocal : bool;
  mutable c_isig : bool;
  mutable c_icanon : bool;
  mutable c_noflsh : bool;
  mutable c_echo : bool;
  mutable c_echoe : bool;
  mutable c_echok : bool;
  mutable c_echonl : bool;
  mutable c_vintr : char;
  mutable c_vquit : char;
  mutable c_verase : char;
  mutable c_vkill : char;
  mutable c_veof : char;
  mutable c_veol : char;
  mutable c_vmin : int;
  mutable c_vtime : int;
  mutable c_vstart : char;
  mutable c_vstop : char;
}

type setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH
type flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH
type flow_action = TCOOFF | TCOON | TCIOFF | TCION

external tcgetattr : file_descr -> terminal_io = "_pml_unix_tcgetattr"
external tcsetattr : file_descr -> setattr_when -> terminal_io -> unit = "_pml_unix_tcsetattr"
external tcsendbreak : file_descr -> int -> unit = "_pml_unix_tcsendbreak"
external tcdrain : file_descr -> unit = "_pml_unix_tcdrain"
external tcflush : file_descr -> flush_queue -> unit = "_pml_unix_tcflush"
external tcflow : file_descr -> flow_action -> unit = "_pml_unix_tcflow"

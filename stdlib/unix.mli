(** The system's calls: files, processes, pipes, sockets, time and terminals.

    A call that fails raises [Unix_error]. One that waits lets other threads run meanwhile. *)

(** {1 The clock} *)

val gettimeofday : unit -> float
(** The seconds since the start of 1970 in UTC, to the microsecond. *)

val time : unit -> float
(** Like [gettimeofday], in whole seconds. *)

val sleepf : float -> unit
(** Waits for so many seconds, which may have a fraction. *)

val sleep : int -> unit
(** Waits for so many whole seconds. *)

[@@@added]

(** {1 Errors} *)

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
(** The values of C's [errno]. On Linux a call that would block gives [EAGAIN]. *)

exception Unix_error of error * string * string
(** Why a call failed, its name, and the file that it was about or [""]. *)

val error_message : error -> string
(** The system's description of an error. *)

val handle_unix_error : ('a -> 'b) -> 'a -> 'b
(** Applies the function; on [Unix_error] it prints a message and exits with status 2. *)

(** {1 The environment} *)

val environment : unit -> string array
(** Every variable, as ["NAME=value"]; none in a set-user-id program. *)

val unsafe_environment : unit -> string array
(** Like [environment], even in a set-user-id program. *)

val getenv : string -> string
(** The value of a variable. Raises [Not_found], as it always does in a set-user-id program. *)

val unsafe_getenv : string -> string
(** Like [getenv], even in a set-user-id program. *)

val putenv : string -> string -> unit
(** Sets the named variable, for this process and those that it starts. *)

(** {1 Processes} *)

type process_status = WEXITED of int | WSIGNALED of int | WSTOPPED of int
(** A child's exit status, or the signal that ended or stopped it, numbered as in [Sys]. *)

type wait_flag = WNOHANG | WUNTRACED
(** Do not wait; and report stopped children too. *)

val execv : string -> string array -> 'a
(** Replaces this program by the one at a path. The arguments begin with its name. *)

val execve : string -> string array -> string array -> 'a
(** Like [execv], with the given environment. *)

val execvp : string -> string array -> 'a
(** Like [execv], and looks for the program on the [PATH]. *)

val execvpe : string -> string array -> string array -> 'a
(** Like [execvp], with the given environment. *)

val fork : unit -> int
(** Copies the process, giving 0 in the child. Raises [Failure] once a domain has been spawned. *)

val wait : unit -> int * process_status
(** Waits for any child to end, and gives its id and status. *)

val waitpid : wait_flag list -> int -> int * process_status
(** Like [wait], for one child or for any (-1). With [WNOHANG] the id is 0 if none has ended. *)

val system : string -> process_status
(** Runs a shell command and waits for it. *)

val _exit : int -> 'a
(** Ends the process at once, with no flush and no [at_exit]. *)

val getpid : unit -> int
(** The id of this process. *)

val getppid : unit -> int
(** The id of its parent. *)

val nice : int -> int
(** Adds to the niceness of the process, and gives the sum. *)

val setsid : unit -> int
(** Starts a session with no terminal, and gives its id. *)

(** {1 Descriptors} *)

type file_descr
(** An open file, pipe or socket, with no buffer. *)

val stdin : file_descr
(** Descriptor 0. *)

val stdout : file_descr
(** Descriptor 1. *)

val stderr : file_descr
(** Descriptor 2. *)

type open_flag =
  | O_RDONLY | O_WRONLY | O_RDWR | O_NONBLOCK | O_APPEND | O_CREAT | O_TRUNC | O_EXCL | O_NOCTTY
  | O_DSYNC | O_SYNC | O_RSYNC | O_SHARE_DELETE | O_CLOEXEC | O_KEEPEXEC
(** The flags of C's [open]. [O_KEEPEXEC] is the default, and [O_SHARE_DELETE] does nothing. *)

type file_perm = int
(** Permission bits, such as [0o644]. *)

val openfile : string -> open_flag list -> file_perm -> file_descr
(** Opens a file. The permissions apply if it is created. *)

val close : file_descr -> unit
(** Gives up a descriptor. *)

val fsync : file_descr -> unit
(** Waits until what was written has reached the disk. *)

val read : file_descr -> bytes -> int -> int -> int
(** [read fd buffer start length] reads once, and gives the count: 0 at the end of the file. *)

val write : file_descr -> bytes -> int -> int -> int
(** [write fd buffer start length] writes it all, unless that would block, and gives the count. *)

val single_write : file_descr -> bytes -> int -> int -> int
(** Like [write], in one system call, so that an error means that nothing was written. *)

val write_substring : file_descr -> string -> int -> int -> int
(** [write], from a string. *)

val single_write_substring : file_descr -> string -> int -> int -> int
(** [single_write], from a string. *)

val read_bigarray :
  file_descr -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int
(** [read], into a Bigarray. *)

val write_bigarray :
  file_descr -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int
(** [write], from a Bigarray. *)

val single_write_bigarray :
  file_descr -> ('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t -> int -> int -> int
(** [single_write], from a Bigarray. *)

val map_file :
  file_descr -> ?pos:int64 -> ('a, 'b) Bigarray.kind -> 'c Bigarray.layout -> bool -> int array ->
  ('a, 'b, 'c) Bigarray.Genarray.t
(** [map_file fd kind layout shared dims] is an array whose memory is the file's. Changes reach the
    file if it is [shared]. A major dimension of -1 is worked out from the file's size. *)

val in_channel_of_descr : file_descr -> in_channel
(** A buffered channel that reads from the descriptor. Closing it closes the descriptor. *)

val out_channel_of_descr : file_descr -> out_channel
(** A buffered channel that writes to the descriptor. Closing it closes the descriptor. *)

val descr_of_in_channel : in_channel -> file_descr
(** The descriptor that a channel reads from. *)

val descr_of_out_channel : out_channel -> file_descr
(** The descriptor that a channel writes to. *)

type seek_command = SEEK_SET | SEEK_CUR | SEEK_END
(** What an offset counts from: the start, the current position or the end. *)

val lseek : file_descr -> int -> seek_command -> int
(** Moves the position, and gives it as counted from the start. *)

val dup : ?cloexec:bool -> file_descr -> file_descr
(** Another descriptor for the same file. With [cloexec], here as elsewhere, programs that this
    one starts do not inherit it. *)

val dup2 : ?cloexec:bool -> file_descr -> file_descr -> unit
(** Makes the second descriptor a copy of the first, closing what it was. *)

val set_nonblock : file_descr -> unit
(** Has calls fail with [EAGAIN] where they would wait. *)

val clear_nonblock : file_descr -> unit
(** Has calls wait again. *)

val set_close_on_exec : file_descr -> unit
(** Keeps the descriptor from programs that this one starts. *)

val clear_close_on_exec : file_descr -> unit
(** Lets them inherit it. *)

val isatty : file_descr -> bool
(** Whether it is a terminal. *)

val select :
  file_descr list -> file_descr list -> file_descr list -> float ->
  file_descr list * file_descr list * file_descr list
(** Waits until some descriptors can be read, can be written or have urgent data, and gives those.
    It waits at most so many seconds, unless that is negative. *)

type lock_command = F_ULOCK | F_LOCK | F_TLOCK | F_TEST | F_RLOCK | F_TRLOCK
(** Unlock; lock for writing, waiting or not; fail if locked; lock for reading, waiting or not. *)

val lockf : file_descr -> lock_command -> int -> unit
(** Acts on so many bytes from the current position; 0 means to the end. Locks bind only processes
    that ask for them. *)

(** {1 Files} *)

type file_kind = S_REG | S_DIR | S_CHR | S_BLK | S_LNK | S_FIFO | S_SOCK
(** An ordinary file, a folder, two kinds of device, a symbolic link, a pipe and a socket. *)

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
(** What is known of a file. The times are those of its last read, write and change of status. *)

val stat : string -> stats
(** Describes a file, following symbolic links. *)

val lstat : string -> stats
(** Like [stat], but describes a symbolic link itself. *)

val fstat : file_descr -> stats
(** Describes an open file. *)

val truncate : string -> int -> unit
(** Sets a file's size, cutting it or adding zeros. *)

val ftruncate : file_descr -> int -> unit
(** [truncate], on an open file. *)

(** The functions on sizes and positions, with [int64]. *)
module LargeFile : sig
  val lseek : file_descr -> int64 -> seek_command -> int64
  (** As [Unix.lseek]. *)

  val truncate : string -> int64 -> unit
  (** As [Unix.truncate]. *)

  val ftruncate : file_descr -> int64 -> unit
  (** As [Unix.ftruncate]. *)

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
  (** As [Unix.stats]. *)

  val stat : string -> stats
  (** As [Unix.stat]. *)

  val lstat : string -> stats
  (** As [Unix.lstat]. *)

  val fstat : file_descr -> stats
  (** As [Unix.fstat]. *)
end

val unlink : string -> unit
(** Removes a file's name. *)

val rename : string -> string -> unit
(** Gives a file a new name, replacing any file that has it. *)

val link : ?follow:bool -> string -> string -> unit
(** Gives the first file the second name too. With [follow], a symbolic link stands for its target. *)

val symlink : ?to_dir:bool -> string -> string -> unit
(** [symlink target name] creates a symbolic link. [to_dir] does nothing. *)

val has_symlink : unit -> bool
(** Always [true]. *)

val readlink : string -> string
(** The target of a symbolic link. *)

val realpath : string -> string
(** The absolute path of a file, with no symbolic link, ["."] or [".."]. *)

type access_permission = R_OK | W_OK | X_OK | F_OK
(** To read, to write, to run; and that the file exists. *)

val access : string -> access_permission list -> unit
(** Raises unless the user has all these rights on the file. *)

val chmod : string -> file_perm -> unit
(** Sets a file's permissions. *)

val fchmod : file_descr -> file_perm -> unit
(** [chmod], on an open file. *)

val chown : string -> int -> int -> unit
(** Sets a file's user and group; -1 leaves one as it is. *)

val fchown : file_descr -> int -> int -> unit
(** [chown], on an open file. *)

val umask : file_perm -> file_perm
(** Sets the permissions that new files are denied, and gives the previous ones. *)

val utimes : string -> float -> float -> unit
(** Sets the times of a file's last read and write; to now if both are 0. *)

(** {1 Folders} *)

val mkdir : string -> file_perm -> unit
(** Creates a folder. *)

val rmdir : string -> unit
(** Removes an empty folder. *)

val chdir : string -> unit
(** Changes the working folder. *)

val getcwd : unit -> string
(** The path of the working folder. *)

val chroot : string -> unit
(** Changes the folder that ["/"] stands for. *)

type dir_handle
(** A folder that is being read. *)

val opendir : string -> dir_handle
(** Begins to read a folder. *)

val readdir : dir_handle -> string
(** The next name, ["."] and [".."] among them. Raises [End_of_file]. *)

val rewinddir : dir_handle -> unit
(** Goes back to the first name. *)

val closedir : dir_handle -> unit
(** Ends the reading. *)

(** {1 Pipes and child processes} *)

val pipe : ?cloexec:bool -> unit -> file_descr * file_descr
(** A new pipe: the end to read from, and the end to write to. *)

val mkfifo : string -> file_perm -> unit
(** Creates a named pipe. *)

val create_process : string -> string array -> file_descr -> file_descr -> file_descr -> int
(** [create_process program args stdin stdout stderr] starts a program from the [PATH], and gives
    its id. The arguments begin with its name. *)

val create_process_env :
  string -> string array -> string array -> file_descr -> file_descr -> file_descr -> int
(** Like [create_process], with an environment after the arguments. *)

val open_process_in : string -> in_channel
(** Starts a shell command, and gives a channel that reads what it prints. *)

val open_process_out : string -> out_channel
(** Starts a shell command, and gives a channel to its standard input. *)

val open_process : string -> in_channel * out_channel
(** Starts a shell command, with channels from its output and to its input. *)

val open_process_full : string -> string array -> in_channel * out_channel * in_channel
(** Like [open_process], with an environment, and a third channel from its standard error. *)

val open_process_args_in : string -> string array -> in_channel
(** [open_process_in], for a program and its arguments, with no shell. *)

val open_process_args_out : string -> string array -> out_channel
(** [open_process_out], for a program and its arguments. *)

val open_process_args : string -> string array -> in_channel * out_channel
(** [open_process], for a program and its arguments. *)

val open_process_args_full :
  string -> string array -> string array -> in_channel * out_channel * in_channel
(** [open_process_full], for a program, its arguments and its environment. *)

val process_in_pid : in_channel -> int
(** The id of the process that [open_process_in] started. *)

val process_out_pid : out_channel -> int
(** The id of the process that [open_process_out] started. *)

val process_pid : in_channel * out_channel -> int
(** The id of the process that [open_process] started. *)

val process_full_pid : in_channel * out_channel * in_channel -> int
(** The id of the process that [open_process_full] started. *)

val close_process_in : in_channel -> process_status
(** Closes what [open_process_in] gave, and waits for the process. *)

val close_process_out : out_channel -> process_status
(** Closes what [open_process_out] gave, and waits for the process. *)

val close_process : in_channel * out_channel -> process_status
(** Closes what [open_process] gave, and waits for the process. *)

val close_process_full : in_channel * out_channel * in_channel -> process_status
(** Closes what [open_process_full] gave, and waits for the process. *)

(** {1 Signals} *)

val kill : int -> int -> unit
(** [kill process signal] sends a signal, numbered as in [Sys]. *)

type sigprocmask_command = SIG_SETMASK | SIG_BLOCK | SIG_UNBLOCK
(** Whether signals replace the blocked ones, join them or leave them. *)

val sigprocmask : sigprocmask_command -> int list -> int list
(** Changes which signals this thread blocks, and gives those that it did. *)

val sigpending : unit -> int list
(** The blocked signals that have been sent. *)

val sigsuspend : int list -> unit
(** Waits for a signal that has a handler, while blocking only these. *)

val pause : unit -> unit
(** Waits for a signal that has a handler and is not blocked. *)

val sigwait : int list -> int [@@since "5.4"]
(** Waits for one of these blocked signals, and gives it without running its handler. *)

(** {1 Calendars and timers} *)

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
(** A date and time. Months, weekdays (from Sunday) and days of the year count from 0, and years
    from 1900. *)

val gmtime : float -> tm
(** The date in UTC at so many seconds after the start of 1970. *)

val localtime : float -> tm
(** Like [gmtime], in the local time zone. *)

val mktime : tm -> float * tm
(** The seconds for a local date, and that date with its fields brought into range. *)

type process_times = { tms_utime : float; tms_stime : float; tms_cutime : float; tms_cstime : float }
(** Seconds of processor time, in the program and in the kernel; then the same for ended children. *)

val times : unit -> process_times
(** The processor time used so far. *)

val alarm : int -> int
(** Has [Sys.sigalrm] sent in so many seconds, or never for 0, and gives what was left of the last. *)

type interval_timer = ITIMER_REAL | ITIMER_VIRTUAL | ITIMER_PROF
(** Timers of real time, of the program's processor time, and of that with the kernel's. They send
    [Sys.sigalrm], [Sys.sigvtalrm] and [Sys.sigprof]. *)

type interval_timer_status = { it_interval : float; it_value : float }
(** The seconds between signals, and until the next. 0 means none. *)

val getitimer : interval_timer -> interval_timer_status
(** The state of a timer. *)

val setitimer : interval_timer -> interval_timer_status -> interval_timer_status
(** Sets a timer, and gives its previous state. *)

(** {1 Users and groups} *)

val getuid : unit -> int
(** The user who started the process. *)

val geteuid : unit -> int
(** The user whose rights it has. *)

val setuid : int -> unit
(** Changes both. *)

val getgid : unit -> int
(** The group that started the process. *)

val getegid : unit -> int
(** The group whose rights it has. *)

val setgid : int -> unit
(** Changes both. *)

val getgroups : unit -> int array
(** The further groups of the process. *)

val setgroups : int array -> unit
(** Replaces its further groups. *)

val initgroups : string -> int -> unit
(** Makes its further groups those of the named user, and the given one. *)

type passwd_entry = {
  pw_name : string;
  pw_passwd : string;
  pw_uid : int;
  pw_gid : int;
  pw_gecos : string;
  pw_dir : string;
  pw_shell : string;
}
(** A user's account. *)

type group_entry = { gr_name : string; gr_passwd : string; gr_gid : int; gr_mem : string array }
(** A group and the names of its members. *)

val getlogin : unit -> string
(** The name of the user who is logged in at this terminal. *)

val getpwnam : string -> passwd_entry
(** The user of this name. Raises [Not_found]. *)

val getpwuid : int -> passwd_entry
(** The user of this number. Raises [Not_found]. *)

val getgrnam : string -> group_entry
(** The group of this name. Raises [Not_found]. *)

val getgrgid : int -> group_entry
(** The group of this number. Raises [Not_found]. *)

(** {1 Internet addresses} *)

type inet_addr
(** An address of IPv4 or IPv6. *)

val inet_addr_of_string : string -> inet_addr
(** Reads an address such as ["127.0.0.1"] or ["::1"]. Raises [Failure]. *)

val string_of_inet_addr : inet_addr -> string
(** Writes an address. *)

val inet_addr_any : inet_addr
(** 0.0.0.0, which for [bind] means all of this machine's addresses. *)

val inet_addr_loopback : inet_addr
(** 127.0.0.1, this machine. *)

val inet6_addr_any : inet_addr
(** [inet_addr_any], for IPv6. *)

val inet6_addr_loopback : inet_addr
(** [inet_addr_loopback], for IPv6. *)

val is_inet6_addr : inet_addr -> bool
(** Whether it is an address of IPv6. *)

(** {1 Sockets} *)

type socket_domain = PF_UNIX | PF_INET | PF_INET6
(** Within this machine, over IPv4, or over IPv6. *)

type socket_type = SOCK_STREAM | SOCK_DGRAM | SOCK_RAW | SOCK_SEQPACKET
(** A stream of bytes, separate messages, raw packets, or messages in order. *)

type sockaddr = ADDR_UNIX of string | ADDR_INET of inet_addr * int
(** A file's name, or a host and a port. *)

val socket : ?cloexec:bool -> socket_domain -> socket_type -> int -> file_descr
(** A new socket. The number is a protocol, or 0 for the usual one. *)

val socketpair : ?cloexec:bool -> socket_domain -> socket_type -> int -> file_descr * file_descr
(** Two sockets that are connected to each other. *)

val domain_of_sockaddr : sockaddr -> socket_domain
(** The domain that an address belongs to. *)

val bind : file_descr -> sockaddr -> unit
(** Gives a socket its address. Port 0 asks for any free one. *)

val listen : file_descr -> int -> unit
(** Lets clients connect, of whom so many may be waiting. *)

val accept : ?cloexec:bool -> file_descr -> file_descr * sockaddr
(** Waits for a client, and gives a socket connected to it and its address. *)

val connect : file_descr -> sockaddr -> unit
(** Connects a socket to an address. *)

type shutdown_command = SHUTDOWN_RECEIVE | SHUTDOWN_SEND | SHUTDOWN_ALL
(** The directions of a connection. *)

val shutdown : file_descr -> shutdown_command -> unit
(** Ends a connection in one direction or both. *)

val getsockname : file_descr -> sockaddr
(** A socket's own address. *)

val getpeername : file_descr -> sockaddr
(** The address at its other end. *)

type msg_flag = MSG_OOB | MSG_DONTROUTE | MSG_PEEK
(** Urgent data; use no gateway; leave the data to be read again. *)

val recv : file_descr -> bytes -> int -> int -> msg_flag list -> int
(** [read], with flags. *)

val recvfrom : file_descr -> bytes -> int -> int -> msg_flag list -> int * sockaddr
(** Like [recv], and also gives the sender. *)

val send : file_descr -> bytes -> int -> int -> msg_flag list -> int
(** [single_write], with flags. *)

val send_substring : file_descr -> string -> int -> int -> msg_flag list -> int
(** [send], from a string. *)

val sendto : file_descr -> bytes -> int -> int -> msg_flag list -> sockaddr -> int
(** Like [send], to an address. *)

val sendto_substring : file_descr -> string -> int -> int -> msg_flag list -> sockaddr -> int
(** [sendto], from a string. *)

type socket_bool_option =
  | SO_DEBUG | SO_BROADCAST | SO_REUSEADDR | SO_KEEPALIVE | SO_DONTROUTE | SO_OOBINLINE
  | SO_ACCEPTCONN | TCP_NODELAY | IPV6_ONLY | SO_REUSEPORT
(** The options that are on or off; [man 7 socket] describes them. *)

type socket_int_option = SO_SNDBUF | SO_RCVBUF | SO_ERROR | SO_TYPE | SO_RCVLOWAT | SO_SNDLOWAT
(** The options that are numbers. *)

type socket_optint_option = SO_LINGER
(** How many seconds [close] waits for data to be sent, if it does. *)

type socket_float_option = SO_RCVTIMEO | SO_SNDTIMEO
(** How many seconds a read or a write may wait; 0 means for ever. *)

val getsockopt : file_descr -> socket_bool_option -> bool
(** Whether an option is on. *)

val setsockopt : file_descr -> socket_bool_option -> bool -> unit
(** Turns an option on or off. *)

val getsockopt_int : file_descr -> socket_int_option -> int
(** Reads an option that is a number. *)

val setsockopt_int : file_descr -> socket_int_option -> int -> unit
(** Sets an option that is a number. *)

val getsockopt_optint : file_descr -> socket_optint_option -> int option
(** Reads an option that is a number or off. *)

val setsockopt_optint : file_descr -> socket_optint_option -> int option -> unit
(** Sets an option that is a number or off. *)

val getsockopt_float : file_descr -> socket_float_option -> float
(** Reads a time limit. *)

val setsockopt_float : file_descr -> socket_float_option -> float -> unit
(** Sets a time limit. *)

val getsockopt_error : file_descr -> error option
(** The error that a socket is holding, which this clears. *)

val open_connection : sockaddr -> in_channel * out_channel
(** Connects to a server. The two channels share one descriptor, so close only one. *)

val shutdown_connection : in_channel -> unit
(** Tells the server that nothing more will be sent. *)

val establish_server : (in_channel -> out_channel -> unit) -> sockaddr -> unit
(** Listens at an address for ever, and calls the function in a new process for each client. *)

(** {1 Names of hosts, protocols and services} *)

type host_entry = {
  h_name : string;
  h_aliases : string array;
  h_addrtype : socket_domain;
  h_addr_list : inet_addr array;
}
(** A host's names and addresses. *)

type protocol_entry = { p_name : string; p_aliases : string array; p_proto : int }
(** A protocol's names and number. *)

type service_entry = { s_name : string; s_aliases : string array; s_port : int; s_proto : string }
(** A service's names, port and protocol. *)

val gethostname : unit -> string
(** The name of this machine. *)

val gethostbyname : string -> host_entry
(** The host of this name. Raises [Not_found]. *)

val gethostbyaddr : inet_addr -> host_entry
(** The host at this address. Raises [Not_found]. *)

val getprotobyname : string -> protocol_entry
(** The protocol of this name. Raises [Not_found]. *)

val getprotobynumber : int -> protocol_entry
(** The protocol of this number. Raises [Not_found]. *)

val getservbyname : string -> string -> service_entry
(** The service of this name and protocol. Raises [Not_found]. *)

val getservbyport : int -> string -> service_entry
(** The service at this port and protocol. Raises [Not_found]. *)

type addr_info = {
  ai_family : socket_domain;
  ai_socktype : socket_type;
  ai_protocol : int;
  ai_addr : sockaddr;
  ai_canonname : string;
}
(** What [socket] and then [connect] or [bind] need. *)

type getaddrinfo_option =
  | AI_FAMILY of socket_domain
  | AI_SOCKTYPE of socket_type
  | AI_PROTOCOL of int
  | AI_NUMERICHOST
  | AI_CANONNAME
  | AI_PASSIVE
(** Three ways to narrow the answers; look up no name; give the host's main name; for [bind]. *)

val getaddrinfo : string -> string -> getaddrinfo_option list -> addr_info list
(** The ways to reach a host and a service, either of which may be a name, a number or [""]. *)

type name_info = { ni_hostname : string; ni_service : string }
(** An address, in words. *)

type getnameinfo_option = NI_NOFQDN | NI_NUMERICHOST | NI_NAMEREQD | NI_NUMERICSERV | NI_DGRAM
(** Short names; the host as a number; fail without a name; the port as a number; a port of UDP. *)

val getnameinfo : sockaddr -> getnameinfo_option list -> name_info
(** The names of an address's host and service. Raises [Not_found]. *)

(** {1 Terminals} *)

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
(** A terminal's settings, named as in [man termios]. To read keys as they are pressed, turn off
    [c_icanon] and [c_echo]. *)

val tcgetattr : file_descr -> terminal_io
(** A terminal's current settings. *)

type setattr_when = TCSANOW | TCSADRAIN | TCSAFLUSH
(** At once; when the output has been sent; then, dropping unread input too. *)

val tcsetattr : file_descr -> setattr_when -> terminal_io -> unit
(** Changes a terminal's settings. *)

val tcsendbreak : file_descr -> int -> unit
(** Sends a break of this duration, or of the usual one for 0. *)

val tcdrain : file_descr -> unit
(** Waits until the output has been sent. *)

type flush_queue = TCIFLUSH | TCOFLUSH | TCIOFLUSH
(** Unread input, unsent output, or both. *)

val tcflush : file_descr -> flush_queue -> unit
(** Drops what is waiting. *)

type flow_action = TCOOFF | TCOON | TCIOFF | TCION
(** Suspend or resume the output; ask the other end to suspend or resume the input. *)

val tcflow : file_descr -> flow_action -> unit
(** Controls the flow of data. *)

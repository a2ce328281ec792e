(** [Unix], with labels on the arguments of these functions. *)

include module type of struct include Unix end

val execv : prog:string -> args:string array -> 'a
(** As [Unix.execv]. *)

val execve : prog:string -> args:string array -> env:string array -> 'a
(** As [Unix.execve]. *)

val execvp : prog:string -> args:string array -> 'a
(** As [Unix.execvp]. *)

val execvpe : prog:string -> args:string array -> env:string array -> 'a
(** As [Unix.execvpe]. *)

val waitpid : mode:wait_flag list -> int -> int * process_status
(** As [Unix.waitpid]. *)

val openfile : string -> mode:open_flag list -> perm:file_perm -> file_descr
(** As [Unix.openfile]. *)

val read : file_descr -> buf:bytes -> pos:int -> len:int -> int
(** As [Unix.read]. *)

val write : file_descr -> buf:bytes -> pos:int -> len:int -> int
(** As [Unix.write]. *)

val single_write : file_descr -> buf:bytes -> pos:int -> len:int -> int
(** As [Unix.single_write]. *)

val write_substring : file_descr -> buf:string -> pos:int -> len:int -> int
(** As [Unix.write_substring]. *)

val single_write_substring : file_descr -> buf:string -> pos:int -> len:int -> int
(** As [Unix.single_write_substring]. *)

val read_bigarray :
  file_descr -> buf:('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  pos:int -> len:int -> int
(** As [Unix.read_bigarray]. *)

val write_bigarray :
  file_descr -> buf:('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  pos:int -> len:int -> int
(** As [Unix.write_bigarray]. *)

val single_write_bigarray :
  file_descr -> buf:('a, Bigarray.int8_unsigned_elt, Bigarray.c_layout) Bigarray.Array1.t ->
  pos:int -> len:int -> int
(** As [Unix.single_write_bigarray]. *)

val map_file :
  file_descr -> ?pos:int64 -> kind:('a, 'b) Bigarray.kind -> layout:'c Bigarray.layout ->
  shared:bool -> dims:int array -> ('a, 'b, 'c) Bigarray.Genarray.t
(** As [Unix.map_file]. *)

val lseek : file_descr -> int -> mode:seek_command -> int
(** As [Unix.lseek]. *)

val truncate : string -> len:int -> unit
(** As [Unix.truncate]. *)

val ftruncate : file_descr -> len:int -> unit
(** As [Unix.ftruncate]. *)

val rename : src:string -> dst:string -> unit
(** As [Unix.rename]. *)

val link : ?follow:bool -> src:string -> dst:string -> unit
(** As [Unix.link]. *)

val symlink : ?to_dir:bool -> src:string -> dst:string -> unit
(** As [Unix.symlink]. *)

val chmod : string -> perm:file_perm -> unit
(** As [Unix.chmod]. *)

val fchmod : file_descr -> perm:file_perm -> unit
(** As [Unix.fchmod]. *)

val chown : string -> uid:int -> gid:int -> unit
(** As [Unix.chown]. *)

val fchown : file_descr -> uid:int -> gid:int -> unit
(** As [Unix.fchown]. *)

val access : string -> perm:access_permission list -> unit
(** As [Unix.access]. *)

val utimes : string -> access:float -> modif:float -> unit
(** As [Unix.utimes]. *)

val dup2 : ?cloexec:bool -> src:file_descr -> dst:file_descr -> unit
(** As [Unix.dup2]. *)

val mkdir : string -> perm:file_perm -> unit
(** As [Unix.mkdir]. *)

val mkfifo : string -> perm:file_perm -> unit
(** As [Unix.mkfifo]. *)

val create_process :
  prog:string -> args:string array -> stdin:file_descr -> stdout:file_descr -> stderr:file_descr ->
  int
(** As [Unix.create_process]. *)

val create_process_env :
  prog:string -> args:string array -> env:string array -> stdin:file_descr -> stdout:file_descr ->
  stderr:file_descr -> int
(** As [Unix.create_process_env]. *)

val open_process_full : string -> env:string array -> in_channel * out_channel * in_channel
(** As [Unix.open_process_full]. *)

val select :
  read:file_descr list -> write:file_descr list -> except:file_descr list -> timeout:float ->
  file_descr list * file_descr list * file_descr list
(** As [Unix.select]. *)

val lockf : file_descr -> mode:lock_command -> len:int -> unit
(** As [Unix.lockf]. *)

val kill : pid:int -> signal:int -> unit
(** As [Unix.kill]. *)

val sigprocmask : mode:sigprocmask_command -> int list -> int list
(** As [Unix.sigprocmask]. *)

val socket : ?cloexec:bool -> domain:socket_domain -> kind:socket_type -> protocol:int -> file_descr
(** As [Unix.socket]. *)

val socketpair :
  ?cloexec:bool -> domain:socket_domain -> kind:socket_type -> protocol:int ->
  file_descr * file_descr
(** As [Unix.socketpair]. *)

val bind : file_descr -> addr:sockaddr -> unit
(** As [Unix.bind]. *)

val connect : file_descr -> addr:sockaddr -> unit
(** As [Unix.connect]. *)

val listen : file_descr -> max:int -> unit
(** As [Unix.listen]. *)

val shutdown : file_descr -> mode:shutdown_command -> unit
(** As [Unix.shutdown]. *)

val recv : file_descr -> buf:bytes -> pos:int -> len:int -> mode:msg_flag list -> int
(** As [Unix.recv]. *)

val recvfrom : file_descr -> buf:bytes -> pos:int -> len:int -> mode:msg_flag list -> int * sockaddr
(** As [Unix.recvfrom]. *)

val send : file_descr -> buf:bytes -> pos:int -> len:int -> mode:msg_flag list -> int
(** As [Unix.send]. *)

val send_substring : file_descr -> buf:string -> pos:int -> len:int -> mode:msg_flag list -> int
(** As [Unix.send_substring]. *)

val sendto :
  file_descr -> buf:bytes -> pos:int -> len:int -> mode:msg_flag list -> addr:sockaddr -> int
(** As [Unix.sendto]. *)

val sendto_substring :
  file_descr -> buf:string -> pos:int -> len:int -> mode:msg_flag list -> sockaddr -> int
(** As [Unix.sendto_substring]. *)

val establish_server : (in_channel -> out_channel -> unit) -> addr:sockaddr -> unit
(** As [Unix.establish_server]. *)

val getservbyname : string -> protocol:string -> service_entry
(** As [Unix.getservbyname]. *)

val getservbyport : int -> protocol:string -> service_entry
(** As [Unix.getservbyport]. *)

val tcsetattr : file_descr -> mode:setattr_when -> terminal_io -> unit
(** As [Unix.tcsetattr]. *)

val tcsendbreak : file_descr -> duration:int -> unit
(** As [Unix.tcsendbreak]. *)

val tcflush : file_descr -> mode:flush_queue -> unit
(** As [Unix.tcflush]. *)

val tcflow : file_descr -> mode:flow_action -> unit
(** As [Unix.tcflow]. *)

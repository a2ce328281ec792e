external arguments : unit -> string array = "_pml_sys_argv"
external find_executable : unit -> string = "_pml_sys_executable_name"
external getenv_opt : string -> string option = "_pml_sys_getenv"
external command : string -> int = "_pml_sys_command"
external time : unit -> float = "_pml_sys_time" [@@noalloc]
external opaque_identity : 'a -> 'a = "%opaque"

let argv = arguments ()
let executable_name = find_executable ()
let getenv name = match getenv_opt name with Some value -> value | None -> raise Not_found

external file_exists : string -> bool = "_pml_sys_file_exists" [@@noalloc]
external is_directory : string -> bool = "_pml_sys_is_directory"
external is_regular_file : string -> bool = "_pml_sys_is_regular_file"
external remove : string -> unit = "_pml_sys_remove"
external rename : string -> string -> unit = "_pml_sys_rename"
external mkdir : string -> int -> unit = "_pml_sys_mkdir"
external rmdir : string -> unit = "_pml_sys_rmdir"
external readdir : string -> string array = "_pml_sys_readdir"
external chdir : string -> unit = "_pml_sys_chdir"
external getcwd : unit -> string = "_pml_sys_getcwd"

type backend_type = Native | Bytecode | Other of string

let backend_type = Native
let ocaml_version = "5.2.0"
let development_version = false

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

let ocaml_release = { major = 5; minor = 2; patchlevel = 0; extra = None }
let interactive = ref false
let os_type = "Unix"
let unix = true
let win32 = false
let cygwin = false
let big_endian = false
let word_size = 64
let int_size = 63

(* PML_MAX_LENGTH in builtins/pocaml.h. *)
let max_string_length = 0xFFFF_FFFF_FFFF
let max_array_length = max_string_length
let max_floatarray_length = max_string_length

(* builtins/system/signals.c knows these constructors and numbers. *)

type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)

let sigabrt = -1
let sigalrm = -2
let sigfpe = -3
let sighup = -4
let sigill = -5
let sigint = -6
let sigkill = -7
let sigpipe = -8
let sigquit = -9
let sigsegv = -10
let sigterm = -11
let sigusr1 = -12
let sigusr2 = -13
let sigchld = -14
let sigcont = -15
let sigstop = -16
let sigtstp = -17
let sigttin = -18
let sigttou = -19
let sigvtalrm = -20
let sigprof = -21
let sigbus = -22
let sigpoll = -23
let sigsys = -24
let sigtrap = -25
let sigurg = -26
let sigxcpu = -27
let sigxfsz = -28

exception Break

external signal : int -> signal_behavior -> signal_behavior = "_pml_sys_signal"

let set_signal number behaviour = ignore (signal number behaviour)

let catch_break catch =
  set_signal sigint (if catch then Signal_handle (fun _ -> raise Break) else Signal_default)

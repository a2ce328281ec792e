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
let ocaml_version = "5.3.0"
let development_version = false

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

let ocaml_release = { major = 5; minor = 3; patchlevel = 0; extra = None }
let runtime_variant () = ""
let runtime_parameters () = Option.value (getenv_opt "OCAMLRUNPARAM") ~default:""
let warnings_wanted = ref false
let enable_runtime_warnings on = warnings_wanted := on
let runtime_warnings_enabled () = !warnings_wanted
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

(* PML_BUFFER_SIZE in builtins/channels/channel.h. *)
let io_buffer_size = 65536

(* builtins/system/signals.c knows these constructors and numbers. *)

type signal = int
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
let sigio = -29
let sigwinch = -30

external system_number : signal -> int = "_pml_sys_signal_to_int" [@@pure]
external portable_number : int -> signal = "_pml_sys_signal_of_int" [@@pure]

let signal_names =
  [| "ABRT"; "ALRM"; "FPE"; "HUP"; "ILL"; "INT"; "KILL"; "PIPE"; "QUIT"; "SEGV"; "TERM"; "USR1"; "USR2";
     "CHLD"; "CONT"; "STOP"; "TSTP"; "TTIN"; "TTOU"; "VTALRM"; "PROF"; "BUS"; "POLL"; "SYS"; "TRAP";
     "URG"; "XCPU"; "XFSZ"; "IO"; "WINCH" |]

let signal_to_string signal =
  if signal < sigwinch then invalid_arg "Sys.signal_to_string"
  else if signal < 0 then "SIG" ^ signal_names.(-1 - signal)
  else "SIG(" ^ string_of_int signal ^ ")"

let signal_to_int signal =
  if signal < sigwinch then invalid_arg "Sys.signal_to_int"
  else if signal < 0 then system_number signal
  else signal

let signal_of_int number = if number < 0 then invalid_arg "Sys.signal_of_int" else portable_number number

exception Break

external signal : int -> signal_behavior -> signal_behavior = "_pml_sys_signal"

external poll_actions : unit -> unit = "_pml_sys_poll"

let set_signal number behaviour = ignore (signal number behaviour)

let catch_break catch =
  set_signal sigint (if catch then Signal_handle (fun _ -> raise Break) else Signal_default)

module Immediate64 = struct
  module type Non_immediate = sig
    type t
  end

  module type Immediate = sig
    type t [@@immediate]
  end

  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) = struct
    type t = Immediate.t [@@immediate64]
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    let repr : t repr = Immediate
  end
end

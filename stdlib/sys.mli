(** The process, files and signals. A system call that fails raises [Sys_error]. *)

(** {1 The process} *)

val argv : string array
(** The program's name, followed by its arguments. *)

val executable_name : string
(** The path of the running executable. *)

val getenv : string -> string
(** The value of an environment variable. Raises [Not_found]. *)

val getenv_opt : string -> string option
(** The value of an environment variable, or [None]. *)

val command : string -> int
(** Runs a shell command, and gives its exit status. *)

val time : unit -> float
(** The processor time that the program has used, in seconds. *)

val opaque_identity : 'a -> 'a
(** Its argument, hidden from the optimiser so that a benchmark's work is really done. *)

(** {1 Files} *)

val file_exists : string -> bool
(** Whether a file or folder has this name. *)

val is_directory : string -> bool
(** Whether the name is a folder's. *)

val is_regular_file : string -> bool
(** Whether the name is an ordinary file's, and not a folder's, pipe's or device's. *)

val remove : string -> unit
(** Deletes a file. *)

val rename : string -> string -> unit
(** Gives a file a new name, replacing any file that has it. *)

val mkdir : string -> int -> unit
(** Creates a folder with these permissions. *)

val rmdir : string -> unit
(** Deletes an empty folder. *)

val readdir : string -> string array
(** The names in a folder, in no set order and without ["."] and [".."]. *)

val chdir : string -> unit
(** Changes the working folder. *)

val getcwd : unit -> string
(** The path of the working folder. *)

(** {1 The platform} *)

type backend_type = Native | Bytecode | Other of string
(** The ways in which OCaml programs run. *)

val backend_type : backend_type
(** Always [Native]. *)

val ocaml_version : string
(** The version of OCaml that Pocaml follows. *)

val development_version : bool
(** Always [false]. *)

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

val ocaml_release : ocaml_release_info
(** [ocaml_version], as numbers. *)

val runtime_variant : unit -> string [@@added]
(** Always [""]. *)

val runtime_parameters : unit -> string [@@added]
(** The value of [OCAMLRUNPARAM], or [""]. *)

val enable_runtime_warnings : bool -> unit [@@added]
(** Sets what [runtime_warnings_enabled] gives. The runtime has nothing to warn of. *)

val runtime_warnings_enabled : unit -> bool [@@added]
(** At first [false]. *)

val interactive : bool ref
(** Holds [false]. *)

val os_type : string
(** Always ["Unix"]. *)

val unix : bool
(** Always [true]. *)

val win32 : bool
(** Always [false]. *)

val cygwin : bool
(** Always [false]. *)

val big_endian : bool
(** Always [false]. *)

val word_size : int
(** The bits in a machine word: 64. *)

val int_size : int
(** The bits in an [int]: 63. *)

val max_string_length : int
(** The most bytes that a string can have. *)

val max_array_length : int
(** The most items that an array can have. *)

val max_floatarray_length : int
(** The most floats that a [Float.Array.t] can have. *)

val io_buffer_size : int [@@since "5.4"]
(** The bytes in a channel's buffer. *)

(** Types that are immediate on 64-bit machines, which are all that Pocaml runs on. *)
module Immediate64 : sig
  module type Non_immediate = sig
    type t
  end

  module type Immediate = sig
    type t [@@immediate]
  end

  (** Picks the first of two types. *)
  module Make (Immediate : Immediate) (Non_immediate : Non_immediate) : sig
    type t [@@immediate64]
    type 'a repr = Immediate : Immediate.t repr | Non_immediate : Non_immediate.t repr

    val repr : t repr
    (** Always [Immediate]. *)
  end
end
[@@added]

(** {1 Signals} *)

type signal = int [@@since "5.4"]
(** One of the negative numbers below, which are the same on every system, or else the system's own. *)

type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)
(** What a signal does. A handler runs when the program next allocates or waits. *)

exception Break
(** Raised by Ctrl-C after [catch_break true]. *)

val signal : int -> signal_behavior -> signal_behavior
(** Sets what a signal does, and gives what it did before. *)

val set_signal : int -> signal_behavior -> unit
(** Like [signal], without the result. *)

val catch_break : bool -> unit
(** Chooses whether Ctrl-C raises [Break] or ends the program. *)

val poll_actions : unit -> unit [@@since "5.3"]
(** Runs the signal handlers and finalisers that are due. *)

val signal_to_string : signal -> string [@@since "5.4"]
(** A name such as ["SIGINT"], or ["SIG(34)"] for a number of the system's. *)

val signal_to_int : signal -> int [@@since "5.4"]
(** The system's number for a signal. *)

val signal_of_int : int -> signal [@@since "5.4"]
(** The signal that has this number on this system. *)

val sigabrt : int
(** Abnormal termination. *)

val sigalrm : int
(** A timer has run out. *)

val sigfpe : int
(** An arithmetic fault. *)

val sighup : int
(** The terminal has gone. *)

val sigill : int
(** An invalid instruction. *)

val sigint : int
(** Ctrl-C. *)

val sigkill : int
(** Termination, which cannot be handled. *)

val sigpipe : int
(** A write to a pipe that nobody reads. *)

val sigquit : int
(** Ctrl-\. *)

val sigsegv : int
(** An invalid memory access. *)

val sigterm : int
(** A request to end. *)

val sigusr1 : int
(** The first signal for a program's own use. *)

val sigusr2 : int
(** The second signal for a program's own use. *)

val sigchld : int
(** A child process has ended. *)

val sigcont : int
(** Continuation after a stop. *)

val sigstop : int
(** A stop, which cannot be handled. *)

val sigtstp : int
(** Ctrl-Z. *)

val sigttin : int
(** A read from the terminal in the background. *)

val sigttou : int
(** A write to the terminal in the background. *)

val sigvtalrm : int
(** A timer of processor time has run out. *)

val sigprof : int
(** A profiler's timer has run out. *)

val sigbus : int
(** A bus error. *)

val sigpoll : int
(** A file is ready. *)

val sigsys : int
(** An invalid system call. *)

val sigtrap : int
(** A breakpoint. *)

val sigurg : int
(** Urgent data on a socket. *)

val sigxcpu : int
(** The limit on processor time is passed. *)

val sigxfsz : int
(** The limit on a file's size is passed. *)

val sigio : int [@@since "5.4"]
(** Input or output is possible. On Linux it is [sigpoll]. *)

val sigwinch : int [@@since "5.4"]
(** The terminal has changed its size. *)

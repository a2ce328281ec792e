(** The package [dune.configurator], by which a project's rules ask about the machine. Dune's own
    questions the OCaml compiler, so this one takes its place. *)

module V1 : sig
  (** A session of questions. *)
  type t

  (** Starts a session. The arguments are accepted and not used. *)
  val create : ?dest_dir:string -> ?ocamlc:string -> ?log:(string -> unit) -> string -> t

  (** A setting of the compiler's, such as ["version"] or ["system"]. *)
  val ocaml_config_var : t -> string -> string option

  (** The same, but ends the program if there is no such setting. *)
  val ocaml_config_var_exn : t -> string -> string

  (** Whether some C compiles and links. *)
  val c_test : t -> ?c_flags:string list -> ?link_flags:string list -> string -> bool

  (** Macros of the C preprocessor. *)
  module C_define : sig
    module Type : sig
      type t = Switch | Int | String
    end

    module Value : sig
      type t = Switch of bool | Int of int | String of string
    end

    (** The values that some headers give to macros. *)
    val import :
      t -> ?prelude:string -> ?c_flags:string list -> includes:string list -> (string * Type.t) list ->
      (string * Value.t) list

    (** Writes a header that defines macros. *)
    val gen_header_file : t -> fname:string -> ?protection_var:string -> (string * Value.t) list -> unit
  end

  (** Questions to [pkg-config]. *)
  module Pkg_config : sig
    type session := t
    type t
    type package_conf = { libs : string list; cflags : string list }

    (** [None] if [pkg-config] is not installed. *)
    val get : session -> t option

    (** The flags of a C library, if it is installed. *)
    val query : t -> package:string -> package_conf option

    (** The same, if it satisfies a condition such as ["zlib >= 1.2"]. *)
    val query_expr : t -> package:string -> expr:string -> package_conf option

    (** The same, with the reason if it does not. *)
    val query_expr_err : t -> package:string -> expr:string -> (package_conf, string) result
  end

  (** Lists of flags. *)
  module Flags : sig
    (** Writes a file for [(:include ...)]. *)
    val write_sexp : string -> string list -> unit

    (** Writes a file with one flag on each line. *)
    val write_lines : string -> string list -> unit

    (** The runs of characters that pass a test. *)
    val extract_words : string -> is_word_char:(char -> bool) -> string list

    (** The words between blanks. *)
    val extract_blank_separated_words : string -> string list

    (** The words between blanks and commas. *)
    val extract_comma_space_separated_words : string -> string list
  end

  (** Where a program is on the [PATH]. *)
  val which : t -> string -> string option

  (** Other programs. Each entry of [env] has the form [NAME=value]. *)
  module Process : sig
    type result = { exit_code : int; stdout : string; stderr : string }

    (** Runs a program to its end. *)
    val run : t -> ?dir:string -> ?env:string list -> string -> string list -> result

    (** What a program prints. If it fails, so does this one. *)
    val run_capture_exn : t -> ?dir:string -> ?env:string list -> string -> string list -> string

    (** Whether a program succeeds. *)
    val run_ok : t -> ?dir:string -> ?env:string list -> string -> string list -> bool
  end

  (** Reads the command line, and calls a function with a new session. *)
  val main : ?args:(Arg.key * Arg.spec * Arg.doc) list -> name:string -> (t -> unit) -> unit

  (** Ends the program with a message. *)
  val die : ('a, unit, string, 'b) format4 -> 'a
end

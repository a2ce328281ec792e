(** File names as text, and temporary files. *)

val current_dir_name : string
(** ["."], the working folder. *)

val parent_dir_name : string
(** [".."], the folder above. *)

val dir_sep : string
(** ["/"], which separates the parts of a path. *)

val null : string
(** ["/dev/null"], the file that is always empty. *)

val concat : string -> string -> string
(** The path of a name within a folder. *)

val is_relative : string -> bool
(** Whether a path starts from the working folder and not from the root. *)

val is_implicit : string -> bool
(** Whether a path is relative, and starts with neither [./] nor [../]. *)

val basename : string -> string
(** The last part of a path. *)

val dirname : string -> string
(** All but the last part of a path, or ["."] if it has only one. *)

val check_suffix : string -> string -> bool
(** Whether the name, given first, ends with the suffix. *)

val chop_suffix : string -> string -> string
(** The name without a suffix. Raises [Invalid_argument] if it does not end so. *)

val chop_suffix_opt : suffix:string -> string -> string option
(** The name without a suffix, or [None] if it does not end so. *)

val extension : string -> string
(** The last part's final dot and what follows, or [""]. Leading dots do not count. *)

val remove_extension : string -> string
(** The name without its [extension]. *)

val chop_extension : string -> string
(** Like [remove_extension], but raises [Invalid_argument] if there is none. *)

(** {1 Temporary files} *)

val temp_file : ?temp_dir:string -> string -> string -> string
(** Creates an empty file whose new name has this prefix and suffix, and gives its path. *)

val open_temp_file :
  ?mode:open_flag list -> ?perms:int -> ?temp_dir:string -> string -> string -> string * out_channel
(** Like [temp_file], and also gives a channel that writes to it. *)

val temp_dir : ?temp_dir:string -> ?perms:int -> string -> string -> string
(** Like [temp_file], for a folder. *)

val get_temp_dir_name : unit -> string
(** Where temporary files go: at first [$TMPDIR], or else ["/tmp"]. *)

val set_temp_dir_name : string -> unit
(** Changes where temporary files go, for this domain and for those that it spawns later. *)

val temp_dir_name : string [@@removed "use `Filename.get_temp_dir_name ()`"]
(** Where temporary files went when the program began. *)

(** {1 Shell commands} *)

val quote : string -> string
(** Quotes text so that the shell reads it as one word. *)

val quote_command :
  string -> ?stdin:string -> ?stdout:string -> ?stderr:string -> string list -> string
(** A line for [Sys.command] that runs a program on arguments, with any redirections. *)

(** Reading a command line of options such as [-n 3] or [-n=3], and plain arguments. *)

type spec =
  | Unit of (unit -> unit)  (** Takes no value, and calls the function. *)
  | Bool of (bool -> unit)  (** Calls the function on [true] or [false]. *)
  | Set of bool ref  (** Takes no value, and stores [true]. *)
  | Clear of bool ref  (** Takes no value, and stores [false]. *)
  | String of (string -> unit)  (** Calls the function on a word. *)
  | Set_string of string ref  (** Stores a word. *)
  | Int of (int -> unit)  (** Calls the function on an integer. *)
  | Set_int of int ref  (** Stores an integer. *)
  | Float of (float -> unit)  (** Calls the function on a float. *)
  | Set_float of float ref  (** Stores a float. *)
  | Tuple of spec list  (** Takes several values in turn. *)
  | Symbol of string list * (string -> unit)  (** Calls the function on one of these words. *)
  | Rest of (string -> unit)  (** Calls the function on each word that is left. *)
  | Rest_all of (string list -> unit)  (** Calls the function once, on all that are left. *)
  | Expand of (string -> string array)  (** Turns a word into more arguments. *)
(** What an option takes and does. *)

type key = string
(** An option's name, which starts with a dash. *)

type doc = string
(** An option's line of help. An empty one hides the option. *)

type usage_msg = string
(** The first line of the help. *)

type anon_fun = string -> unit
(** What to do with an argument that is not an option. *)

exception Help of string
(** Carries the help, when [-help] or [--help] is given. *)

exception Bad of string
(** Carries a complaint. An option's function may raise it too. *)

val parse : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
(** Reads [Sys.argv]. Prints the help and exits, with 0 if asked for it or 2 on a mistake. *)

val parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit
(** Like [parse], with options that may change as it goes. *)

val parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
(** Like [parse], and allows [Expand]. *)

val parse_argv :
  ?current:int ref -> string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit
(** Like [parse] on these words, after position [!current]. Raises [Bad] or [Help]. *)

val parse_argv_dynamic :
  ?current:int ref -> string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit
(** Like [parse_argv], with options that may change as it goes. *)

val parse_and_expand_argv_dynamic :
  int ref -> string array ref -> (key * spec * doc) list ref -> anon_fun -> string -> unit
(** Like [parse_argv_dynamic], and allows [Expand], which changes the words. *)

val current : int ref
(** The position in [Sys.argv] of the argument being read. *)

val usage : (key * spec * doc) list -> usage_msg -> unit
(** Prints the help on standard error. *)

val usage_string : (key * spec * doc) list -> usage_msg -> string
(** The help, as [usage] would print it. *)

val align : ?limit:int -> (key * spec * doc) list -> (key * spec * doc) list
(** Lines up the help texts at their first tab or space, at most [limit] columns in. *)

val read_arg : string -> string array
(** The lines of a file, as arguments. *)

val read_arg0 : string -> string array
(** The arguments in a file that ends each with a NUL. *)

val write_arg : string -> string array -> unit
(** Writes a file for [read_arg]. *)

val write_arg0 : string -> string array -> unit
(** Writes a file for [read_arg0]. *)

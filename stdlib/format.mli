(** Pretty-printing: text in nested boxes, with breaks at which a line may end.

    A format has the conversions of [Printf], and these directives:
    - [@\[<hov 2>] opens a box of a kind ([h], [v], [hv], [hov] or [b]) and an indentation; [@\]] closes it.
    - [@ ] is a space or a line end, [@,] nothing or a line end, and [@;<n k>] is [pp_print_break].
    - [@\n] ends the line, [@.] ends it and flushes, and [@?] flushes.
    - [@\{<name>] opens a tag and [@\}] closes it.
    - [@<n>] gives the next text the width [n], and [@@] prints [@].

    Output waits in the formatter until it is flushed, so flush before using [print_string]. *)

type formatter
(** A destination, with its settings and what waits to be laid out. *)

(** {1 Format strings} *)

val printf : ('a, formatter, unit) format -> 'a
(** Prints to standard output. *)
val eprintf : ('a, formatter, unit) format -> 'a
(** Prints to standard error. *)
val fprintf : formatter -> ('a, formatter, unit) format -> 'a
(** Prints to a formatter. *)
val asprintf : ('a, formatter, unit, string) format4 -> 'a
(** Gives the text as a string; [%a] takes the same printers as in [fprintf]. *)
val sprintf : ('a, unit, string) format -> 'a
(** Gives the text as a string; [%a] takes functions that return strings. *)
val dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a
(** Gives a function that prints the text later, for [%t]. *)
val ifprintf : formatter -> ('a, formatter, unit) format -> 'a
(** Takes the arguments that [fprintf] would, and prints nothing. *)
val kfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
(** Prints to a formatter, then passes it to a function. *)
val kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
(** Passes what [asprintf] gives to a function. *)
val ksprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b
(** Passes what [sprintf] gives to a function. *)
val kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
(** Passes what [dprintf] gives to a function. *)
val ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
(** Like [kfprintf], but prints nothing. *)

(** {1 Text} *)

val pp_print_string : formatter -> string -> unit
(** Prints a string. *)
val pp_print_bytes : formatter -> bytes -> unit
(** Prints bytes. *)
val pp_print_as : formatter -> int -> string -> unit
(** Prints a string, counting it as having a given width. *)
val pp_print_int : formatter -> int -> unit
(** Prints an integer. *)
val pp_print_float : formatter -> float -> unit
(** Prints a float as [string_of_float] does. *)
val pp_print_char : formatter -> char -> unit
(** Prints a character. *)
val pp_print_bool : formatter -> bool -> unit
(** Prints [true] or [false]. *)
val pp_print_nothing : formatter -> unit -> unit
(** Prints nothing. *)
val pp_print_text : formatter -> string -> unit
(** Prints prose: each space may end a line, and each newline does. *)
val pp_print_list : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a list -> unit
(** Prints the items of a list, with [pp_sep] (by default a cut) between them. *)
val pp_print_array : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a array -> unit
(** The same for an array. *)
val pp_print_seq : ?pp_sep:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit
(** The same for a sequence. *)
val pp_print_iter : ?pp_sep:(formatter -> unit -> unit) -> (('a -> unit) -> 'b -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'b -> unit
(** The same for whatever an iterator visits. *)
val pp_print_option : ?none:(formatter -> unit -> unit) -> (formatter -> 'a -> unit) -> formatter -> 'a option -> unit
(** Prints the contents of an option, or calls [none]. *)
val pp_print_result : ok:(formatter -> 'a -> unit) -> error:(formatter -> 'e -> unit) -> formatter -> ('a, 'e) result -> unit
(** Prints either case of a result. *)
val pp_print_either : left:(formatter -> 'a -> unit) -> right:(formatter -> 'b -> unit) -> formatter -> ('a, 'b) Either.t -> unit
(** Prints either case of an [Either.t]. *)

(** {1 Boxes} *)

val pp_open_box : formatter -> int -> unit
(** Opens a box whose lines end when full, or when that moves the text to the left. *)
val pp_open_hbox : formatter -> unit -> unit
(** Opens a box that stays on one line. *)
val pp_open_vbox : formatter -> int -> unit
(** Opens a box in which every break ends the line. *)
val pp_open_hvbox : formatter -> int -> unit
(** Opens a box that is on one line if it fits, and otherwise vertical. *)
val pp_open_hovbox : formatter -> int -> unit
(** Opens a box that fills each line. *)
val pp_close_box : formatter -> unit -> unit
(** Closes the innermost box. *)

(** {1 Breaks} *)

val pp_print_space : formatter -> unit -> unit
(** A space, or the end of the line. *)
val pp_print_cut : formatter -> unit -> unit
(** Nothing, or the end of the line. *)
val pp_print_break : formatter -> int -> int -> unit
(** Some spaces, or a new line with some extra indentation. *)
val pp_print_custom_break : formatter -> fits:string * int * string -> breaks:string * int * string -> unit
(** A break with text before and after it, for each of its two outcomes. *)
val pp_force_newline : formatter -> unit -> unit
(** Ends the line, whatever the box. *)
val pp_print_if_newline : formatter -> unit -> unit
(** Carries out the next command only at the start of a line. *)
val pp_print_flush : formatter -> unit -> unit
(** Closes all boxes and writes out what is waiting. *)
val pp_print_newline : formatter -> unit -> unit
(** Like [pp_print_flush], and ends the line. *)

(** {1 Tab stops} *)

val pp_open_tbox : formatter -> unit -> unit
(** Opens a box that has tab stops. *)
val pp_close_tbox : formatter -> unit -> unit
(** Closes the innermost such box. *)
val pp_set_tab : formatter -> unit -> unit
(** Puts a stop at the current column. *)
val pp_print_tab : formatter -> unit -> unit
(** Moves to the next stop, on a new line if there is none to the right. *)
val pp_print_tbreak : formatter -> int -> int -> unit
(** Like [pp_print_tab], plus some spaces on this line or an offset on the next. *)

(** {1 Margins and depth} *)

type geometry = { max_indent : int; margin : int }
(** The greatest indentation and the width of a line. *)

val pp_infinity : int
(** A width greater than any margin. *)
val pp_set_margin : formatter -> int -> unit
(** Sets the width of a line, which starts as 78. *)
val pp_get_margin : formatter -> unit -> int
(** The width of a line. *)
val pp_set_max_indent : formatter -> int -> unit
(** Sets the greatest indentation; a box that would open further right starts a new line. *)
val pp_get_max_indent : formatter -> unit -> int
(** The greatest indentation. *)
val check_geometry : geometry -> bool
(** Whether [1 < max_indent < margin < pp_infinity]. *)
val pp_set_geometry : formatter -> max_indent:int -> margin:int -> unit
(** Sets both limits. Raises [Invalid_argument] if [check_geometry] fails. *)
val pp_safe_set_geometry : formatter -> max_indent:int -> margin:int -> unit
(** Sets both limits, or does nothing if [check_geometry] fails. *)
val pp_update_geometry : formatter -> (geometry -> geometry) -> unit
(** Changes both limits by a function. *)
val pp_get_geometry : formatter -> unit -> geometry
(** Both limits. *)
val pp_set_max_boxes : formatter -> int -> unit
(** Sets how many boxes may be open before text is replaced by the ellipsis. *)
val pp_get_max_boxes : formatter -> unit -> int
(** How many boxes may be open. *)
val pp_over_max_boxes : formatter -> unit -> bool
(** Whether that many are open. *)
val pp_set_ellipsis_text : formatter -> string -> unit
(** Sets what stands for a box that is too deep, at first a dot. *)
val pp_get_ellipsis_text : formatter -> unit -> string
(** What stands for a box that is too deep. *)

(** {1 Tags} *)

type stag = ..
(** A tag: a note on some text, such as its colour, that takes up no width. *)
type tag = string
(** The name of a tag. *)
type stag += String_tag of tag
(** The kind of tag that a format string opens. *)

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}
(** Markers go straight to the output; the other two are called as the tag is met. *)

val pp_open_stag : formatter -> stag -> unit
(** Opens a tag. *)
val pp_close_stag : formatter -> unit -> unit
(** Closes the innermost tag. *)
val pp_set_tags : formatter -> bool -> unit
(** Turns both uses of tags on or off; they start off. *)
val pp_set_print_tags : formatter -> bool -> unit
(** Turns the printing functions of tags on or off. *)
val pp_set_mark_tags : formatter -> bool -> unit
(** Turns the markers of tags on or off. *)
val pp_get_print_tags : formatter -> unit -> bool
(** Whether the printing functions of tags are called. *)
val pp_get_mark_tags : formatter -> unit -> bool
(** Whether the markers of tags are written. *)
val pp_set_formatter_stag_functions : formatter -> formatter_stag_functions -> unit
(** Sets what tags do. *)
val pp_get_formatter_stag_functions : formatter -> unit -> formatter_stag_functions
(** What tags do. *)

(** {1 Destinations} *)

type formatter_out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}
(** Everything through which a formatter writes. *)

val std_formatter : formatter
(** Writes to standard output, and is flushed at exit. *)
val err_formatter : formatter
(** Writes to standard error, and is flushed at exit. *)
val str_formatter : formatter
(** Writes to [stdbuf]. *)
val stdbuf : Buffer.t
(** The buffer of [str_formatter]. *)
val flush_str_formatter : unit -> string
(** Takes out all that [str_formatter] has been given. *)
val get_std_formatter : unit -> formatter
(** This domain's formatter for standard output. *)
val get_err_formatter : unit -> formatter
(** This domain's formatter for standard error. *)
val get_str_formatter : unit -> formatter
(** This domain's [str_formatter]. *)
val get_stdbuf : unit -> Buffer.t
(** This domain's [stdbuf]. *)
val formatter_of_out_channel : out_channel -> formatter
(** A new formatter that writes to a channel. *)
val formatter_of_buffer : Buffer.t -> formatter
(** A new formatter that adds to a buffer; flush it before reading the buffer. *)
val formatter_of_out_functions : formatter_out_functions -> formatter
(** A new formatter that writes through the given functions. *)
val make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter
(** A new formatter from a function that writes a substring and one that flushes. *)
val make_synchronized_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter Domain.DLS.key
(** Like [make_formatter] for each domain, writing only when flushed. *)
val synchronized_formatter_of_out_channel : out_channel -> formatter Domain.DLS.key
(** Like [formatter_of_out_channel] for each domain, writing only when flushed. *)
val pp_set_formatter_out_channel : formatter -> out_channel -> unit
(** Sends further output to a channel. *)
val pp_set_formatter_output_functions : formatter -> (string -> int -> int -> unit) -> (unit -> unit) -> unit
(** Sets the functions that write a substring and flush. *)
val pp_get_formatter_output_functions : formatter -> unit -> (string -> int -> int -> unit) * (unit -> unit)
(** The functions that write a substring and flush. *)
val pp_set_formatter_out_functions : formatter -> formatter_out_functions -> unit
(** Sets all the output functions. *)
val pp_get_formatter_out_functions : formatter -> unit -> formatter_out_functions
(** All the output functions. *)

(** {1 Output as data} *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int
(** One call of an output function. *)
type symbolic_output_buffer
(** A record of such calls. *)

val make_symbolic_output_buffer : unit -> symbolic_output_buffer
(** An empty record. *)
val formatter_of_symbolic_output_buffer : symbolic_output_buffer -> formatter
(** A new formatter that adds to a record. *)
val add_symbolic_output_item : symbolic_output_buffer -> symbolic_output_item -> unit
(** Adds one item. *)
val get_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
(** The items, oldest first. *)
val flush_symbolic_output_buffer : symbolic_output_buffer -> symbolic_output_item list
(** The items, which are then forgotten. *)
val clear_symbolic_output_buffer : symbolic_output_buffer -> unit
(** Forgets the items. *)

(** {1 The same for standard output} *)

val print_string : string -> unit
(** [pp_print_string] on standard output. *)
val print_bytes : bytes -> unit
(** [pp_print_bytes] on standard output. *)
val print_as : int -> string -> unit
(** [pp_print_as] on standard output. *)
val print_int : int -> unit
(** [pp_print_int] on standard output. *)
val print_float : float -> unit
(** [pp_print_float] on standard output. *)
val print_char : char -> unit
(** [pp_print_char] on standard output. *)
val print_bool : bool -> unit
(** [pp_print_bool] on standard output. *)
val open_box : int -> unit
(** [pp_open_box] on standard output. *)
val open_hbox : unit -> unit
(** [pp_open_hbox] on standard output. *)
val open_vbox : int -> unit
(** [pp_open_vbox] on standard output. *)
val open_hvbox : int -> unit
(** [pp_open_hvbox] on standard output. *)
val open_hovbox : int -> unit
(** [pp_open_hovbox] on standard output. *)
val close_box : unit -> unit
(** [pp_close_box] on standard output. *)
val print_space : unit -> unit
(** [pp_print_space] on standard output. *)
val print_cut : unit -> unit
(** [pp_print_cut] on standard output. *)
val print_break : int -> int -> unit
(** [pp_print_break] on standard output. *)
val force_newline : unit -> unit
(** [pp_force_newline] on standard output. *)
val print_if_newline : unit -> unit
(** [pp_print_if_newline] on standard output. *)
val print_flush : unit -> unit
(** [pp_print_flush] on standard output. *)
val print_newline : unit -> unit
(** [pp_print_newline] on standard output. *)
val open_tbox : unit -> unit
(** [pp_open_tbox] on standard output. *)
val close_tbox : unit -> unit
(** [pp_close_tbox] on standard output. *)
val set_tab : unit -> unit
(** [pp_set_tab] on standard output. *)
val print_tab : unit -> unit
(** [pp_print_tab] on standard output. *)
val print_tbreak : int -> int -> unit
(** [pp_print_tbreak] on standard output. *)
val set_margin : int -> unit
(** [pp_set_margin] on standard output. *)
val get_margin : unit -> int
(** [pp_get_margin] on standard output. *)
val set_max_indent : int -> unit
(** [pp_set_max_indent] on standard output. *)
val get_max_indent : unit -> int
(** [pp_get_max_indent] on standard output. *)
val set_geometry : max_indent:int -> margin:int -> unit
(** [pp_set_geometry] on standard output. *)
val safe_set_geometry : max_indent:int -> margin:int -> unit
(** [pp_safe_set_geometry] on standard output. *)
val update_geometry : (geometry -> geometry) -> unit
(** [pp_update_geometry] on standard output. *)
val get_geometry : unit -> geometry
(** [pp_get_geometry] on standard output. *)
val set_max_boxes : int -> unit
(** [pp_set_max_boxes] on standard output. *)
val get_max_boxes : unit -> int
(** [pp_get_max_boxes] on standard output. *)
val over_max_boxes : unit -> bool
(** [pp_over_max_boxes] on standard output. *)
val set_ellipsis_text : string -> unit
(** [pp_set_ellipsis_text] on standard output. *)
val get_ellipsis_text : unit -> string
(** [pp_get_ellipsis_text] on standard output. *)
val open_stag : stag -> unit
(** [pp_open_stag] on standard output. *)
val close_stag : unit -> unit
(** [pp_close_stag] on standard output. *)
val set_tags : bool -> unit
(** [pp_set_tags] on standard output. *)
val set_print_tags : bool -> unit
(** [pp_set_print_tags] on standard output. *)
val set_mark_tags : bool -> unit
(** [pp_set_mark_tags] on standard output. *)
val get_print_tags : unit -> bool
(** [pp_get_print_tags] on standard output. *)
val get_mark_tags : unit -> bool
(** [pp_get_mark_tags] on standard output. *)
val set_formatter_stag_functions : formatter_stag_functions -> unit
(** [pp_set_formatter_stag_functions] on standard output. *)
val get_formatter_stag_functions : unit -> formatter_stag_functions
(** [pp_get_formatter_stag_functions] on standard output. *)
val set_formatter_out_channel : out_channel -> unit
(** [pp_set_formatter_out_channel] on standard output. *)
val set_formatter_output_functions : (string -> int -> int -> unit) -> (unit -> unit) -> unit
(** [pp_set_formatter_output_functions] on standard output. *)
val get_formatter_output_functions : unit -> (string -> int -> int -> unit) * (unit -> unit)
(** [pp_get_formatter_output_functions] on standard output. *)
val set_formatter_out_functions : formatter_out_functions -> unit
(** [pp_set_formatter_out_functions] on standard output. *)
val get_formatter_out_functions : unit -> formatter_out_functions
(** [pp_get_formatter_out_functions] on standard output. *)

val pp_print_substring : pos:int -> len:int -> formatter -> string -> unit [@@since "5.3"]
(** Prints a range of a string. *)

val print_substring : pos:int -> len:int -> string -> unit [@@since "5.3"]
(** The same, on the standard formatter. *)

val pp_print_substring_as : pos:int -> len:int -> formatter -> int -> string -> unit [@@since "5.3"]
(** Prints a range of a string as if it had this width. *)

val print_substring_as : pos:int -> len:int -> int -> string -> unit [@@since "5.3"]
(** The same, on the standard formatter. *)

val format_text : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 [@@since "5.4"]
(** Lets a format's text flow: its spaces and lone newlines become breaks, and its blank lines stay. *)

val kprintf : (string -> 'a) -> ('b, unit, string, 'a) format4 -> 'b [@@removed "use `Format.ksprintf`"]
(** An old name for [Format.ksprintf]. *)

val bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a [@@removed "use `Format.formatter_of_buffer`"]
(** Prints to a buffer through a new formatter, and flushes that. *)

type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
}
[@@removed "use `Format.formatter_stag_functions`"]
(** Like [formatter_stag_functions], for tags that are strings. *)

val pp_set_all_formatter_output_functions : formatter ->
  out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) ->
  spaces:(int -> unit) -> unit
[@@removed "use `Format.pp_set_formatter_out_functions`"]
(** An old form of [pp_set_formatter_out_functions]. *)

val pp_get_all_formatter_output_functions : formatter ->
  unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
[@@removed "use `Format.pp_get_formatter_out_functions`"]
(** An old form of [pp_get_formatter_out_functions]. *)

val pp_open_tag : formatter -> tag -> unit [@@removed "use `Format.pp_open_stag`"]
(** An old form of [pp_open_stag]. *)

val pp_close_tag : formatter -> unit -> unit [@@removed "use `Format.pp_close_stag`"]
(** An old form of [pp_close_stag]. *)

val pp_set_formatter_tag_functions : formatter -> formatter_tag_functions -> unit
[@@removed "use `Format.pp_set_formatter_stag_functions`"]
(** An old form of [pp_set_formatter_stag_functions]. *)

val pp_get_formatter_tag_functions : formatter -> unit -> formatter_tag_functions
[@@removed "use `Format.pp_get_formatter_stag_functions`"]
(** An old form of [pp_get_formatter_stag_functions]. *)

val set_all_formatter_output_functions :
  out:(string -> int -> int -> unit) -> flush:(unit -> unit) -> newline:(unit -> unit) ->
  spaces:(int -> unit) -> unit
[@@removed "use `Format.set_formatter_out_functions`"]
(** An old form of [set_formatter_out_functions]. *)

val get_all_formatter_output_functions :
  unit -> (string -> int -> int -> unit) * (unit -> unit) * (unit -> unit) * (int -> unit)
[@@removed "use `Format.get_formatter_out_functions`"]
(** An old form of [get_formatter_out_functions]. *)

val open_tag : tag -> unit [@@removed "use `Format.open_stag`"]
(** An old form of [open_stag]. *)

val close_tag : unit -> unit [@@removed "use `Format.close_stag`"]
(** An old form of [close_stag]. *)

val set_formatter_tag_functions : formatter_tag_functions -> unit
[@@removed "use `Format.set_formatter_stag_functions`"]
(** An old form of [set_formatter_stag_functions]. *)

val get_formatter_tag_functions : unit -> formatter_tag_functions
[@@removed "use `Format.get_formatter_stag_functions`"]
(** An old form of [get_formatter_stag_functions]. *)

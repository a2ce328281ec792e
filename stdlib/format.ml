module P = Internal_pretty
module F = Internal_format

type stag = ..
type tag = string
type stag += String_tag of tag
type geometry = { max_indent : int; margin : int }

type formatter_out_functions = P.output = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type formatter_stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

type formatter = {
  lines : P.t;
  settings : P.settings;
  mutable reserve : int;  (* between the greatest indentation and the margin *)
  mutable stags : formatter_stag_functions;
  mutable print_tags : bool;
  mutable mark_tags : bool;
  mutable printed_tags : stag list;  (* open, as the program has got so far *)
  mutable marked_tags : stag list;  (* open, as the output has got so far *)
}

(* Text and breaks *)

let pp_print_as ppf width s = P.text ppf.lines width s
let pp_print_string ppf s = pp_print_as ppf (String.length s) s
let pp_print_substring_as ~pos ~len ppf width s = P.part ppf.lines width s pos len
let pp_print_substring ~pos ~len ppf s = pp_print_substring_as ~pos ~len ppf len s
let pp_print_bytes ppf b = pp_print_string ppf (Bytes.to_string b)
let pp_print_int ppf n = pp_print_string ppf (string_of_int n)
let pp_print_float ppf x = pp_print_string ppf (string_of_float x)
let pp_print_char ppf c = pp_print_string ppf (F.char c)
let pp_print_bool ppf b = pp_print_string ppf (string_of_bool b)
let pp_print_nothing _ () = ()
let pp_print_custom_break ppf ~fits ~breaks = P.break ppf.lines ~fits ~breaks
let[@inline never] pp_print_break ppf spaces offset = P.break ppf.lines ~fits:("", spaces, "") ~breaks:("", offset, "")
let pp_print_space ppf () = pp_print_break ppf 1 0
let pp_print_cut ppf () = pp_print_break ppf 0 0
let pp_force_newline ppf () = P.newline ppf.lines
let pp_print_if_newline ppf () = P.if_newline ppf.lines

(* Boxes *)

let pp_open_box ppf indent = P.open_box ppf.lines Structural indent
let pp_open_hbox ppf () = P.open_box ppf.lines Horizontal 0
let pp_open_vbox ppf indent = P.open_box ppf.lines Vertical indent
let pp_open_hvbox ppf indent = P.open_box ppf.lines All_or_none indent
let pp_open_hovbox ppf indent = P.open_box ppf.lines Packed indent
let pp_close_box ppf () = P.close_box ppf.lines
let pp_open_tbox ppf () = P.open_table ppf.lines
let pp_close_tbox ppf () = P.close_table ppf.lines
let pp_set_tab ppf () = P.set_tab ppf.lines
let pp_print_tbreak ppf spaces offset = P.tab ppf.lines spaces offset
let pp_print_tab ppf () = pp_print_tbreak ppf 0 0

(* Tags *)

let write (settings : P.settings) s = settings.output.out_string s 0 (String.length s)

let pp_open_stag ppf tag =
  if ppf.print_tags then begin
    ppf.printed_tags <- tag :: ppf.printed_tags;
    ppf.stags.print_open_stag tag
  end;
  if ppf.mark_tags then
    P.mark ppf.lines (fun () ->
      write ppf.settings (ppf.stags.mark_open_stag tag);
      ppf.marked_tags <- tag :: ppf.marked_tags)

let[@inline never] pp_close_stag ppf () =
  if ppf.mark_tags then
    P.mark ppf.lines (fun () ->
      match ppf.marked_tags with
      | [] -> ()
      | tag :: outer -> ppf.marked_tags <- outer; write ppf.settings (ppf.stags.mark_close_stag tag));
  match ppf.printed_tags with
  | tag :: outer when ppf.print_tags -> ppf.printed_tags <- outer; ppf.stags.print_close_stag tag
  | _ -> ()

let pp_set_print_tags ppf on = ppf.print_tags <- on
let pp_set_mark_tags ppf on = ppf.mark_tags <- on
let pp_set_tags ppf on = ppf.print_tags <- on; ppf.mark_tags <- on
let pp_get_print_tags ppf () = ppf.print_tags
let pp_get_mark_tags ppf () = ppf.mark_tags
let pp_set_formatter_stag_functions ppf stags = ppf.stags <- stags
let pp_get_formatter_stag_functions ppf () = ppf.stags

(* Flushing *)

let restart ppf =
  ppf.printed_tags <- [];
  ppf.marked_tags <- [];
  P.reset ppf.lines

let[@inline never] finish ppf ~newline =
  List.iter (fun _ -> pp_close_stag ppf ()) ppf.printed_tags;
  P.drain ppf.lines;
  if newline then ppf.settings.output.out_newline ();
  restart ppf

let pp_print_flush ppf () = finish ppf ~newline:false; ppf.settings.output.out_flush ()
let pp_print_newline ppf () = finish ppf ~newline:true; ppf.settings.output.out_flush ()

(* Settings *)

let pp_infinity = P.unbounded
let pp_get_margin ppf () = ppf.settings.margin
let pp_get_max_indent ppf () = ppf.settings.max_indent

let pp_set_max_indent ppf n =
  if n > 1 && n < ppf.settings.margin then begin
    ppf.settings.max_indent <- n;
    ppf.reserve <- ppf.settings.margin - n;
    restart ppf
  end

let pp_set_margin ppf n =
  if n >= 1 then begin
    let margin = Int.min n (pp_infinity - 1) and indent = ppf.settings.max_indent in
    ppf.settings.margin <- margin;
    pp_set_max_indent ppf (if indent <= margin then indent else Int.max (margin - ppf.reserve) (margin / 2))
  end

let flaw { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else if margin >= pp_infinity then Some "margin >= pp_infinity"
  else None

let check_geometry geometry = Option.is_none (flaw geometry)
let pp_get_geometry ppf () = { max_indent = ppf.settings.max_indent; margin = ppf.settings.margin }
let adopt ppf { max_indent; margin } = pp_set_margin ppf margin; pp_set_max_indent ppf max_indent
let pp_update_geometry ppf change = adopt ppf (change (pp_get_geometry ppf ()))

let pp_set_geometry ppf ~max_indent ~margin =
  match flaw { max_indent; margin } with
  | Some why -> invalid_arg ("Format.pp_set_geometry: " ^ why)
  | None -> adopt ppf { max_indent; margin }

let pp_safe_set_geometry ppf ~max_indent ~margin =
  if check_geometry { max_indent; margin } then adopt ppf { max_indent; margin }

let pp_set_max_boxes ppf n = if n > 1 then ppf.settings.max_boxes <- n
let pp_get_max_boxes ppf () = ppf.settings.max_boxes
let pp_over_max_boxes ppf () = P.too_deep ppf.lines
let pp_set_ellipsis_text ppf s = ppf.settings.ellipsis <- s
let pp_get_ellipsis_text ppf () = ppf.settings.ellipsis

(* Destinations *)

let blanks = String.make 80 ' '

(* Line ends and spaces go through whichever [out_string] is current by then. *)
let plain_output (settings : P.settings) out_string out_flush =
  let rec out_spaces n =
    if n > 0 then begin
      settings.output.out_string blanks 0 (Int.min n (String.length blanks));
      out_spaces (n - String.length blanks)
    end
  in
  { out_string; out_flush; out_newline = (fun () -> write settings "\n"); out_spaces; out_indent = out_spaces }

let pp_set_formatter_out_functions ppf output = ppf.settings.output <- output
let pp_get_formatter_out_functions ppf () = ppf.settings.output

let pp_set_formatter_output_functions ppf out_string out_flush =
  ppf.settings.output <- { ppf.settings.output with out_string; out_flush }

let pp_get_formatter_output_functions ppf () = (ppf.settings.output.out_string, ppf.settings.output.out_flush)

let pp_set_formatter_out_channel ppf channel =
  ppf.settings.output <- plain_output ppf.settings (output_substring channel) (fun () -> flush channel)

let html_like =
  let marker opening = function String_tag name -> opening ^ name ^ ">" | _ -> "" in
  { mark_open_stag = marker "<"; mark_close_stag = marker "</"; print_open_stag = ignore; print_close_stag = ignore }

let formatter_of_out_functions output =
  let settings = { P.output; margin = 78; max_indent = 68; max_boxes = max_int; ellipsis = "." } in
  { lines = P.create settings; settings; reserve = settings.margin - settings.max_indent; stags = html_like;
    print_tags = false; mark_tags = false; printed_tags = []; marked_tags = [] }

let[@inline never] make_formatter out_string out_flush =
  let ppf = formatter_of_out_functions { out_string; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore } in
  ppf.settings.output <- plain_output ppf.settings out_string out_flush;
  ppf

let formatter_of_out_channel channel = make_formatter (output_substring channel) (fun () -> flush channel)
let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore

let[@inline never] to_string print =
  let buffer = Buffer.create 64 in
  let ppf = formatter_of_buffer buffer in
  print ppf;
  finish ppf ~newline:false;
  Buffer.contents buffer

(* The standard formatters. Every other domain has its own, which hands over its
   text only when it is flushed, so that lines from two domains do not mix. *)

let batched_formatter out_string out_flush =
  let batch = Buffer.create 256 in
  make_formatter (Buffer.add_substring batch) (fun () ->
    let text = Buffer.contents batch in
    Buffer.clear batch;
    out_string text 0 (String.length text);
    out_flush ())

let make_synchronized_formatter out_string out_flush = Domain.DLS.new_key (fun () -> batched_formatter out_string out_flush)

let synchronized_formatter_of_out_channel channel =
  make_synchronized_formatter (output_substring channel) (fun () -> flush channel)

let standard channel =
  let ppf = formatter_of_out_channel channel in
  at_exit (pp_print_flush ppf);
  ppf

let per_domain main make =
  let key = Domain.DLS.new_key make in
  fun () -> if Domain.is_main_domain () then main else Domain.DLS.get key

let for_other_domain channel () =
  let ppf = batched_formatter (output_substring channel) (fun () -> flush channel) in
  Domain.at_exit (pp_print_flush ppf);
  ppf

let std_formatter = standard stdout
let err_formatter = standard stderr
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf
let get_std_formatter = per_domain std_formatter (for_other_domain stdout)
let get_err_formatter = per_domain err_formatter (for_other_domain stderr)
let get_stdbuf = per_domain stdbuf (fun () -> Buffer.create 512)
let get_str_formatter = per_domain str_formatter (fun () -> formatter_of_buffer (get_stdbuf ()))

let flush_str_formatter () =
  let buffer = get_stdbuf () in
  finish (get_str_formatter ()) ~newline:false;
  let text = Buffer.contents buffer in
  Buffer.reset buffer;
  text

(* Symbolic output *)

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

type symbolic_output_buffer = symbolic_output_item list ref (* latest first *)

let make_symbolic_output_buffer () = ref []
let clear_symbolic_output_buffer items = items := []
let get_symbolic_output_buffer items = List.rev !items
let add_symbolic_output_item items item = items := item :: !items

let flush_symbolic_output_buffer items =
  let all = get_symbolic_output_buffer items in
  items := [];
  all

let formatter_of_symbolic_output_buffer items =
  let add = add_symbolic_output_item items in
  formatter_of_out_functions
    { out_string = (fun s start length -> add (Output_string (String.sub s start length)));
      out_flush = (fun () -> add Output_flush);
      out_newline = (fun () -> add Output_newline);
      out_spaces = (fun n -> add (Output_spaces n));
      out_indent = (fun n -> add (Output_indent n)) }

(* Printers for common types *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print ppf collection =
  let first = ref true in
  iter (fun x -> if !first then first := false else pp_sep ppf (); print ppf x) collection

let pp_print_list ?pp_sep print ppf items = pp_print_iter ?pp_sep List.iter print ppf items
let pp_print_array ?pp_sep print ppf items = pp_print_iter ?pp_sep Array.iter print ppf items
let pp_print_seq ?pp_sep print ppf items = pp_print_iter ?pp_sep Seq.iter print ppf items
let pp_print_option ?(none = pp_print_nothing) some ppf = function None -> none ppf () | Some x -> some ppf x
let pp_print_result ~ok ~error ppf = function Ok x -> ok ppf x | Error e -> error ppf e
let pp_print_either ~left ~right ppf = function Either.Left x -> left ppf x | Either.Right y -> right ppf y

let pp_print_text ppf text =
  let start = ref 0 in
  let word_until i = pp_print_string ppf (String.sub text !start (i - !start)); start := i + 1 in
  String.iteri
    (fun i -> function
      | ' ' -> word_until i; pp_print_space ppf ()
      | '\n' -> word_until i; pp_force_newline ppf ()
      | _ -> ())
    text;
  if !start < String.length text then word_until (String.length text)

(* Format strings *)

(* Opens a box from a description such as "hov 2". *)
let open_described ppf description =
  let length = String.length description in
  let rec past wanted i = if i < length && wanted description.[i] then past wanted (i + 1) else i in
  let blank c = c = ' ' || c = '\t' in
  let name_start = past blank 0 in
  let name_end = past (fun c -> c >= 'a' && c <= 'z') name_start in
  let number = String.trim (String.sub description name_end (length - name_end)) in
  let invalid () = failwith ("invalid box description " ^ F.quote_string description) in
  let box : P.box =
    match String.sub description name_start (name_end - name_start) with
    | "" | "b" -> Structural
    | "h" -> Horizontal
    | "v" -> Vertical
    | "hv" -> All_or_none
    | "hov" -> Packed
    | _ -> invalid ()
  in
  match if number = "" then Some 0 else int_of_string_opt number with
  | Some indent -> P.open_box ppf.lines box indent
  | None -> invalid ()

let obey ppf directive a b =
  match directive.[1] with
  | ']' -> pp_close_box ppf ()
  | '}' -> pp_close_stag ppf ()
  | ' ' | ',' | ';' -> pp_print_break ppf a b
  | '\n' -> pp_force_newline ppf ()
  | '.' -> pp_print_newline ppf ()
  | '?' -> pp_print_flush ppf ()
  | '<' when directive <> "@<" -> ()
  | ('@' | '%') as c -> pp_print_char ppf c
  | _ -> pp_print_string ppf directive

let[@inline never] rec output ppf (items : F.item list) =
  match items with
  | [] -> ()
  | Layout (size, width, _) :: String s :: rest when size.[1] = '<' && size <> "@<" -> pp_print_as ppf width s; output ppf rest
  | item :: rest ->
    (match item with
     | String s -> pp_print_string ppf s
     | Call printer -> ignore (printer (F.cast ppf))
     | Flushed -> pp_print_flush ppf ()
     | Layout (directive, a, b) -> obey ppf directive a b
     | Opened ("@[", inner) -> open_described ppf (description inner)
     | Opened (_, inner) -> pp_open_stag ppf (String_tag (description inner)));
    output ppf rest

(* The text between the angle brackets. *)
and description items =
  let text = match items with [] -> "<>" | [ String s ] -> s | _ -> to_string (fun ppf -> output ppf items) in
  String.sub text 1 (String.length text - 2)

(* In [sprintf], printers give strings instead of printing. *)
let rec with_strings items =
  List.map
    (function
      | F.Call printer -> F.String (F.cast (printer (F.cast ())))
      | Opened (opening, inner) -> Opened (opening, with_strings inner)
      | item -> item)
    items

let kfprintf k ppf format = F.collect (fun items -> output ppf items; k ppf) format
let ikfprintf k ppf format = F.discard (fun () -> k ppf) format
let kdprintf k format = F.collect (fun items -> k (fun ppf -> output ppf items)) format
let kasprintf k format = F.collect (fun items -> k (to_string (fun ppf -> output ppf items))) format
let ksprintf k format = F.collect (fun items -> k (to_string (fun ppf -> output ppf (with_strings items)))) format
let fprintf ppf format = F.collect (output ppf) format
let printf format = F.collect (fun items -> output (get_std_formatter ()) items) format
let eprintf format = F.collect (fun items -> output (get_err_formatter ()) items) format
let ifprintf _ format = F.discard ignore format
let dprintf format = kdprintf Fun.id format
let asprintf format = kasprintf Fun.id format
let sprintf format = ksprintf Fun.id format

(* Cuts a format's text into words, and the gaps between them into breaks. *)
let rec flowing text i : F.piece list =
  let rec past wanted i = if i < String.length text && wanted text.[i] then past wanted (i + 1) else i in
  let blank c = c = ' ' || c = '\n' in
  if i = String.length text then []
  else
    let stop = past (fun c -> blank c = blank text.[i]) i in
    let run = String.sub text i (stop - i) in
    let pieces =
      match String.split_on_char '\n' run with
      | _ when not (blank text.[i]) -> [ F.Text run ]
      | ([ _ ] | [ _; _ ]) as lines -> [ Directive ("@;", Int.max 1 (String.length (String.concat "" lines)), 0) ]
      | lines -> List.map (fun _ -> F.Directive ("@\n", 0, 0)) (List.tl lines)
    in
    pieces @ flowing text stop

let format_text (format : ('a, 'b, 'c, 'd, 'e, 'f) format6) : ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  let flow = function F.Text text -> flowing text 0 | piece -> [ piece ] in
  F.cast (List.concat_map flow (F.pieces_of format), string_of_format format)

(* The same for standard output *)

let print_string s = pp_print_string (get_std_formatter ()) s
let print_substring ~pos ~len s = pp_print_substring ~pos ~len (get_std_formatter ()) s
let print_substring_as ~pos ~len width s = pp_print_substring_as ~pos ~len (get_std_formatter ()) width s
let print_bytes b = pp_print_bytes (get_std_formatter ()) b
let print_as width s = pp_print_as (get_std_formatter ()) width s
let print_int n = pp_print_int (get_std_formatter ()) n
let print_float x = pp_print_float (get_std_formatter ()) x
let print_char c = pp_print_char (get_std_formatter ()) c
let print_bool b = pp_print_bool (get_std_formatter ()) b
let open_box n = pp_open_box (get_std_formatter ()) n
let open_hbox () = pp_open_hbox (get_std_formatter ()) ()
let open_vbox n = pp_open_vbox (get_std_formatter ()) n
let open_hvbox n = pp_open_hvbox (get_std_formatter ()) n
let open_hovbox n = pp_open_hovbox (get_std_formatter ()) n
let close_box () = pp_close_box (get_std_formatter ()) ()
let print_space () = pp_print_space (get_std_formatter ()) ()
let print_cut () = pp_print_cut (get_std_formatter ()) ()
let print_break spaces offset = pp_print_break (get_std_formatter ()) spaces offset
let force_newline () = pp_force_newline (get_std_formatter ()) ()
let print_if_newline () = pp_print_if_newline (get_std_formatter ()) ()
let print_flush () = pp_print_flush (get_std_formatter ()) ()
let print_newline () = pp_print_newline (get_std_formatter ()) ()
let open_tbox () = pp_open_tbox (get_std_formatter ()) ()
let close_tbox () = pp_close_tbox (get_std_formatter ()) ()
let set_tab () = pp_set_tab (get_std_formatter ()) ()
let print_tab () = pp_print_tab (get_std_formatter ()) ()
let print_tbreak spaces offset = pp_print_tbreak (get_std_formatter ()) spaces offset
let set_margin n = pp_set_margin (get_std_formatter ()) n
let get_margin () = pp_get_margin (get_std_formatter ()) ()
let set_max_indent n = pp_set_max_indent (get_std_formatter ()) n
let get_max_indent () = pp_get_max_indent (get_std_formatter ()) ()
let set_geometry ~max_indent ~margin = pp_set_geometry (get_std_formatter ()) ~max_indent ~margin
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry (get_std_formatter ()) ~max_indent ~margin
let update_geometry change = pp_update_geometry (get_std_formatter ()) change
let get_geometry () = pp_get_geometry (get_std_formatter ()) ()
let set_max_boxes n = pp_set_max_boxes (get_std_formatter ()) n
let get_max_boxes () = pp_get_max_boxes (get_std_formatter ()) ()
let over_max_boxes () = pp_over_max_boxes (get_std_formatter ()) ()
let set_ellipsis_text s = pp_set_ellipsis_text (get_std_formatter ()) s
let get_ellipsis_text () = pp_get_ellipsis_text (get_std_formatter ()) ()
let open_stag tag = pp_open_stag (get_std_formatter ()) tag
let close_stag () = pp_close_stag (get_std_formatter ()) ()
let set_tags b = pp_set_tags (get_std_formatter ()) b
let set_print_tags b = pp_set_print_tags (get_std_formatter ()) b
let set_mark_tags b = pp_set_mark_tags (get_std_formatter ()) b
let get_print_tags () = pp_get_print_tags (get_std_formatter ()) ()
let get_mark_tags () = pp_get_mark_tags (get_std_formatter ()) ()
let set_formatter_stag_functions functions = pp_set_formatter_stag_functions (get_std_formatter ()) functions
let get_formatter_stag_functions () = pp_get_formatter_stag_functions (get_std_formatter ()) ()
let set_formatter_out_channel channel = pp_set_formatter_out_channel (get_std_formatter ()) channel
let set_formatter_output_functions write flush = pp_set_formatter_output_functions (get_std_formatter ()) write flush
let get_formatter_output_functions () = pp_get_formatter_output_functions (get_std_formatter ()) ()
let set_formatter_out_functions functions = pp_set_formatter_out_functions (get_std_formatter ()) functions
let get_formatter_out_functions () = pp_get_formatter_out_functions (get_std_formatter ()) ()

(* What OCaml 5 removed *)

let kprintf = ksprintf
let bprintf buffer format = kfprintf (fun ppf -> finish ppf ~newline:false) (formatter_of_buffer buffer) format

let pp_set_all_formatter_output_functions ppf ~out ~flush ~newline ~spaces =
  ppf.settings.output <-
    { ppf.settings.output with out_string = out; out_flush = flush; out_newline = newline; out_spaces = spaces }

let pp_get_all_formatter_output_functions ppf () =
  let { out_string; out_flush; out_newline; out_spaces; _ } = ppf.settings.output in
  (out_string, out_flush, out_newline, out_spaces)

type formatter_tag_functions = {
  mark_open_tag : tag -> string;
  mark_close_tag : tag -> string;
  print_open_tag : tag -> unit;
  print_close_tag : tag -> unit;
}

let pp_open_tag ppf name = pp_open_stag ppf (String_tag name)
let pp_close_tag = pp_close_stag

let pp_set_formatter_tag_functions ppf tags =
  let on_name f otherwise = function String_tag name -> f name | _ -> otherwise in
  ppf.stags <-
    { mark_open_stag = on_name tags.mark_open_tag ""; mark_close_stag = on_name tags.mark_close_tag "";
      print_open_stag = on_name tags.print_open_tag (); print_close_stag = on_name tags.print_close_tag () }

let pp_get_formatter_tag_functions { stags; _ } () =
  let by_name f name = f (String_tag name) in
  { mark_open_tag = by_name stags.mark_open_stag; mark_close_tag = by_name stags.mark_close_stag;
    print_open_tag = by_name stags.print_open_stag; print_close_tag = by_name stags.print_close_stag }

let set_all_formatter_output_functions ~out = pp_set_all_formatter_output_functions (get_std_formatter ()) ~out
let get_all_formatter_output_functions () = pp_get_all_formatter_output_functions (get_std_formatter ()) ()
let open_tag name = pp_open_tag (get_std_formatter ()) name
let close_tag = close_stag
let set_formatter_tag_functions tags = pp_set_formatter_tag_functions (get_std_formatter ()) tags
let get_formatter_tag_functions () = pp_get_formatter_tag_functions (get_std_formatter ()) ()

type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = string -> unit

exception Help of string
exception Bad of string

(* These two stop the parse, which then adds the program's name and the help. *)
exception Mistake of string
exception Help_wanted

let find options key =
  List.find_map (fun (name, spec, _) -> if name = key then Some spec else None) options

let split_at i text = (String.sub text 0 i, String.sub text (i + 1) (String.length text - i - 1))

(* Help *)

let with_help options =
  let missing key =
    if Option.is_some (find options key) then []
    else [ (key, Unit (fun () -> raise Help_wanted), " Display this list of options") ]
  in
  options @ missing "-help" @ missing "--help"

let choices before separator after = function
  | [] -> "<none>"
  | words -> before ^ String.concat separator words ^ after

let usage_string options message =
  let line (key, spec, doc) =
    let value = match spec with Symbol (words, _) -> choices "{" "|" "}" words | _ -> "" in
    if doc = "" then "" else "  " ^ key ^ " " ^ value ^ doc ^ "\n"
  in
  String.concat "" (message :: "\n" :: List.map line (with_help options))

let usage options message = prerr_string (usage_string options message)

(* Splits a help text into the name of the option's value, with the gap after it, and the rest. *)
let value_and_text doc =
  let rec after_spaces i =
    if i < String.length doc && doc.[i] = ' ' then after_spaces (i + 1) else i
  in
  let doc, gap =
    match String.index_opt doc '\t' with
    | Some tab -> (String.mapi (fun i c -> if i = tab then ' ' else c) doc, Some tab)
    | None -> (doc, String.index_opt doc ' ')
  in
  let start = match gap with Some i -> after_spaces (i + 1) | None -> String.length doc in
  (String.sub doc 0 start, String.sub doc start (String.length doc - start))

let align ?(limit = max_int) options =
  let options = with_help options in
  let width (key, spec, doc) =
    match spec with
    | Symbol _ -> String.length key
    | _ -> String.length key + String.length (fst (value_and_text doc))
  in
  let column = min limit (List.fold_left max 0 (List.map width options)) in
  let spaces count = String.make (max count 0) ' ' in
  let aligned ((key, spec, doc) as option) =
    let value, text = value_and_text doc in
    match spec with
    | _ when doc = "" -> option
    | Symbol _ ->
      (key, spec, "\n" ^ spaces (max 0 (column - String.length value) + 3) ^ value ^ text)
    | _ -> (key, spec, value ^ spaces (column - width option) ^ text)
  in
  List.map aligned options

(* Parsing *)

(* Does what the option at [!current] says, and leaves [current] on the last word that it used.
   [attached] is the value that followed an equals sign. *)
let apply_option ~expand current argv spec attached =
  let word = !argv.(!current) in
  let wrong value expected =
    raise (Mistake ("wrong argument '" ^ value ^ "'; option '" ^ word ^ "' expects " ^ expected))
  in
  let no_value () = Option.iter (fun value -> wrong value "no argument") attached in
  let with_value expected read use =
    let value =
      match attached with
      | Some value -> value
      | None when !current + 1 < Array.length !argv -> !argv.(!current + 1)
      | None -> raise (Mistake ("option '" ^ word ^ "' needs an argument"))
    in
    (match read value with Some x -> use x | None -> wrong value expected);
    if attached = None then incr current
  in
  let with_word use = with_value "a word" Option.some use in
  let words_left () = Array.length !argv - !current - 1 in
  let rec apply = function
    | Unit f -> no_value (); f ()
    | Set cell -> no_value (); cell := true
    | Clear cell -> no_value (); cell := false
    | Bool f -> with_value "a boolean" bool_of_string_opt f
    | String f -> with_word f
    | Int f -> with_value "an integer" int_of_string_opt f
    | Float f -> with_value "a float" float_of_string_opt f
    | Set_string cell -> apply (String (( := ) cell))
    | Set_int cell -> apply (Int (( := ) cell))
    | Set_float cell -> apply (Float (( := ) cell))
    | Symbol (words, f) ->
      with_value ("one of: " ^ choices "" " " "" words) (fun w -> List.find_opt (( = ) w) words) f
    | Tuple specs -> no_value (); List.iter apply specs
    | Rest f ->
      no_value ();
      while words_left () > 0 do with_word f done
    | Rest_all f ->
      no_value ();
      let rest = Array.sub !argv (!current + 1) (words_left ()) in
      current := !current + Array.length rest;
      f (Array.to_list rest)
    | Expand _ when not expand ->
      invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic"
    | Expand f ->
      let added = ref [||] in
      with_word (fun value -> added := f value);
      let read = Array.sub !argv 0 (!current + 1) in
      argv := Array.concat [ read; !added; Array.sub !argv (!current + 1) (words_left ()) ]
  in
  apply spec

let apply_word ~expand current argv options anonymous =
  let word = !argv.(!current) in
  let unknown key =
    if key = "-help" || key = "--help" then raise Help_wanted
    else raise (Mistake ("unknown option '" ^ key ^ "'"))
  in
  if not (String.starts_with ~prefix:"-" word) then anonymous word
  else
    match (find options word, String.index_opt word '=') with
    | Some spec, _ -> apply_option ~expand current argv spec None
    | None, None -> unknown word
    | None, Some equals -> (
      let key, value = split_at equals word in
      match find options key with
      | Some spec -> apply_option ~expand current argv spec (Some value)
      | None -> unknown word)

let parse_words ~expand current argv options anonymous message =
  let first = !current in
  incr current;
  try
    while !current < Array.length !argv do
      apply_word ~expand current argv !options anonymous;
      incr current
    done
  with
  | Help_wanted -> raise (Help (usage_string !options message))
  | Mistake complaint | Bad complaint ->
    raise (Bad (!argv.(first) ^ ": " ^ complaint ^ ".\n" ^ usage_string !options message))

let current = ref 0
let parse_and_expand_argv_dynamic current argv = parse_words ~expand:true current argv

let parse_argv_dynamic ?(current = current) argv options anonymous message =
  parse_words ~expand:false current (ref argv) options anonymous message

let parse_argv ?current argv options anonymous message =
  parse_argv_dynamic ?current argv (ref options) anonymous message

let or_exit parse =
  try parse () with
  | Bad text -> prerr_string text; exit 2
  | Help text -> print_string text; exit 0

let parse_dynamic options anonymous message =
  or_exit (fun () -> parse_argv_dynamic Sys.argv options anonymous message)

let parse options anonymous message = parse_dynamic (ref options) anonymous message

let parse_expand options anonymous message =
  or_exit (fun () ->
      parse_and_expand_argv_dynamic (ref !current) (ref Sys.argv) (ref options) anonymous message)

(* Files of arguments *)

let read_ended_by terminator path =
  let text = In_channel.with_open_bin path In_channel.input_all in
  match List.rev (String.split_on_char terminator text) with
  | "" :: words | words -> Array.of_list (List.rev words)

let without_return line =
  if String.ends_with ~suffix:"\r" line then String.sub line 0 (String.length line - 1) else line

let read_arg path = Array.map without_return (read_ended_by '\n' path)
let read_arg0 path = read_ended_by '\000' path

let write_ended_by terminator path words =
  Out_channel.with_open_bin path (fun oc ->
      Array.iter (fun word -> output_string oc word; output_char oc terminator) words)

let write_arg path words = write_ended_by '\n' path words
let write_arg0 path words = write_ended_by '\000' path words

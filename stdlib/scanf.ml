(* The compiler turns most calls with a literal format into direct calls of
   Internal_scan. This code goes through the pieces of any other format. *)

open Internal_format
module S = Internal_scan

module Scanning = struct
  type in_channel = S.source
  type scanbuf = in_channel
  type file_name = string

  let stdin = S.stdin
  let from_string = S.of_string
  let from_function = S.of_function
  let from_channel channel = S.of_channel ~name:"unnamed Stdlib input channel" ~close_at_end:false channel
  let open_with opener name = if name = "-" then stdin else S.of_channel ~name ~close_at_end:true (opener name)
  let open_in_bin name = open_with open_in_bin name
  let open_in name = open_with open_in name
  let from_file = open_in
  let from_file_bin = open_in_bin
  let close_in = S.close
  let end_of_input = S.at_end
  let beginning_of_input = S.at_start
  let name_of_input = S.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

exception Scan_failure = S.Scan_failure

let no_stop = -1
let plain letter = { style = Char.code letter; width = 0; precision = 0 }

(* Makes a format of some text, provided that it has the type of [model]. *)
let checked_format text model model_text =
  let pieces = Internal_format_reader.pieces text in
  if digest pieces <> digest model then
    failwith ("bad input: format type mismatch between " ^ quote_string text ^ " and " ^ quote_string model_text);
  (pieces, text)

let value source c : any =
  match letter c with
  | 'S' -> cast (S.quoted_string source c no_stop)
  | 'c' -> cast (S.char source c no_stop)
  | 'C' -> cast (S.quoted_char source c no_stop)
  | 'B' -> cast (S.bool source c no_stop)
  | 'f' | 'e' | 'E' | 'g' | 'G' -> cast (S.float source c no_stop)
  | 'F' -> cast (S.float_literal source c no_stop)
  | 'h' | 'H' -> cast (S.hex_float source c no_stop)
  | 'n' | 'l' | 'N' -> cast (S.count source c no_stop)
  | ('a' | 't') as printer -> invalid_arg ("scanf: bad conversion \"%" ^ char printer ^ "\"")
  | _ when has c size32 -> cast (S.int32 source c no_stop)
  | _ when has c size64 -> cast (S.int64 source c no_stop)
  | _ when has c size_native -> cast (S.nativeint source c no_stop)
  | _ when c.style land lnot skip = Char.code 'd' -> cast (S.decimal source c no_stop)
  | _ -> cast (S.int source c no_stop)

(* After a string or a set, the character that follows an [@] ends the token. *)
let stop_of pieces =
  let split text rest = (Char.code text.[1], Text (String.sub text 2 (String.length text - 2)) :: rest) in
  match pieces with
  | Directive (text, _, _) :: rest -> split text rest
  | Opening (text, inner) :: rest -> split text (inner @ rest)
  | _ -> (no_stop, pieces)

(* Returns the values that the pieces read, last first. *)
let rec scan source readers (values : any list) pieces =
  let add c value = if has c skip then values else value :: values in
  match pieces with
  | [] -> values
  | (Text text | Directive (text, _, _)) :: rest -> S.text source text; scan source readers values rest
  | Opening (text, inner) :: rest -> S.text source text; scan source readers values (inner @ rest)
  | Flush :: rest -> S.finished source; scan source readers values rest
  | Set (c, bits) :: rest ->
    let stop, rest = stop_of rest in
    scan source readers (add c (cast (S.set bits source c stop))) rest
  | Conversion c :: rest when letter c = 's' ->
    let stop, rest = stop_of rest in
    scan source readers (add c (cast (S.string source c stop))) rest
  | Conversion c :: rest when letter c = 'r' -> scan source (List.tl readers) (add c (List.hd readers source)) rest
  | Conversion c :: rest -> scan source readers (add c (value source c)) rest
  | Nested (c, model) :: rest ->
    let text = S.quoted_string source c no_stop in
    let format = try checked_format text model (digest model) with Failure why -> S.fail source why in
    scan source readers (add c (cast format)) (if letter c = '(' then fst format @ rest else rest)

let rec count_readers count = function
  | [] -> count
  | Conversion c :: rest when letter c = 'r' -> count_readers (count + 1) rest
  | Nested (c, inner) :: rest when letter c = '(' -> count_readers (count_readers count inner) rest
  | Opening (_, inner) :: rest -> count_readers (count_readers count inner) rest
  | _ :: rest -> count_readers count rest

let rec apply (f : any) : any list -> any = function
  | [] -> f
  | last :: earlier -> (cast (apply f earlier) : any -> any) last

(* Takes the format's readers and then the receiver, and scans. *)
let[@inline never] run source ~(wrap : any -> any) ~(failed : S.source -> exn -> any) format =
  let rec take missing readers (argument : any) : any =
    if missing > 0 then cast (take (missing - 1) ((cast argument : S.source -> any) :: readers))
    else
      match scan source (List.rev readers) [] (pieces_of format) with
      | values -> wrap (apply argument values)
      | exception ((Scan_failure _ | Failure _ | End_of_file) as failure) -> failed source (S.cause source failure)
      | exception Invalid_argument why -> invalid_arg (why ^ " in format " ^ quote_string (string_of_format format))
  in
  cast (take (count_readers 0 (pieces_of format)) [])

let kscanf source failed format = run source ~wrap:Fun.id ~failed:(cast failed) format
let bscanf source format = kscanf source (fun source failure -> raise (S.located source failure)) format
let bscanf_opt source format = run source ~wrap:(fun result -> cast (Some result)) ~failed:(fun _ _ -> cast None) format
let ksscanf text failed format = kscanf (S.of_string text) failed format
let sscanf text format = bscanf (S.of_string text) format
let sscanf_opt text format = bscanf_opt (S.of_string text) format
let scanf format = bscanf S.stdin format
let scanf_opt format = bscanf_opt S.stdin format

let format_from_string text model =
  try cast (checked_format text (pieces_of model) (string_of_format model))
  with Failure why -> raise (Scan_failure why)

let bscanf_format source model k = k (format_from_string (S.quoted_string source (plain 'S') no_stop) model)
let sscanf_format text model k = bscanf_format (S.of_string text) model k

let unescaped text =
  let source = S.of_string ("\"" ^ text ^ "\"") in
  let value = S.quoted_string source (plain 'S') no_stop in
  S.finished source;
  value

(* A source reads ahead, so each channel must keep the one that it was first given. *)
let sources = ref []

let source_of channel =
  if not (List.mem_assq channel !sources) then sources := (channel, Scanning.from_channel channel) :: !sources;
  List.assq channel !sources

let fscanf channel format = bscanf (source_of channel) format
let kfscanf channel failed format = kscanf (source_of channel) failed format

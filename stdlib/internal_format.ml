type conversion = { style : int; width : int; precision : int }

type piece =
  | Flush
  | Text of string
  | Conversion of conversion
  | Set of conversion * string
  | Nested of conversion * piece list
  | Directive of string * int * int
  | Opening of string * piece list

let left = 0x100
let zeros = 0x200
let plus = 0x400
let space = 0x800
let alternate = 0x1000
let skip = 0x2000
let has_width = 0x4000
let has_precision = 0x8000
let width_argument = 0x10000
let precision_argument = 0x20000
let size32 = 0x40000
let size64 = 0x80000
let size_native = 0x100000
let has c flags = c.style land flags <> 0
let letter c = Char.unsafe_chr (c.style land 0xFF)

type any

external cast : 'a -> 'b = "%identity"

let pieces_of format = fst (cast format : piece list * string)

let rec digest pieces = String.concat "" (List.map digest_piece pieces)

and digest_piece = function
  | Flush | Text _ | Directive _ -> ""
  | Opening (_, inner) -> digest inner
  | Nested (c, inner) when has c skip -> if letter c = '(' then digest inner else ""
  | Nested (c, inner) -> if letter c = '(' then "%(" ^ digest inner ^ "%)" else "%{" ^ digest inner ^ "%}"
  | (Conversion c | Set (c, _)) when has c skip -> if letter c = 'r' then "%_r" else ""
  | Conversion c | Set (c, _) ->
    (if has c width_argument then "%i" else "")
    ^ (if has c precision_argument then "%i" else "")
    ^ digest_value c

and digest_value c =
  match letter c with
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> "%f"
  | 's' | 'S' | '[' -> "%s"
  | 'c' | 'C' -> "%c"
  | 'B' -> "%B"
  | 'a' -> "%a"
  | 't' -> "%t"
  | 'r' -> "%r"
  | _ -> if has c size32 then "%li" else if has c size64 then "%Li" else if has c size_native then "%ni" else "%i"

(* Conversions *)

external int : int -> int -> int -> int -> string = "_pml_printf_int"
external int32 : int -> int -> int -> int32 -> string = "_pml_printf_int64"
external int64 : int -> int -> int -> int64 -> string = "_pml_printf_int64"
external nativeint : int -> int -> int -> nativeint -> string = "_pml_printf_int64"
external float : int -> int -> int -> float -> string = "_pml_printf_float"
external pad : int -> int -> string -> string = "_pml_printf_string"
external join : string -> string -> string -> string -> string -> string -> string = "_pml_printf_join"
external output_int : out_channel -> int -> unit = "_pml_output_int"

let[@inline never] quote_string s = join "\"" (String.escaped s) "\"" "" "" ""
let[@inline never] quote_char c = join "'" (Char.escaped c) "'" "" "" ""
let[@inline never] char c = String.make 1 c

let convert ({ style; width; precision } as c) (value : any) =
  match letter c with
  | 's' -> pad style width (cast value)
  | 'S' -> pad style width (quote_string (cast value))
  | 'B' -> pad style width (string_of_bool (cast value))
  | 'c' -> char (cast value)
  | 'C' -> quote_char (cast value)
  | 'f' | 'F' | 'e' | 'E' | 'g' | 'G' | 'h' | 'H' -> float style width precision (cast value)
  | 'l' | 'n' | 'N' -> int (Char.code 'u') 0 0 (cast value)
  | _ when has c size32 -> int32 style width precision (cast value)
  | _ when has c size64 -> int64 style width precision (cast value)
  | _ when has c size_native -> nativeint style width precision (cast value)
  | _ -> int style width precision (cast value)

(* Taking the arguments *)

type item =
  | String of string
  | Call of (any -> any)
  | Flushed
  | Layout of string * int * int
  | Opened of string * item list

(* [items] is the output so far, last first. Nothing is printed until the last
   argument has come, so a partial application can be used many times. *)
let[@inline never] rec take (finish : item list -> any) items pieces : any =
  match pieces with
  | [] -> finish (List.rev items)
  | Flush :: rest -> take finish (Flushed :: items) rest
  | Text text :: rest -> take finish (String text :: items) rest
  | Directive (text, a, b) :: rest -> take finish (Layout (text, a, b) :: items) rest
  | Opening (text, inner) :: rest -> take (fun inner -> take finish (Opened (text, inner) :: items) rest) [] inner
  | (Conversion c | Set (c, _) | Nested (c, _)) :: _ when has c skip -> invalid_arg "Printf: bad conversion %_"
  | Set _ :: _ -> invalid_arg "Printf: bad conversion %["
  | (Conversion _ | Nested _ as piece) :: rest -> cast (fun argument -> give finish items piece rest argument)

and give finish items piece rest (argument : any) : any =
  let next item = take finish (item :: items) rest in
  let again c = take finish items (Conversion c :: rest) in
  match piece with
  | Conversion c when has c width_argument -> again { c with style = c.style - width_argument; width = cast argument }
  | Conversion c when has c precision_argument ->
    again { c with style = c.style - precision_argument; precision = cast argument }
  | Conversion c when letter c = 'a' -> cast (fun (x : any) -> next (Call (fun out -> (cast argument : any -> any -> any) out x)))
  | Conversion c when letter c = 't' -> next (Call (cast argument))
  | Conversion c when letter c = 'r' -> invalid_arg "Printf: bad conversion %r"
  | Conversion c -> next (String (convert c argument))
  | Nested (c, inner) when letter c = '{' -> next (String (digest inner))
  | _ -> take finish items (pieces_of (cast argument) @ rest)

let collect finish format = cast (take (cast finish) [] (pieces_of format))

let rec arity pieces = List.fold_left (fun count piece -> count + arity_of_piece piece) 0 pieces

and arity_of_piece = function
  | Flush | Text _ | Directive _ -> 0
  | Opening (_, inner) -> arity inner
  | Nested (c, inner) -> (if has c skip then 0 else 1) + if letter c = '(' then arity inner else 0
  | Conversion c | Set (c, _) ->
    if has c skip then 0
    else if letter c = 'a' then 2
    else 1 + Bool.to_int (has c width_argument) + Bool.to_int (has c precision_argument)

let[@inline never] rec drop (finish : unit -> any) count : any =
  if count = 0 then finish () else cast (fun (_ : any) -> drop finish (count - 1))

let discard finish format = cast (drop (cast finish) (arity (pieces_of format)))

let rec emit ~text ~call ~flush = function
  | [] -> ()
  | item :: rest ->
    (match item with
     | String s | Layout (s, _, _) -> text s
     | Call printer -> call printer
     | Flushed -> flush ()
     | Opened (s, inner) -> text s; emit ~text ~call ~flush inner);
    emit ~text ~call ~flush rest

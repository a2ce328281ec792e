(* lower/show.go builds constants of the types from here to [description]. *)
type form =
  | Unknown
  | Opaque of string
  | Int
  | Char
  | String
  | Bytes
  | Float
  | Int32
  | Int64
  | Nativeint
  | List of form
  | Array of form
  | Lazy of form
  | Tuple of form array
  | Record of fields
  | Sum of string array * (string * arguments) array (* the immediates, and the boxes by tag *)
  | Tags of (int * string * form) array
  | Extension
  | Defined of int * form array (* one of the definitions, applied to arguments *)
  | Parameter of int (* of the enclosing definition *)
  | Labelled of string * form (* an item of a tuple *)
  | Unboxed of form (* a record or a sum whose value is that of its one part *)
  | Component of form * int * int (* an argument of a type, if its definition is that one, or -1 for none *)

and fields = (string * form) array
and arguments = Plain of form array | Inline of fields

type value

type description = {
  root : form;
  definitions : form array;
  extensions : (value * arguments) array; (* the constructors whose declarations are known *)
  home : string; (* the prefix that their names do not need *)
}

external cast : 'a -> 'b = "%opaque"
external is_immediate : value -> bool = "%is_imm"
external tag : value -> int = "%tag"

(* These tags are those of builtins/pocaml.h. *)
let lazy_tag = 246
let constructor_tag = 248
let string_tag = 252
let float_tag = 253
let size (box : value) = Array.length (cast box : value array)
let field (box : value) i : value = Array.unsafe_get (cast box) i

(* What the parameters of a definition stand for: forms, and where to read those in turn. *)
type scope = Outermost | Inside of form array * scope

(* The boxes that enclose a value. A cycle is noticed when it returns to one of the nearest, or to
   the landmark, which moves down each time the depth doubles. *)
type path = { nearest : value list; landmark : value; depth : int }

let near = 100

type printer = {
  description : description;
  out : Buffer.t;
  max_depth : int;
  max_string : int;
  marks : bool; (* for a line breaker *)
  mutable steps : int; (* how many more values may be printed *)
}

let steps_when_abridged = 300
let put p text = Buffer.add_string p.out text
let space p = put p (if p.marks then "\t" else " ")

let boxed p indentation print =
  if p.marks then Buffer.add_char p.out (Char.unsafe_chr indentation);
  print ();
  if p.marks then put p "\003"

(* A graph can have exponentially many paths, so little more is printed after the first cycle. *)
let cycle p =
  put p "<cycle>";
  p.steps <- min p.steps steps_when_abridged

let revisits path box =
  let rec among n = function [] -> false | outer :: rest -> outer == box || (n > 0 && among (n - 1) rest) in
  box == path.landmark || among near path.nearest

let descend path box =
  let depth = path.depth + 1 in
  { nearest = box :: path.nearest; landmark = (if depth land (depth - 1) = 0 then box else path.landmark); depth }

let parenthesised p needed print =
  if needed then boxed p 1 (fun () -> put p "("; print (); put p ")") else print ()

let number p ~argument text = parenthesised p (argument && text.[0] = '-') (fun () -> put p text)

let float_text x =
  if x <> x then "nan"
  else if x = infinity then "infinity"
  else if x = neg_infinity then "neg_infinity"
  else
    let exact text = float_of_string text = x in
    let short = Printf.sprintf "%.12g" x and longer = Printf.sprintf "%.15g" x in
    let text = if exact short then short else if exact longer then longer else Printf.sprintf "%.18g" x in
    if String.exists (fun c -> c = '.' || c = 'e') text then text else text ^ "."

(* Bytes above ASCII are left alone, so that UTF-8 stays readable. *)
let quoted p text =
  let length = String.length text in
  put p "\"";
  for i = 0 to min length p.max_string - 1 do
    match text.[i] with
    | '"' -> put p "\\\""
    | ('\'' | '\128' .. '\255') as c -> Buffer.add_char p.out c
    | c -> put p (Char.escaped c)
  done;
  put p "\"";
  if length > p.max_string then put p ("... (* string length " ^ string_of_int length ^ "; truncated *)")

(* Prints items 0 to [count] - 1, for as long as steps remain. *)
let items p opening separator closing count print =
  let rec from i =
    if i < count then begin
      if i > 0 then (put p separator; space p);
      if p.steps <= 0 then put p "..."
      else begin
        print i;
        from (i + 1)
      end
    end
  in
  put p opening;
  from 0;
  put p closing

(* The number of distinct cells in a list, by Floyd's method, and whether it ends in a cycle. *)
let cells list =
  let next cell = field cell 1 in
  let rec length n cell stop = if cell == stop then n else length (n + 1) (next cell) stop in
  let rec entry a b = if a == b then a else entry (next a) (next b) in
  let rec race slow fast =
    if is_immediate fast || is_immediate (next fast) then (length 0 list (cast []), false)
    else
      let slow = next slow and fast = next (next fast) in
      if slow != fast then race slow fast
      else
        let start = entry list slow in
        (length 0 list start + length 1 (next start) start, true)
  in
  race list list

(* With no declaration to go by, a value's own tag may still tell what it is. *)
let guess v =
  if is_immediate v then Int
  else if tag v = string_tag then String
  else if tag v = float_tag then Float
  else Opaque "_"

let extension_arguments p constructor name box =
  match Array.find_opt (fun (known, _) -> known == constructor) p.description.extensions with
  | Some (_, arguments) -> arguments
  | None when name = "Match_failure" || name = "Assert_failure" -> Plain [| Tuple [| String; Int; Int |] |]
  | None -> Plain (Array.init (size box - 1) (fun i -> guess (field box (i + 1))))

let extension_name p constructor =
  let name : string = cast (field constructor 0) and prefix = p.description.home in
  let skip = if String.starts_with ~prefix name then String.length prefix else 0 in
  String.sub name skip (String.length name - skip)

(* A GADT's constructor may know one of its types only as a part of the type of the value. *)
let rec component p scope form definition i =
  match (form, scope) with
  | Parameter n, Inside (actual, outer) -> component p outer actual.(n) definition i
  | Component (whole, d, j), _ ->
      let scope, form = component p scope whole d j in
      component p scope form definition i
  | Defined (n, actual), _ when n = definition -> (scope, actual.(i))
  | Defined (n, actual), _ -> component p (Inside (actual, scope)) p.description.definitions.(n) definition i
  | Tuple forms, _ when definition < 0 && i < Array.length forms ->
      (scope, match forms.(i) with Labelled (_, form) | form -> form)
  | (List form | Array form | Lazy form), _ when definition < 0 -> (scope, form)
  | _ -> (scope, Unknown)

(* An [argument] follows a constructor, and so may need parentheses. *)
let rec print p path scope ~argument form (v : value) =
  match (form, scope) with
  | Defined (n, actual), _ -> print p path (Inside (actual, scope)) ~argument p.description.definitions.(n) v
  | Parameter i, Inside (actual, outer) -> print p path outer ~argument actual.(i) v
  | Component (whole, definition, i), _ ->
      let scope, form = component p scope whole definition i in
      print p path scope ~argument form v
  | Labelled (label, form), _ ->
      put p label;
      print p path scope ~argument:true form v
  | Unboxed form, _ -> print p path scope ~argument form (cast (Some v))
  | Lazy _, _ when is_immediate v || tag v <> lazy_tag -> print p path scope ~argument form (cast (Lazy.from_val v))
  | _ when p.steps <= 0 || path.depth > p.max_depth -> put p "..."
  | (List _ | Array _ | Lazy _ | Tuple _ | Record _ | Sum _ | Tags _ | Extension), _ when not (is_immediate v) ->
      p.steps <- p.steps - 1;
      if revisits path v then cycle p else print_box p (descend path v) scope ~argument form v
  | _ ->
      p.steps <- p.steps - 1;
      print_leaf p ~argument form v

and print_leaf p ~argument form v =
  match form with
  | Opaque text -> put p text
  | Int -> number p ~argument (string_of_int (cast v))
  | Float -> number p ~argument (float_text (cast v))
  | Int32 -> number p ~argument (Int32.to_string (cast v) ^ "l")
  | Int64 -> number p ~argument (Int64.to_string (cast v) ^ "L")
  | Nativeint -> number p ~argument (Nativeint.to_string (cast v) ^ "n")
  | Char -> put p ("'" ^ Char.escaped (cast v) ^ "'")
  | String -> quoted p (cast v)
  | Bytes ->
      parenthesised p argument (fun () ->
          put p "Bytes.of_string ";
          quoted p (cast v))
  | List _ -> put p "[]"
  | Sum (names, _) -> put p names.(cast v)
  | Tags tags -> put p (fst (find_tag tags v))
  | _ -> put p "<poly>"

and find_tag tags hash =
  match Array.find_opt (fun (known, _, _) -> known = (cast hash : int)) tags with
  | Some (_, name, form) -> (name, form)
  | None -> ("<variant>", Unknown)

and print_box p path scope ~argument form box =
  let part form v = print p path scope ~argument:false form v in
  let tuple forms first = items p "(" "," ")" (Array.length forms) (fun i -> part forms.(i) (field box (first + i))) in
  let collection opening closing count print =
    boxed p (String.length opening) (fun () -> items p opening ";" closing count print)
  in
  let record fields first =
    collection "{" "}" (Array.length fields) (fun i ->
        let name, form = fields.(i) in
        boxed p 1 (fun () ->
            put p name; space p; put p "="; space p;
            part form (field box (first + i))))
  in
  let applied name arguments first =
    parenthesised p argument @@ fun () ->
    boxed p 1 (fun () ->
        put p name;
        space p;
        match arguments with
        | Plain [| form |] -> print p path scope ~argument:true form (field box first)
        | Plain forms -> tuple forms first
        | Inline fields -> record fields first)
  in
  match form with
  | Tuple forms -> boxed p 1 (fun () -> tuple forms 0)
  | Record fields -> record fields 0
  | Array form -> collection "[|" "|]" (size box) (fun i -> part form (field box i))
  | List form ->
      let count, cyclic = cells box and cell = ref box in
      collection "[" "]" (if cyclic then count + 1 else count) (fun i ->
          if i = count then cycle p else part form (field !cell 0);
          cell := field !cell 1)
  | Lazy form -> if Lazy.is_val (cast box) then applied "lazy" (Plain [| form |]) 1 else put p "<lazy>"
  | Sum (_, boxes) ->
      let name, arguments = boxes.(tag box) in
      applied name arguments 0
  | Tags tags ->
      let name, form = find_tag tags (field box 0) in
      applied name (Plain [| form |]) 1
  | _ when tag box = constructor_tag -> put p (extension_name p box)
  | _ ->
      let constructor = field box 0 in
      let name = extension_name p constructor in
      applied name (extension_arguments p constructor name box) 1

let[@inline never] within ~max_depth ~max_string ~marks ~steps description (v : value) =
  let p = { description; out = Buffer.create 64; max_depth; max_string; marks; steps } in
  print p { nearest = []; landmark = cast (); depth = 0 } Outermost ~argument:false description.root v;
  Buffer.contents p.out

let show description v = within ~max_depth:max_int ~max_string:max_int ~marks:false ~steps:max_int description (cast v)

let abridged description v =
  within ~max_depth:100 ~max_string:299 ~marks:true ~steps:steps_when_abridged description (cast v)

let undeclared_exception = { root = Extension; definitions = [||]; extensions = [||]; home = "" }

type nonrec 'a option = 'a option = None | Some of 'a
type nonrec ('a, 'b) result = ('a, 'b) result = Ok of 'a | Error of 'b

let[@inline never] impossible () = assert false
let same a b = a == b
let not = not
let get r = !r
let cons = List.cons
let is_none = Option.is_none
let anything () = Obj.magic 0
let constructor_of (e : exn) = Obj.Extension_constructor.of_val e
let position pos_fname pos_lnum pos_bol pos_cnum = { Lexing.pos_fname; pos_lnum; pos_bol; pos_cnum }
let concat pieces = String.concat "" pieces
let pad width s = String.make (max 0 (width - String.length s)) ' ' ^ s

let[@inline never] sort_fields names items =
  let found = Array.make (List.length names) None and twice = ref [] and unknown = ref [] in
  List.iter
    (fun (name, value) ->
      match List.find_index (String.equal name) names with
      | None -> unknown := name :: !unknown
      | Some i -> if Option.is_none found.(i) then found.(i) <- Some value else twice := name :: !twice)
    items;
  (Array.get found, !twice, !unknown)

module Show = struct
  open Format

  type 'a printer = formatter -> 'a -> unit
  type item = formatter -> unit

  module Scope = struct
    let fprintf = fprintf
  end

  let to_string pp x = asprintf "%a" pp x
  let item pp x out = pp out x
  let word text out _ = pp_print_string out text
  let field name value out = fprintf out "@[%s =@ %t@]" name value

  let[@inline never] separated by items out =
    List.iteri (fun i item -> if i > 0 then fprintf out "%c@ " by; item out) items

  let tuple out items = fprintf out "(@[%t@])" (separated ',' items)
  let record out fields = fprintf out "@[<2>{ %t@ }@]" (separated ';' fields)
  let inline_record out name fields = fprintf out "@[<2>%s {@,%t@]}" name (separated ';' fields)

  let[@inline never] constructor out name = function
    | [] -> pp_print_string out name
    | [ one ] -> fprintf out "(@[<2>%s@ %t@])" name one
    | items -> fprintf out "(@[<2>%s (@,%t@,))@]" name (separated ',' items)

  let tag out name = function
    | [] -> fprintf out "`%s" name
    | one :: _ -> fprintf out "`%s (@[<hov>%t@])" name one

  let unit out () = pp_print_string out "()"
  let bool = pp_print_bool
  let char out = fprintf out "%C"
  let int = pp_print_int
  let int32 out = fprintf out "%ldl"
  let int64 out = fprintf out "%LdL"
  let nativeint out = fprintf out "%ndn"
  let float out = fprintf out "%F"
  let string out = fprintf out "%S"
  let bytes out b = string out (Bytes.to_string b)
  let items pp xs = separated ';' (List.map (item pp) xs)
  let[@inline never] list pp out xs = fprintf out "@[<2>[%t@,]@]" (items pp xs)
  let[@inline never] array pp out xs = fprintf out "@[<2>[|%t@,|]@]" (items pp (Array.to_list xs))
  let option pp out = function None -> pp_print_string out "None" | Some x -> fprintf out "(Some %a)" pp x
  let result ok error out = function Ok x -> fprintf out "(Ok %a)" ok x | Error e -> fprintf out "(Error %a)" error e
  let ref pp out r = fprintf out "ref (%a)" pp !r
  let lazy_t pp out x = if Lazy.is_val x then pp out (Lazy.force x) else pp_print_string out "<not evaluated>"
end

module type Relation = sig
  type answer
  type 'a t := 'a -> 'a -> answer

  val any : 'a t
  val unit : unit t
  val bool : bool t
  val char : char t
  val int : int t
  val int32 : int32 t
  val int64 : int64 t
  val nativeint : nativeint t
  val float : float t
  val string : string t
  val bytes : bytes t
  val list : 'a t -> 'a list t
  val array : 'a t -> 'a array t
  val option : 'a t -> 'a option t
  val result : 'a t -> 'b t -> ('a, 'b) result t
  val ref : 'a t -> 'a ref t
  val lazy_t : 'a t -> 'a lazy_t t
end

module Equal = struct
  let any a b = a = b
  let by compare a b = compare a b = 0
  let unit = Unit.equal
  let bool = Bool.equal
  let char = Char.equal
  let int = Int.equal
  let int32 = Int32.equal
  let int64 = Int64.equal
  let nativeint = Nativeint.equal
  let float (a : float) b = a = b
  let string = String.equal
  let bytes = Bytes.equal
  let list = List.equal
  let array equal a b = Array.length a = Array.length b && Array.for_all2 equal a b
  let option = Option.equal
  let result ok error = Result.equal ~ok ~error
  let ref equal a b = equal !a !b
  let lazy_t equal a b = equal (Lazy.force a) (Lazy.force b)
end

module Compare = struct
  let any a b = compare a b
  let unit = Unit.compare
  let bool = Bool.compare
  let char (a : char) b = compare a b
  let int = Int.compare
  let int32 = Int32.compare
  let int64 = Int64.compare
  let nativeint = Nativeint.compare
  let float = Float.compare
  let string = String.compare
  let bytes = Bytes.compare
  let list = List.compare

  (* The shorter array is the smaller. *)
  let array compare a b =
    let rec from i = if i = Array.length a then 0 else match compare a.(i) b.(i) with 0 -> from (i + 1) | n -> n in
    match int (Array.length a) (Array.length b) with 0 -> from 0 | n -> n

  let option = Option.compare
  let result ok error = Result.compare ~ok ~error
  let ref compare a b = compare !a !b
  let lazy_t compare a b = compare (Lazy.force a) (Lazy.force b)
end

module Iter = struct
  let list = List.iter
  let array = Array.iter
  let option = Option.iter
  let result ok error = Result.fold ~ok ~error
  let ref f r : unit = f !r
  let lazy_t f x : unit = f (Lazy.force x)
end

module Map = struct
  let list = List.map
  let array = Array.map
  let option = Option.map
  let result ok error = function Ok x -> Ok (ok x) | Error e -> Error (error e)
  let ref f r = ref (f !r)
  let lazy_t = Lazy.map
end

module Fold = struct
  let list = List.fold_left
  let array = Array.fold_left
  let option f state = function None -> state | Some x -> f state x
  let result ok error state = function Ok x -> ok state x | Error e -> error state e
  let ref f state r = f state !r
  let lazy_t f state x = f state (Lazy.force x)
end

module All = struct
  let unit = [ () ]
  let bool = [ false; true ]
  let option all = None :: List.map Option.some all
  let concat = List.concat
  let each all f = List.concat_map f all
end

module To_json = struct
  let unit () = `Null
  let bool b = `Bool b
  let char c = `String (String.make 1 c)
  let int n = `Int n
  let int32 n = `Intlit (Int32.to_string n)
  let int64 n = `Intlit (Int64.to_string n)
  let nativeint n = `Intlit (Nativeint.to_string n)
  let float x = `Float x
  let string s = `String s
  let bytes b = `String (Bytes.to_string b)
  let list f xs = `List (List.map f xs)
  let array f xs = list f (Array.to_list xs)
  let option f = function None -> `Null | Some x -> f x
  let ref f r = f !r
end

module Of_json = struct
  type ('json, 'a) reader = 'json -> ('a, string) result

  let bind = Result.bind
  let or_fail = function Ok x -> x | Error where -> failwith where
  let member key members =
    List.fold_left (fun found (k, v) -> if String.equal k key then Some v else found) None members
  let has_other keys members = List.exists (fun (key, _) -> not (List.mem key keys)) members
  let unit where = function `Null -> Ok () | _ -> Error where
  let bool where = function `Bool b -> Ok b | _ -> Error where
  let char where = function `String s when String.length s = 1 -> Ok s.[0] | _ -> Error where
  let int where = function `Int n -> Ok n | _ -> Error where
  let number of_int of_string where =
    function `Int n -> Ok (of_int n) | `Intlit s -> Ok (of_string s) | _ -> Error where
  let int32 where json = number Int32.of_int Int32.of_string where json
  let int64 where json = number Int64.of_int Int64.of_string where json
  let nativeint where json = number Nativeint.of_int Nativeint.of_string where json
  let float where = function `Float x -> Ok x | json -> number float_of_int float_of_string where json
  let string where = function `String s -> Ok s | _ -> Error where
  let bytes where json = Result.map Bytes.of_string (string where json)

  let list where read = function
    | `List items ->
      let rec each earlier = function
        | [] -> Ok (List.rev earlier)
        | item :: rest -> bind (read item) (fun x -> each (x :: earlier) rest)
      in
      each [] items
    | _ -> Error where

  let array where read json = Result.map Array.of_list (list where read json)
  let option _ read = function `Null -> Ok None | json -> Result.map Option.some (read json)
  let ref _ read json = Result.map ref (read json)
end

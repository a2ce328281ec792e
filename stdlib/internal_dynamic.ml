type value =
  | Unit
  | False
  | True
  | Nil
  | Int of int
  | Char of char
  | String of string
  | Cons of value * value
  | Function of (value -> value)

type pattern = Any | Equal_to of value | Head_and_tail of pattern * pattern
type place = string

let[@inline never] wrong at expected =
  flush stdout;
  prerr_endline ("Run-time type error: value is not " ^ expected ^ " type\nRaised at " ^ at);
  exit 1

let int at = function Int n -> n | _ -> wrong at "int"
let bool at = function True -> true | False -> false | _ -> wrong at "bool"
let char at = function Char c -> c | _ -> wrong at "char"
let string at = function String s -> s | _ -> wrong at "string"
let of_bool b = if b then True else False
let discard (_ : value) = ()

(* Functions *)

let apply at f x = match f with Function code -> code x | _ -> wrong at "function"

let[@inline never] rec apply_all at f = function
  | [] -> f
  | [ x ] -> apply at f x
  | x :: rest -> apply_all at (apply at f x) rest

let curry1 at f = Function (fun a -> f at a)
let curry2 at f = Function (fun a -> Function (fun b -> f at a b))
let curry3 at f = Function (fun a -> Function (fun b -> Function (fun c -> f at a b c)))

(* Lists *)

let cons at head tail = match tail with Nil | Cons _ -> Cons (head, tail) | _ -> wrong at "list"
let[@inline never] reverse_onto tail items = list_fold_left (fun rest x -> Cons (x, rest)) tail items
let[@inline never] of_list items = reverse_onto Nil (list_rev items)

let[@inline never] list at value =
  let rec gather items = function
    | Nil -> list_rev items
    | Cons (x, rest) -> gather (x :: items) rest
    | _ -> wrong at "list"
  in
  gather [] value

(* Comparison and patterns *)

(* The left value says which type the right one must have. *)
let[@inline never] rec order at a b =
  match (a, b) with
  | Int n, _ -> compare n (int at b)
  | Char c, _ -> compare c (char at b)
  | String s, _ -> compare s (string at b)
  | (False | True), _ -> compare (bool at a) (bool at b)
  | Unit, Unit | Nil, Nil -> 0
  | Nil, Cons _ -> -1
  | Cons _, Nil -> 1
  | Cons (x, xs), Cons (y, ys) -> let first = order at x y in if first <> 0 then first else order at xs ys
  | Function _, Function _ -> invalid_arg "compare: functional value"
  | Unit, _ -> wrong at "unit"
  | (Nil | Cons _), _ -> wrong at "list"
  | Function _, _ -> wrong at "function"

let[@inline never] rec fits at pattern value =
  match (pattern, value) with
  | Any, _ -> true
  | Equal_to constant, _ -> order at constant value = 0
  | Head_and_tail (head, tail), Cons (x, rest) -> fits at head x && fits at tail rest
  | Head_and_tail _, Nil -> false
  | Head_and_tail _, _ -> wrong at "list"

let checked at pattern value = ignore (fits at pattern value); value

(* Operators *)

let add at a b = Int (int at a + int at b)
let subtract at a b = Int (int at a - int at b)
let multiply at a b = Int (int at a * int at b)
let divide at a b = Int (int at a / int at b)
let remainder at a b = Int (int at a mod int at b)
let negate at a = Int (-int at a)
let invert at a = of_bool (not (bool at a))
let both at a b = if bool at a then b else False
let either at a b = if bool at a then True else b
let equal at a b = of_bool (order at a b = 0)
let unequal at a b = of_bool (order at a b <> 0)
let less at a b = of_bool (order at a b < 0)
let at_most at a b = of_bool (order at a b <= 0)
let greater at a b = of_bool (order at a b > 0)
let at_least at a b = of_bool (order at a b >= 0)

(* The report's functions, each by way of the prelude's own *)

let print_int_list at items = print_list (fun x -> print_int (int at x)) (list at items); Unit
let print_bool_list at items = print_list (fun x -> print_bool (bool at x)) (list at items); Unit
let print_char_list at items = print_list (fun x -> print_char (char at x)) (list at items); Unit
let print_list at f items = print_list (fun x -> discard (apply at f x)) (list at items); Unit
let print_string at s = print_string (string at s); Unit
let print_endline at s = print_endline (string at s); Unit
let print_int at n = print_int (int at n); Unit
let print_bool at b = print_bool (bool at b); Unit
let print_char at c = print_char (char at c); Unit
let string_of_int at n = String (string_of_int (int at n))
let string_of_bool at b = String (string_of_bool (bool at b))
let string_of_char at c = String (string_of_char (char at c))
let error at message : value = error (string at message)
let list_length at items = Int (list_length (list at items))
let list_hd at = function Cons (x, _) -> x | other -> list_hd (list at other)
let list_tl at = function Cons (_, rest) -> rest | other -> of_list (list_tl (list at other))
let list_map at f items = of_list (list_map (apply at f) (list at items))
let list_iter at f items = list_iter (fun x -> discard (apply at f x)) (list at items); Unit
let list_filter at f items = of_list (list_filter (fun x -> bool at (apply at f x)) (list at items))
let list_append at front back = reverse_onto (checked at (Equal_to Nil) back) (list_rev (list at front))
let list_rev at items = reverse_onto Nil (list at items)
let list_fold_left at f first items = list_fold_left (fun total x -> apply at (apply at f total) x) first (list at items)
let list_fold_right at f items last = list_fold_right (fun x total -> apply at (apply at f x) total) (list at items) last

(* As in the prelude, a function is found in a list by being the very same one. *)
let rec list_mem at wanted = function
  | Cons (x, rest) -> if x == wanted || order at wanted x = 0 then True else list_mem at wanted rest
  | Nil -> False
  | _ -> wrong at "list"

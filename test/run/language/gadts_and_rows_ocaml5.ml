(* Interpreters and containers whose types depend on a constructor. *)
type _ ty =
  | Int : int ty
  | Float : float ty
  | Bool : bool ty
  | Pair : 'a ty * 'b ty -> ('a * 'b) ty
  | List : 'a ty -> 'a list ty
  | Array : 'a ty -> 'a array ty

let rec to_string : type a. a ty -> a -> string = fun ty v ->
  match ty, v with
  | Int, 0 -> "zero"
  | Int, n -> string_of_int n
  | Float, f -> Printf.sprintf "%.1f" f
  | Bool, true -> "yes"
  | Bool, false -> "no"
  | Pair (a, b), (x, y) -> "(" ^ to_string a x ^ ", " ^ to_string b y ^ ")"
  | List t, items -> "[" ^ String.concat "; " (List.map (to_string t) items) ^ "]"
  | Array t, items -> to_string (List t) (Array.to_list items)

let rec zero : type a. a ty -> a = function
  | Int -> 0
  | Float -> 0.5
  | Bool -> false
  | Pair (a, b) -> (zero a, zero b)
  | List t -> [ zero t ]
  | Array t -> Array.make 2 (zero t)

let rec same : type a b. a ty -> b ty -> (a, b) Type.eq option = fun a b ->
  match a, b with
  | Int, Int -> Some Equal
  | Float, Float -> Some Equal
  | Bool, Bool -> Some Equal
  | Pair (a1, a2), Pair (b1, b2) -> (
      match same a1 b1, same a2 b2 with Some Equal, Some Equal -> Some Equal | _ -> None)
  | List a, List b -> Option.map (fun (type x y) (Type.Equal : (x, y) Type.eq) : (x list, y list) Type.eq -> Equal) (same a b)
  | _ -> None

type any = Any : { ty : 'a ty; mutable value : 'a } -> any

let get (type a) (wanted : a ty) (Any r) : a option =
  match same r.ty wanted with Some Equal -> Some r.value | None -> None

type stack = Stack : 'a ty * 'a list -> stack

let push_zero (Stack (type item) ((ty, items) : item ty * item list)) =
  let first : item = zero ty in
  Stack (ty, first :: items)

let cast (type a b) (w : (a, b) Type.eq) (x : a) : b = let Equal = w in x

(* No case is missing, and none could be added. *)
let scalar : float ty -> string = function Float -> "float"
let first : type a b. (a * b) ty -> a ty = function Pair (a, _) -> a | _ -> .
let is_number (type a) (t : a ty) = match t with Int | Float -> true | _ -> false

type _ key = ..
type _ key += Name : string key | Ratio : float key

let default : type a. a key -> a option = function Name -> Some "none" | Ratio -> Some 1.5 | _ -> None

type _ view = Counter : (< count : int; .. > as 'a) -> 'a view
type _ known = Named : < count : int; name : string > known

let describe (type a) (Counter o : a view) (Named : a known) = Printf.sprintf "%s %d" o#name o#count

let () =
  let t = Pair (Array Float, List (Pair (Int, Bool))) in
  print_endline (to_string t (zero t));
  let box = Any { ty = Float; value = 2.5 } in
  (match box with Any r -> r.value <- zero r.ty);
  Printf.printf "%g %b\n" (Option.get (get Float box)) (get Int box = None);
  let (Stack (ty, items)) = push_zero (Stack (Float, [ 3. ])) in
  print_endline (to_string (List ty) items);
  Printf.printf "%g %s %b %b\n" (cast Equal 1.25 +. 1.) (scalar (first (Pair (Float, Int)))) (is_number Int) (is_number Bool);
  Printf.printf "%s %g\n" (Option.get (default Name)) (Option.get (default Ratio));
  print_endline (describe (Counter (object method count = 3 method name = "three" end)) Named)

(* let rec through modules, labels and a packed module. *)
module type Countdown = sig val from : int -> int list end

let step n ~again = if n = 0 then [] else n :: again (n - 1)
let rec down = step ~again:down
let rec saved = let module M = struct let self = saved end in fun n -> if n = 0 then 0 else 1 + M.self (n - 1)

let () =
  let rec (module C : Countdown) = (module struct let from n = step n ~again:C.from end) in
  Printf.printf "%s %s %d\n" (to_string (List Int) (down 2)) (to_string (List Int) (C.from 3)) (saved 4)

(* Variants of which only bounds are known. *)
module Shapes (X : sig type t = private [> `Square of int ] val other : t -> int end) = struct
  let area (shape : X.t) = match shape with `Square n -> n * n | shape -> X.other shape
  let unit : X.t = `Square 1
end

module Both = Shapes (struct
  type t = [ `Square of int | `Box of int * int ]
  let other = function `Box (w, h) -> w * h | `Square _ -> 0
end)

let number = function `Item n -> n + 1 | `None -> 0
let text = function `Item s -> String.length s | `None -> 10
let either v = number v + text v
let () = Printf.printf "%d %d %d\n" (Both.area (`Box (2, 3))) (Both.area Both.unit) (either `None)

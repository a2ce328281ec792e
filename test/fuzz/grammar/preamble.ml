type colour = Red | Green | Blue
type shape = Dot | Blank | Circle of float | Rect of int * int | Named of { label : string; inner : shape }
type variant = [ `A | `Z | `B of int | `C of float * string ]
type point = { px : float; mutable py : float }
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type 'a two = { one : 'a; two : 'a }
type 'a cell = { id : int; mutable item : 'a; weight : float }
type 'a seq = 'a Seq.t

exception E0
exception E1 of int
exception E2 of float * string

let note s = print_string s; print_char ' '
let show_int n = note (string_of_int n)
let show_float x = if x <> x then note "nan" else note (Int64.to_string (Int64.bits_of_float x))
let show_list show l = note "["; List.iter show l; note "]"
let rec show_tree show = function Leaf -> note "." | Node (l, x, r) -> show_tree show l; show x; show_tree show r

let rec show_shape = function
  | Dot -> note "Dot"
  | Blank -> note "Blank"
  | Circle r -> show_float r
  | Rect (w, h) -> show_int w; show_int h
  | Named n -> note n.label; show_shape n.inner

let report = function
  | E0 -> note "E0"
  | E1 n -> note "E1"; show_int n
  | E2 (x, s) -> show_float x; note s
  | Failure s | Invalid_argument s -> note s
  | Not_found -> note "Not_found"
  | Division_by_zero -> note "Division_by_zero"
  | Match_failure _ -> note "Match_failure"
  | Assert_failure _ -> note "Assert_failure"
  | _ -> note "exception"

(* These bound every loop, and the growth of whatever could double. *)
let rec first n = function x :: rest when n > 0 -> x :: first (n - 1) rest | _ -> []
let cut l = first 5 l
let trim a = if Array.length a > 5 then Array.sub a 0 5 else a
let clip s = if String.length s > 20 then String.sub s 0 20 else s
let wrap a i = (i land max_int) mod max 1 (Array.length a)
let tame x = if abs_float x < 1e15 then x else 0.5

let unknown x = Sys.opaque_identity x

(* Allocates small boxes, or large ones until the nursery has been collected. *)
let churn n = ignore (Sys.opaque_identity (List.init n (fun i -> (i, float i))))
let floods = ref 3
let flood () = if !floods > 0 then (decr floods; for _ = 1 to 5000 do ignore (Sys.opaque_identity (Bytes.create 1900)) done)
let start name = print_newline (); floods := 3; note name

type _ witness =
  | Int : int witness
  | Float : float witness
  | Int64 : int64 witness
  | Floats : float array witness
  | Pair : 'a witness * 'b witness -> ('a * 'b) witness
  | Other : ('a -> unit) -> 'a witness

type _ term =
  | Const : 'a -> 'a term
  | Add : float term * float term -> float term
  | Truncate : float term -> int term
  | Both : 'a term * 'b term -> ('a * 'b) term
  | First : ('a * 'b) term -> 'a term
  | Call : ('a -> 'b) * 'a term -> 'b term

type packed = Pack : 'a witness * 'a -> packed
type (_, _) same = Same : ('a, 'a) same
type 'a bare = Bare of 'a [@@unboxed]

let rec show_witnessed : type a. a witness -> a -> unit = fun w x ->
  match w with
  | Int -> show_int x
  | Float -> show_float x
  | Int64 -> note (Int64.to_string x)
  | Floats -> Array.iter show_float x
  | Pair (a, b) -> show_witnessed a (fst x); show_witnessed b (snd x)
  | Other show -> show x

let rec evaluate : type a. a term -> a = function
  | Const x -> x
  | Add (a, b) -> evaluate a +. evaluate b
  | Truncate a -> int_of_float (tame (evaluate a))
  | Both (a, b) -> (evaluate a, evaluate b)
  | First p -> fst (evaluate p)
  | Call (f, a) -> f (evaluate a)

type _ t = V : 'a -> 'a t | P : 'a t * 'b t -> ('a * 'b) t | E : 'a -> int t | L : 'a t list -> 'a list t | R : { v : 'a } -> 'a option t;;
P (V 1, P (L [ V "a" ], R { v = 2.5 }));;
E 1;;
type m = M of float [@@unboxed] and r = { x : m } [@@unboxed] and n = N of { name : string } [@@unboxed];;
([| M 1. |], Some (M (-1.)), { x = M 2. }, N { name = "n" });;
(~a:1, "b", ~c:(Some (-3)), ~d:(-4));;
([| 1.5; 2. |] : _ iarray);;
type counter = { mutable hits : int [@atomic]; label : string };;
let c = { hits = 1; label = "c" };;
c.hits <- c.hits + 1; Atomic.Loc.incr [%atomic.loc c.hits]; c;;
exception Stop;;
Obj.Extension_constructor.name [%extension_constructor Stop];;
module rec Even : sig val is : int -> bool end = struct let is n = n = 0 || Odd.is (n - 1) end
and Odd : sig val is : int -> bool module Again : sig val is : int -> bool end end = struct
  let is n = n <> 0 && Even.is (n - 1)
  module Again = struct let is = Even.is end
end;;
(Even.is 10, Odd.is 10, Odd.Again.is 4);;
external plus : int -> int -> int = "%addint";;
List.fold_left plus 0 [ 1; 2 ];;
let[@tail_mod_cons] rec upto n = if n = 0 then [] else n :: upto (n - 1);;
let[@tail_mod_cons] rec twice n = if n = 0 then upto 1 else n :: n :: twice (n - 1);;
twice 2;;
let keep (x : float) = let rec go n y = if n = 0 then y else if y > 9. then go (n - 1) (y +. 1.) else go (n - 1) y in go 2 x;;
let x = Sys.opaque_identity 1. +. 1. in keep x == x;;
type _ Effect.t += Ask : int Effect.t;;
try Effect.perform Ask + 1 with effect Ask, k -> Effect.Deep.continue k 41;;
(Marshal.from_string "\132\149\166\190\000\000\000\001\000\000\000\000\000\000\000\000\000\000\000\000E" 0 : int Lazy.t);;

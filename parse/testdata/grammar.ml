(* Every production of the grammar, once. It parses, but means nothing. *)
[@@@warning "-32"]
let[@inline] rec f ~a ~b:(x, _) ?c ?(d : int = 1) ?e:(y = 2) ?g:_ ~(h : t) (type u v) () : t :> s = x
and ( +! ) = ( * ) [@@ocaml.doc "text" [1; 2]]

let poly : 'a 'b. 'a -> 'b = fun (type a) (x : a) : a -> x
let abstract : type a. a -> a = function _ -> .
let up :> t = x and (a, b) : t * t = y
let ( .%[;..]<- ) a i v = a.%[i; i] <- a.M.%{v}

let control () =
  let open! M in let module N (X : S) = F (X) () in let exception E of int in
  let* a = b and+ c in
  for _ = 1 downto 0 do while a do (); done done;
  begin[@warning "-8"] try if a then b else c with E 1 | M.E -> () end;
  assert false; lazy x; -x; -.y; !z; a##b; (a [@unknown])

let data = M.(a), M.[b], M.[||], M.{ c }, M.( + ), M.C 1, `D, `e 2, (::) (a, []), [a; b;]
let record = { (f x) with M.a = 1; b : int = 2; c; }, r.M.f.(0).[1], (x : t :> u), (x :> u)
let call = f ~a ~b:1 ?c ?d:None ~(e : t) (module M : S with type t = int and type N.u = t)

let patterns = function
  | -1 | +2. | 'a' .. 'z' | "s" | () | true | [] | [a; b;] | [|_|] | (::) (a, b) -> 0
  | { a; M.b = _; c : t; _ } | M.(C x) | M.[x] | `A | `B (x : t) | #M.t as y when y -> 1
  | lazy x | exception E _ | (module M : S) | (module _) | ( + ) -> 2

type nonrec (+'a, -'b, _, !'c) t = private 'a M.t constraint 'a = int
and u = t = private A | B of int * (t -> t) [@a] | C of { mutable f : 'a. 'a; [@a] g : t }
type list = [] | (::) of t and never = | and e = ..
type 'a M.e += private D of t | E = M.F
exception G = M.H

type v = [ `A | `B of t | w ] * [> ] * [< `A of & t & u | `B > `A `B ] as 'a
type w = l:t -> ?m:(a, b) F(X.Y)(Z).M.t -> (module S) -> _ list [@@deriving show]

module type S = sig
  open M
  val ( @ ) : t [@@a]
  type t := int
  exception E of t
  module A : T module B = M.N module C := M
  module F (X : S) () : S -> functor (_ : S) -> S
  module type T module type U := S
  include module type of struct end
end with type 'a t = private int and type M.u := t and module A = B and module type T = S

module M : S = functor (X : S) () -> (struct ;; f x ;; include (val m : S) end : S)
module _ = F (struct open struct end end)
#use "other.ml";;
let x = 1 in x

type (+!'a, !-'bb') t = A : 'a. int * 'a -> ('a, _) t [@tag 1] | B : { mutable x : int [@atomic] } -> (int, int) t
[@@deriving show { with_path = false }, eq] [@@other: int list] [@@third? Some _ when true]

let f = function A (type a) (_, (x : a)) -> 1 | effect (E x), k -> 2 | ~x, ~y:3, .. -> 3 | _ -> .
let effect effect = (~effect, ~y:2, 3 : effect:int * y:int * int)

class virtual ['a] c ?(n = 0) (x : 'a) = let y = x in object (self : 'self)
  inherit! [int] d y as super val mutable v = 0 val virtual w : int constraint 'a = int
  method private m : 'b. 'b -> < x : int; t; .. > = fun _ -> v <- 1; super#m {< v; w = 2 >} initializer (new e)#f.g
end and e : object method f : int #c end = fun () -> let open M in (d 1 : t)

module rec A : sig class c : x:int -> [ `A ] -> [int] t module B := F(X) end with type t = u = struct end
and C : sig class type t = object ('s) inherit u val mutable x : int method virtual m : 's end end = [%m]

let%test "a" = match%e [%show: t] {%sql|x|} with lazy%e [%p] -> a.{1, 2} <- !#b;%e c
external \#let : int -> int = "byte" "native" [@@noalloc] let été = Ça 'x' [%%item let x = 1]

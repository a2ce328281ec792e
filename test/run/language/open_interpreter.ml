(* Languages put together from polymorphic variants, with labelled and optional arguments. *)
module Env = Map.Make (String)

type 'e arith = [ `Int of int | `Add of 'e * 'e | `Neg of 'e ]
type 'e binding = [ `Var of string | `Let of string * 'e * 'e ]
type 'e logic = [ `If of 'e * 'e * 'e | `Zero ]
type full = [ full arith | full binding | full logic ]

let arith ~eval : _ arith -> int = function `Int n -> n | `Add (a, b) -> eval a + eval b | `Neg a -> -eval a

let binding ?(unbound = fun name -> failwith name) ~env ~eval : _ binding -> int = function
  | `Var x -> ( try Env.find x env with Not_found -> unbound x)
  | `Let (x, e, body) -> eval (Env.add x (eval env e) env) body

let rec eval ?unbound env (e : full) =
  match e with
  | #arith as e -> arith e ~eval:(eval ?unbound env)
  | #binding as e -> binding ?unbound ~eval:(eval ?unbound) ~env e
  | `If (c, a, b) -> eval ?unbound env (if eval ?unbound env c <> 0 then a else b)
  | `Zero -> 0

let pad ?(fill = ' ') ?width ~side s =
  let room = String.make (max 0 (Option.value width ~default:8 - String.length s)) fill in
  match side with `Left -> room ^ s | `Right -> s ^ room

let () =
  let small : [ `Int of int | `Zero ] list = [ `Int 4; `Zero ] in
  let programs =
    (small :> full list) @ [ `Let ("x", `Int 5, `Add (`Var "x", `Neg (`Var "free"))); `If (`Zero, `Var "no", `Int 1) ]
  in
  let results = List.map (eval ~unbound:String.length Env.empty) programs in
  let dotted = pad ~fill:'.' in
  List.iter (fun n -> print_string (dotted ~side:`Left (string_of_int n))) results;
  print_endline (String.concat "|" (List.map (pad ~side:`Right ~width:3) [ "a"; "long" ]));
  print_endline (try string_of_int (eval Env.empty (`Var "y")) with Failure name -> name ^ " is unbound");
  Printf.printf "%d %b\n" (Hashtbl.hash (List.nth programs 2)) (compare `Zero `Left > 0)

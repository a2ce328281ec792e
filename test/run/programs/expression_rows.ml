(* An interpreter put together from polymorphic variants. *)
type 'e arith = [ `Num of int | `Add of 'e * 'e | `Mul of 'e * 'e ]
type 'e binding = [ `Var of string | `Let of string * 'e * 'e ]
type full = [ full arith | full binding | `Try of full * full ]
let ( let* ) = Result.bind
let ( and* ) a b = let* a = a in let* b = b in Ok (a, b)
let arith eval : _ arith -> _ = function
  | `Num n -> Ok n
  | `Add (a, b) -> let* a = eval a and* b = eval b in Ok (a + b)
  | `Mul (a, b) -> let* a = eval a and* b = eval b in if a <> 0 && a * b / a <> b then Error (`Overflow (a, b)) else Ok (a * b)
let binding eval env : _ binding -> _ = function
  | `Var x -> Option.to_result ~none:(`Unbound x) (List.assoc_opt x env)
  | `Let (x, e, body) -> let* v = eval env e in eval ((x, v) :: env) body
let rec eval env : full -> _ = function
  | #arith as e -> arith (eval env) e
  | #binding as e -> binding eval env e
  | `Try (a, b) -> (match eval env a with Error (`Unbound _) -> eval env b | other -> other)
type small = small arith
let rec power n : small = if n = 0 then `Num 1 else `Mul (`Num 1000, power (n - 1))
let () =
  [ (power 3 :> full); (power 7 :> full); `Let ("x", `Num 4, `Add (`Var "x", `Try (`Var "y", `Num 1))); `Var "z" ]
  |> List.map (eval []) |> List.sort compare
  |> List.iter (function Ok n -> Printf.printf "%d\n" n | Error (`Unbound x) -> Printf.printf "unbound %s\n" x | Error (`Overflow (a, b)) -> Printf.printf "%d * %d overflows\n" a b)

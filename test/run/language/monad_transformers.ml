(* An evaluator written once over a stack of monads, with binding operators. *)
module type MONAD = sig
  type 'a t
  val return : 'a -> 'a t
  val bind : 'a t -> ('a -> 'b t) -> 'b t
end

module Syntax (M : MONAD) = struct
  let ( let* ) = M.bind
  let ( let+ ) m f = M.bind m (fun x -> M.return (f x))
  let ( and+ ) a b = let* x = a in let+ y = b in (x, y)
end

module Choice = struct type 'a t = 'a list let return x = [ x ] let bind m f = List.concat_map f m end

module State (S : sig type t end) (M : MONAD) = struct
  type 'a t = S.t -> ('a * S.t) M.t
  let return x s = M.return (x, s)
  let bind m f s = M.bind (m s) (fun (x, s) -> f x s)
  let lift m s = M.bind m (fun x -> M.return (x, s))
  let modify f s = M.return ((), f s)
end

module Except (M : MONAD) = struct
  type 'a t = ('a, string) result M.t
  let return x = M.return (Ok x)
  let bind m f = M.bind m (function Ok x -> f x | Error _ as e -> M.return e)
  let lift m = M.bind m return
  let fail why = M.return (Error why)
end

module Counted = State (Int) (Choice)
module Eval = Except (Counted)
open Syntax (Eval)

type expr = Num of float | Div of expr * expr | Add of expr * expr | Either of expr list

let rec eval e =
  let* () = Eval.lift (Counted.modify succ) in
  match e with
  | Num x -> Eval.return x
  | Add (a, b) -> let+ x = eval a and+ y = eval b in x +. y
  | Div (a, b) -> (
      let* y = eval b in
      match y with 0. -> Eval.fail "division by zero" | y -> let+ x = eval a in x /. y)
  | Either choices -> let* e = Eval.lift (Counted.lift choices) in eval e

let () =
  eval (Div (Add (Num 1., Either [ Num 2.; Num 5. ]), Either [ Num 0.; Num 4.; Add (Num 1., Num 1.) ])) 0
  |> List.iter (function
       | Ok x, steps -> Printf.printf "%g in %d steps\n" x steps
       | Error why, steps -> Printf.printf "%s after %d steps\n" why steps)

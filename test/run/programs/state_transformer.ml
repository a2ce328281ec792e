(* A state monad over a probability monad. *)
module type MONAD = sig type 'a t val return : 'a -> 'a t val bind : 'a t -> ('a -> 'b t) -> 'b t end
module Ops (M : MONAD) = struct
  include M
  let ( let* ) = bind
  let ( let+ ) m f = bind m (fun x -> return (f x))
  let rec traverse f = function [] -> return [] | x :: r -> let* y = f x in let+ ys = traverse f r in y :: ys
end
module Prob = struct
  include Ops (struct
      type 'a t = ('a * float) list
      let return x = [ x, 1. ]
      let bind m f = List.concat_map (fun (x, p) -> List.map (fun (y, q) -> y, p *. q) (f x)) m
    end)
  let uniform l = List.map (fun x -> x, 1. /. float (List.length l)) l
end
module State (S : sig type t end) (M : MONAD) : sig
  include MONAD
  val lift : 'a M.t -> 'a t
  val modify : (S.t -> S.t) -> unit t
  val run : 'a t -> S.t -> ('a * S.t) M.t
end = struct
  type 'a t = S.t -> ('a * S.t) M.t
  let return x s = M.return (x, s) and bind m f s = M.bind (m s) (fun (x, s) -> f x s)
  let lift m s = M.bind m (fun x -> M.return (x, s)) and modify f s = M.return ((), f s) and run = ( @@ )
end
module Game = State (Int) (Prob)
module Totals = Map.Make (Int)
let roll () = let open Game in let open Ops (Game) in
  let* n = lift (Prob.uniform [ 1; 2; 3; 4 ]) in let+ () = modify (( + ) n) in n
let () =
  let module O = Ops (Game) in
  Game.run (O.traverse roll [ (); (); () ]) 0
  |> List.fold_left (fun m ((_, total), p) -> Totals.merge (fun _ a b -> Some Option.(value a ~default:0. +. value b ~default:0.)) m (Totals.singleton total p)) Totals.empty
  |> Totals.iter (fun n p -> Printf.printf "%2d %6.2f%% %s\n" n (100. *. p) (String.make (truncate (p *. 64.)) '*'))

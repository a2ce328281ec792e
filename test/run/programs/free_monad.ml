(* Cooperative workers, as a free monad with a round-robin interpreter. *)
module type FUNCTOR = sig type 'a t val map : ('a -> 'b) -> 'a t -> 'b t end
module Free (F : FUNCTOR) = struct
  type 'a t = Pure of 'a | Wrap of 'a t F.t
  let return x = Pure x
  let rec ( >>= ) m k = match m with Pure x -> k x | Wrap w -> Wrap (F.map (fun m -> m >>= k) w)
  let lift op = Wrap (F.map return op)
  module Syntax = struct let ( let* ) = ( >>= ) let ( >> ) a b = a >>= fun () -> b end
end
module Op = struct
  type 'k t = Say of string * 'k | Ask of (int -> 'k) | Fork of 'k * 'k | Stop
  let map f = function Say (s, k) -> Say (s, f k) | Ask k -> Ask (fun n -> f (k n)) | Fork (a, b) -> Fork (f a, f b) | Stop -> Stop
end
include Free (Op)
open Syntax
let say fmt = Printf.ksprintf (fun s -> lift (Say (s, ()))) fmt
let ask = lift (Ask Fun.id)
let spawn job = let* child = lift (Fork (true, false)) in if child then job >> lift Stop else return ()
let rec worker name total = let* n = ask in if n = 0 then say "%s ends with %d" name total else say "%s takes %d" name n >> worker name (total + n)
let rec run input = function
  | [] -> input
  | (Pure () | Wrap Op.Stop) :: rest -> run input rest
  | Wrap (Say (s, k)) :: rest -> print_endline s; run input (rest @ [ k ])
  | Wrap (Fork (a, b)) :: rest -> run input (b :: a :: rest)
  | Wrap (Ask k) :: rest -> match input with [] -> run [] (k 0 :: rest) | n :: input -> run input (k n :: rest)
let () = exit (List.length (run [ 3; 1; 4; 0; 1; 5; 0; 9; 0; 2; 6 ] [ spawn (worker "a" 0) >> spawn (worker "b" 0) >> worker "main" 0 ]))

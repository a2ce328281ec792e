(* What OCaml 5.4 added to the language. *)
let bounds items = (~low:(List.fold_left min max_int items), ~high:(List.fold_left max min_int items), List.length items)
let width (~low, ~high) = high - low

let () =
  let ~high, ~low, count = bounds [ 4; 9; 2 ] in
  let ~high:again, .. = bounds [ 7 ] in
  Printf.printf "%d %d %d %d %d\n" low high count again (width (~low, ~high))

let frozen : float iarray = [| 1.5; 2.5 |]
let flat : floatarray = [| 0.25; 4. |]

let () =
  (match frozen with [| a; b |] -> Printf.printf "%g\n" (a +. b) | _ -> ());
  (match flat with [| a; b |] -> Printf.printf "%g %g\n" (a *. b) (Float.Array.get flat 1) | _ -> ())

type gauge = { mutable level : float [@atomic]; mutable spare : float }

let () =
  let g = { level = 1.; spare = 2. } in
  g.level <- g.level +. g.spare;
  Atomic.Loc.set [%atomic.loc g.level] (g.level *. 2.);
  Printf.printf "%g\n" g.level

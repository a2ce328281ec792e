(* Stresses access to Bigarrays: heat spreads over a plate, and its levels are counted. *)
open Bigarray

type plate = (float, float64_elt, c_layout) Array2.t

let size = 300

let spread (source : plate) (target : plate) =
  for i = 1 to size - 2 do
    for j = 1 to size - 2 do
      target.{i, j} <- 0.25 *. (source.{i - 1, j} +. source.{i + 1, j} +. source.{i, j - 1} +. source.{i, j + 1})
    done
  done

let () =
  let make () = Array2.init float64 c_layout size size (fun i _ -> if i = 0 then 255. else 0.) in
  let a = make () and b = make () and levels = Array1.init int c_layout 256 (fun _ -> 0) in
  for round = 1 to 1000 do
    spread a b;
    spread b a;
    for j = 0 to size - 1 do
      let level = truncate a.{round mod 40, j} in
      levels.{level} <- levels.{level} + 1
    done
  done;
  Printf.printf "%.6f %d %d\n" a.{20, 150} levels.{0} levels.{128}

(* Comparison specialised to a shape agrees with the generic one. *)
let report a b =
  let hide = Sys.opaque_identity in
  let bit x = if x then '1' else '0' in
  Printf.printf "%c%c%c%c%c%c %d; " (bit (a = hide b)) (bit (a <> hide b)) (bit (a < hide b)) (bit (a <= hide b))
    (bit (a > hide b)) (bit (a >= hide b)) (compare a (hide b))

let table values = List.iter (fun a -> List.iter (report a) values; print_newline ()) values

type row = { name : string; mutable rank : int option; weight : float }

let () =
  table [ nan; -0.; 0.; infinity ];
  table [ (nan, 1); (1., 1); (1., 2) ];
  table [ (1, nan); (1, 2.); (2, nan) ];
  table [ ""; "\000"; "a"; "a\000"; "abcdefgh"; "abcdefghi"; "abcdefghj" ];
  table [ Int64.min_int; -1L; 0L ];
  table [ ((1, 'a'), [ 2 ]); ((1, 'a'), []); ((1, 'b'), []) ];
  table [ { name = "a"; rank = None; weight = 1. }; { name = "a"; rank = Some 0; weight = nan } ]

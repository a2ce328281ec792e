(* Literals long enough to start as one static array. *)
let calls = ref []
let f n = calls := n :: !calls; n
let order () = List.iter (Printf.printf "%d ") (List.rev !calls); calls := []; print_newline ()

let constants () =
  [ 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7;
    8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5;
    6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3;
    4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1;
    2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9;
    0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7;
    8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9; 0; 1; 2; 3; 4; 5; 6; 7; 8; 9 ]

let mixed x =
  [ f 1; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0;
    1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3;
    4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; x; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6;
    0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2;
    3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5;
    6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1;
    2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; 1; 2; 3; 4; 5; 6; 0; f 2 ]

let fresh () =
  [| 0.; 1.; 2.; 3.; 4.; 5.; 6.; 7.; 8.; 9.; 10.; 11.; 12.; 13.; 14.; 15.; 16.; 17.; 18.; 19.; 20.; 21.; 22.; 23.;
    24.; 25.; 26.; 27.; 28.; 29.; 30.; 31.; 32.; 33.; 34.; 35.; 36.; 37.; 38.; 39. |]

let boxes x =
  [| Some (f 3); None; Some 1; None; Some 1; None; Some 1; None; Some 1; None; Some 1; None; Some 1; None; Some 1;
    None; Some 1; None; Some 1; None; Some 1; None; Some 1; None; Some 1; None; Some 1; None; Some 1; None; Some 1;
    None; Some 1; None; Some 1; None; Some 1; Some x; Some (f 4) |]

let generic a b =
  [| a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b; a; b;
    a; b |]

let table () =
  [ ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.); ref (f 2, 7.); ref (f 0, 8.); ref (f 1, 9.); ref (f 2, 0.); ref (f 0, 1.); ref (f
    1, 2.); ref (f 2, 3.); ref (f 0, 4.); ref (f 1, 5.); ref (f 2, 6.); ref (f 0, 7.); ref (f 1, 8.); ref (f 2, 9.);
    ref (f 0, 0.); ref (f 1, 1.); ref (f 2, 2.); ref (f 0, 3.); ref (f 1, 4.); ref (f 2, 5.); ref (f 0, 6.); ref (f
    1, 7.); ref (f 2, 8.); ref (f 0, 9.); ref (f 1, 0.); ref (f 2, 1.); ref (f 0, 2.); ref (f 1, 3.); ref (f 2, 4.);
    ref (f 0, 5.); ref (f 1, 6.) ]

let () =
  Printf.printf "%d %b\n" (List.fold_left ( + ) 0 (constants ())) (constants () == constants ());
  Printf.printf "%d\n" (List.fold_left (fun h n -> ((h * 31) + n) land 0xffff) 0 (mixed 1000));
  order ();
  (fresh ()).(39) <- 0.;
  Printf.printf "%g\n" (Array.fold_left ( +. ) 0. (fresh ()));
  Printf.printf "%d\n" (Array.fold_left (fun sum o -> sum + Option.value o ~default:0) 0 (boxes 100));
  order ();
  Printf.printf "%g\n" (List.fold_left (fun h { contents = n, x } -> (h *. 0.99) +. (float n *. x)) 0. (table ()));
  Printf.printf "%d %d\n" (List.length !calls) (List.hd !calls);
  Printf.printf "%g %s\n" (generic 0.5 1.5).(39) (generic "a" "b").(0)

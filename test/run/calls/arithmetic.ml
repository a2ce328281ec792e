(* Each operation on values that the optimiser cannot see, at the edges of its range. *)
let ints = Sys.opaque_identity [ 0; 1; -1; 2; -7; 62; 1 lsl 40; max_int; min_int ]
let words = Sys.opaque_identity [ 0L; 1L; -1L; 37L; Int64.max_int; Int64.min_int ]
let floats = Sys.opaque_identity [ 0.; -0.; 1.5; -2.5; 5e-324; infinity; nan ]

let table name values result =
  let digest = ref 0 in
  List.iter (fun a -> List.iter (fun b -> digest := (!digest * 31) + try result a b with Division_by_zero -> 99) values) values;
  Printf.printf "%s %d\n" name !digest

let bits flags = List.fold_left (fun n flag -> (2 * n) + if flag then 1 else 0) 0 flags
let fold w = Int64.to_int w lxor Int64.to_int (Int64.shift_right w 32)

let () =
  table "add" ints (fun a b -> a + b + (3 - a) - (b - 5) + (a - b));
  table "mul" ints (fun a b -> (a * b) + (3 * a) + (b * max_int) + (a mod 5 * b));
  table "div" ints (fun a b -> (a / b) + (a / -1) + (b / 4) + if a / b < 0 then 1 else 0);
  table "mod" ints (fun a b -> (a mod b) + (a mod -1) + (b mod 8) + (b mod min_int));
  table "logic" ints (fun a b -> (a land b) + (3 * (a lor b)) + (5 * (a lxor b)) + (a mod 9 lxor (b mod 7)));
  table "shift" ints (fun a b -> let n = b land 63 mod 63 in (a lsl n) + (3 * (a lsr n)) + (5 * (a asr n)) + (a lsr 1));
  table "order" ints (fun a b -> compare a b + (4 * bits [ a < b; a <= b; a = b; a <> b; a mod 3 > b / 2; a >= 1 ]));
  table "word" words (fun a b -> fold (Int64.add (Int64.mul a b) (Int64.sub a b)) + Int64.compare a b);
  table "word div" words (fun a b -> fold (Int64.div a b) + (3 * fold (Int64.rem a b)));
  table "word shift" words (fun a b ->
      let n = Int64.to_int b land 63 in
      fold (Int64.shift_left a n) + (3 * fold (Int64.shift_right a n)) + (5 * fold (Int64.shift_right_logical a n)));
  table "float order" floats (fun a b -> compare a b + (4 * bits [ a < b; a <= b; a = b; a <> b; a > b; a >= b ]));
  table "float" floats (fun a b ->
      let x = (a *. b) +. sqrt (abs_float a) -. (-.b /. 3.) in
      if Float.is_nan x then 7 else fold (Int64.bits_of_float x))

(* Every operation of Z, Q and Num on values around each boundary of their forms. A line is the digest
   of one operation's results, as Zarith 1.12 and Num 1.4 give them; with an argument it lists them. *)
let verbose = Array.length Sys.argv > 1

let report name inputs f =
  let outcome x = try f x with Z.Overflow -> "Overflow" | e -> Printexc.to_string e in
  let lines = List.map outcome inputs in
  if verbose then List.iteri (Printf.printf "%s %d %s\n" name) lines
  else Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (String.concat "\n" lines)))

let pairs xs ys = List.concat_map (fun x -> List.map (fun y -> (x, y)) ys) xs

let integers =
  let near bits = List.map (fun d -> Z.add (Z.shift_left Z.one bits) (Z.of_int d)) [ -1; 0; 1 ] in
  let positive = List.concat_map near [ 1; 30; 31; 32; 53; 62; 63; 64; 128 ] @ [ Z.of_int 12; Z.pow (Z.of_int 3) 700 ] in
  (Z.zero :: positive) @ List.map Z.neg positive

(* The marshalled form shows that a small result is an int. *)
let z a = Z.to_string a ^ String.escaped (Marshal.to_string a [])
let z2 (a, b) = z a ^ z b
let hex = Printf.sprintf "%h"
let each inputs show = List.iter (fun (name, f) -> report name inputs (fun x -> show (f x)))
let each2 inputs show = List.iter (fun (name, f) -> report name inputs (fun (x, y) -> show (f x y)))

let () =
  let open Z in
  let both = pairs integers integers and counted = pairs integers [ -1; 0; 1; 2; 3; 61; 62; 63; 64; 65; 130 ] in
  each integers z
    [ ("neg", neg); ("abs", abs); ("succ", succ); ("lognot", lognot); ("sqrt", sqrt);
      ("bits", fun a -> of_bits (to_bits a)); ("text", fun a -> of_string (format "%#x" a));
      ("int64", fun a -> of_int64 (to_int64 a)); ("int32", fun a -> of_int32 (to_int32 a));
      ("float", fun a -> of_float (to_float a));
      ("marshal", fun a -> Marshal.from_string (Marshal.to_string a []) 0) ];
  each integers string_of_int
    [ ("numbits", numbits); ("zeros", trailing_zeros); ("popcount", popcount); ("log2", log2); ("log2up", log2up);
      ("hash", hash); ("Hashtbl.hash", Hashtbl.hash); ("to_int", to_int); ("prime", fun a -> probab_prime a 10) ];
  each2 both z
    [ ("add", add); ("sub", sub); ("mul", mul); ("div", div); ("rem", rem); ("cdiv", cdiv); ("fdiv", fdiv);
      ("ediv", ediv); ("erem", erem); ("and", logand); ("or", logor); ("xor", logxor); ("gcd", gcd); ("lcm", lcm);
      ("invert", fun a b -> invert a (succ (abs b))); ("exact", fun a b -> divexact (a * b) b); ("powm", fun a b -> powm a (of_int (-5)) b) ];
  each2 both string_of_int [ ("compare", compare); ("Stdlib.compare", Stdlib.compare); ("kronecker", kronecker) ];
  each2 both string_of_bool [ ("equal", equal); ("=", Stdlib.( = )); ("lt", lt); ("divisible", divisible) ];
  each2 both z2 [ ("div_rem", div_rem); ("gcdext", fun a b -> let g, s, t = gcdext a b in (g, (a * s) + (b * t))) ];
  each2 counted z
    [ ("lsl", shift_left); ("asr", shift_right); ("trunc", shift_right_trunc); ("root", root); ("bin", bin);
      ("pow", fun a n -> pow a Stdlib.(n mod 5)); ("extract", fun a n -> extract a 1 n);
      ("signed", fun a n -> signed_extract a n 64) ];
  each2 counted string_of_bool [ ("testbit", testbit) ];
  each [ -1; 0; 1; 20; 21; 100 ] z [ ("fac", fac); ("fac2", fac2); ("fib", fib); ("lucnum", lucnum); ("primorial", primorial) ];
  each2 (pairs [ "d"; "%+8i"; "% d"; "%-30u"; "%#030X"; "%#o"; "%b"; "%s" ] integers) Fun.id [ ("format", format) ];
  each [ ""; "+3"; "0X1f"; "-0b11"; "1_000"; "_1"; "1a"; "0o7777_7777_7777_7777_7777_7777" ] z [ ("of_string", of_string) ]

let some = List.map Z.of_string [ "0"; "1"; "-2"; "6"; "-15"; "4611686018427387904"; "-36893488147419103233" ]

let () =
  let open Q in
  let all = List.map (fun (a, b) -> make a b) (pairs some some) in
  let both = pairs all all in
  each2 both to_string [ ("Q.add", add); ("Q.sub", sub); ("Q.mul", mul); ("Q.div", div); ("Q.min", min) ];
  each2 both string_of_bool [ ("Q.equal", equal); ("Q.leq", leq); ("Q.gt", gt) ];
  each2 (pairs all [ 0; 1000; 1070 ]) hex [ ("Q.to_float", fun q n -> to_float (q asr n)); ("large", fun q n -> to_float (q lsl n)) ];
  each [ 0.1; -3.; 1e300; 5e-324; infinity; nan ] to_string [ ("Q.of_float", of_float) ];
  each [ "1.5"; "-1.5e-2"; "0x1.8p1"; "2/-4"; "inf"; ".5"; "1_0.0_1"; "0x1e"; "0b11"; "a" ] to_string [ ("Q.of_string", of_string) ]

let () =
  let open Num in
  let of_z a = num_of_string (Z.to_string a) in
  let all = List.map (fun (a, b) -> of_z a // of_z b) (pairs some (List.tl some)) in
  let show = string_of_num and form = function Int _ -> "int" | Big_int _ -> "big" | Ratio _ -> "ratio" in
  let nonzero = pairs all (List.filter (fun n -> sign_num n <> 0) all) in
  each2 nonzero show [ ("+/", ( +/ )); ("-/", ( -/ )); ("*/", ( */ )); ("//", ( // )); ("quo", quo_num); ("mod", mod_num) ];
  each2 (pairs (List.filter (fun n -> n >/ Int 0) all) [ Int 1; Int 6 ]) form [ ("form of a sum", ( +/ )); ("of a quotient", ( // )) ];
  each2 nonzero string_of_int [ ("compare_num", compare_num) ];
  each all show [ ("floor", floor_num); ("round", round_num); ("ceiling", ceiling_num); ("integer", integer_num) ];
  each2 (pairs all [ Int 0; Int 3; Int (-2) ]) show [ ("**/", ( **/ )) ];
  each2 (pairs [ 1; 2; 25 ] all) Fun.id [ ("fix", approx_num_fix); ("exp", approx_num_exp) ];
  each all hex [ ("float_of_num", float_of_num) ]

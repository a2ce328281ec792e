(* Int, Int32, Int64, Nativeint, Float, Complex and the conversions to and from text.
   Each line has a few results and a checksum of all; any argument prints them all. *)
open Printf

let state = ref 2024L

let word () =
  state := Int64.(add (mul !state 6364136223846793005L) 1442695040888963407L);
  Int64.(logxor !state (shift_right_logical !state 29))

let below n = Int64.(to_int (shift_right_logical (word ()) 8)) mod n
let pick choices = List.nth choices (below (List.length choices))

let table name f inputs =
  printf "%s:" name;
  let step (i, sum) x =
    let result = match f x with r -> r | exception e -> Printexc.to_string e in
    if Array.length Sys.argv > 1 then printf "\n%s %d %s" name i result else if i < 4 then printf " %s;" result;
    (i + 1, Hashtbl.seeded_hash sum result)
  in
  printf " #%x\n" (snd (List.fold_left step (0, 0) inputs))

let square xs = List.concat_map (fun y -> List.map (fun x -> (x, y)) xs) xs

module type Word = sig
  type t
  val zero : t val one : t val minus_one : t val min_int : t val max_int : t
  val neg : t -> t val abs : t -> t val succ : t -> t val pred : t -> t val lognot : t -> t
  val add : t -> t -> t val sub : t -> t -> t val mul : t -> t -> t val div : t -> t -> t val rem : t -> t -> t
  val logand : t -> t -> t val logor : t -> t -> t val logxor : t -> t -> t val min : t -> t -> t val max : t -> t -> t
  val shift_left : t -> int -> t val shift_right : t -> int -> t val shift_right_logical : t -> int -> t
  val compare : t -> t -> int val equal : t -> t -> bool
  val to_float : t -> float val of_float : float -> t val to_string : t -> string
end

let exercise (type t) name (module W : Word with type t = t) bits (convert : int64 -> t) =
  let open W in
  let values = [ min_int; max_int; minus_one; zero; one ] @ List.init 25 (fun _ -> convert (Int64.shift_right (word ()) (below 64))) in
  let all fs x = String.concat " " (List.map (fun f -> to_string (f x)) fs) in
  table (name ^ " unary") (all [ neg; abs; succ; pred; lognot ]) values;
  table (name ^ " binary") (fun (a, b) -> all [ add a; sub a; mul a; logand a; logor a; logxor a; min a; max a ] b) (square values);
  table (name ^ " division") (fun (a, b) -> all [ div b; rem b ] a) (square values);
  table (name ^ " order") (fun (a, b) -> sprintf "%d %b" (compare a b) (equal a b)) (square values);
  table (name ^ " shifts") (fun (a, _) -> all [ shift_left a; shift_right a; shift_right_logical a ] (below bits)) (square values);
  table (name ^ " floats") (fun a -> sprintf "%h %s" (to_float a) (to_string (of_float (to_float a /. 3.)))) values;
  values

let unsigned name div rem compare to_int show values =
  table (name ^ " unsigned")
    (fun (a, b) -> sprintf "%s %s %d %d" (show (div b a)) (show (rem b a)) (compare a b) (Option.value (to_int a) ~default:(-1)))
    (square values)

let () =
  ignore (exercise "Int" (module Int) 63 Int64.to_int);
  let int32s = exercise "Int32" (module Int32) 32 Int64.to_int32 in
  let int64s = exercise "Int64" (module Int64) 64 Fun.id in
  let natives = exercise "Nativeint" (module Nativeint) Nativeint.size Int64.to_nativeint in
  Int32.(unsigned "Int32" unsigned_div unsigned_rem unsigned_compare unsigned_to_int to_string) int32s;
  Int64.(unsigned "Int64" unsigned_div unsigned_rem unsigned_compare unsigned_to_int to_string) int64s;
  Nativeint.(unsigned "Nativeint" unsigned_div unsigned_rem unsigned_compare unsigned_to_int to_string) natives;
  table "widths" (fun n ->
    let i = Int64.to_int n and native = Int64.to_nativeint n in
    sprintf "%d %d %Ld %Ld %nd %d %Ld %nd" (Int32.to_int (Int32.of_int i)) (Nativeint.to_int native) (Int64.of_int i)
      (Int64.of_nativeint native) (Nativeint.of_int i) (Hashtbl.hash native)
      (Int64.of_int32 (Nativeint.to_int32 native)) (Nativeint.of_int32 (Int64.to_int32 n))) int64s;
  table "single precision" (fun n -> sprintf "%lx" (Int32.bits_of_float (Int32.float_of_bits n *. 1.1))) int32s;
  table "Bool and Unit" (fun (a, b) ->
    Bool.(sprintf "%b %b %b %b %d %d %g %s" (not a) (a && b) (a || b) (equal a b) (compare a b) (to_int a) (to_float a) (to_string a))
    ^ Unit.(sprintf " %b %d %s" (equal () ()) (compare () ()) (to_string ()))) (square [ false; true ]);
  table "bool_of_string" (fun s -> sprintf "%b %b" (bool_of_string s) (bool_of_string_opt s = Some true)) [ "true"; "false"; "True"; "" ]

(* Text to numbers *)

let glue parts = String.concat "" (List.map (fun part -> part ()) parts)
let one_of choices () = pick choices
let run alphabet n () = String.init (below n) (fun _ -> alphabet.[below (String.length alphabet)])
let sign = one_of [ ""; ""; ""; "-"; "-"; "+"; " "; "--" ]

let () =
  let limits = [ "4611686018427387903"; "4611686018427387904"; "4611686018427387905"; "2147483647"; "2147483648"; "2147483649";
    "9223372036854775807"; "9223372036854775808"; "9223372036854775809"; "18446744073709551615"; "18446744073709551616";
    "4294967295"; "4294967296"; "1\000"; "" ] in
  let numerals =
    List.concat_map (fun n -> [ n; "-" ^ n; "0u" ^ n; "-0u" ^ n ]) limits
    @ List.init 3000 (fun _ ->
      glue [ sign; one_of [ ""; ""; ""; "0x"; "0X"; "0o"; "0O"; "0b"; "0B"; "0u"; "0U"; "0"; "_" ];
             pick [ run "0123456789" 22; run "01_" 70; run "0123456789abcdefF" 18; run "01234567_" 24; run "19g@`G.e " 3 ] ])
  in
  table "int_of_string" (fun s -> string_of_int (int_of_string s)) numerals;
  table "Int32.of_string" Int32.(fun s -> to_string (of_string s)) numerals;
  table "Int64.of_string" Int64.(fun s -> to_string (of_string s)) numerals;
  table "Nativeint.of_string" Nativeint.(fun s -> to_string (of_string s)) numerals;
  table "of_string_opt" (fun s ->
    sprintf "%d %b %b %b" (Option.value (int_of_string_opt s) ~default:42) (Int32.of_string_opt s = None)
      (Int64.of_string_opt s = None) (Nativeint.of_string_opt s = None)) numerals;
  let powers = List.init 19 (fun n -> int_of_string ("1" ^ String.make n '0')) in
  table "string_of_int" string_of_int (List.concat_map (fun p -> [ p - 1; p; -p; 1 - p ]) powers);
  let exponent letters () = if below 2 = 0 then "" else glue [ one_of letters; one_of [ ""; "-"; "+" ]; run "0123_" 5 ] in
  let point = one_of [ ""; "."; "."; "."; ".." ] in
  let decimals =
    [ "0.1"; "1_0.5e1"; "0x1.8p1"; "."; ""; "-"; "nan"; "inf"; "-Infinity"; "infinit"; "1 "; "1e"; "1\000"; "_"; "4.9e-324"; "2e308" ]
    @ List.init 4000 (fun _ -> glue [ sign; run "01234567899_" 12; point; run "0123456789" (pick [ 6; 24 ]); exponent [ "e"; "E" ] ])
    @ List.init 1000 (fun _ -> glue [ one_of [ "0x1"; "-0Xa" ]; run "018fF_" 8; point; run "018f" 16; exponent [ "p"; "P" ] ])
  in
  table "float_of_string" (fun s -> sprintf "%s=%h" (String.escaped s) (float_of_string s)) decimals;
  table "float_of_string_opt" (fun s -> string_of_bool (Float.of_string_opt s = None)) decimals

(* Floats *)

let bits x = if x <> x then "nan" else sprintf "%h" x
let nan = Int64.float_of_bits 0x7FF8000000000001L (* as in OCaml 5 *)
let special = [ 0.5; -0.; nan; -2.5; 0.; 1.; -1.; 3.; infinity; neg_infinity; max_float; min_float; 5e-324; 0.49999999999999994; 0x1p52 ]
let spread () = ldexp (Int64.to_float (word ())) (below 110 - 115)
let floats = special @ List.init 25 (fun _ -> spread ())

let () =
  let near_ten = List.concat_map (fun e -> let p = 10. ** float e in [ p; Float.pred p; Float.succ p; p *. 0.9999999999995; p *. 0.99999999999949 ]) (List.init 26 (fun e -> e - 8)) in
  let ties = List.init 1500 (fun _ -> ldexp (float (below 100000 - 500)) (-below 14)) in
  let many = special @ near_ten @ ties @ List.init 3000 (fun _ -> spread ()) @ List.init 300 (fun _ -> Int64.float_of_bits (word ())) in
  table "string_of_float" string_of_float many;
  table "%f" (fun x -> sprintf "%.*f %f" (below 23) x x) many;
  table "%g" (fun x -> sprintf "%.*g %g %.3e" (below 19) x x x) many;
  let open Float in
  table "constants" bits [ pi; epsilon; max_float; min_float; zero; one; minus_one; infinity; neg_infinity; nan ];
  (* The last bit of cbrt and of hypot differs between processors' C libraries. *)
  let rounded x = of_string (sprintf "%.12g" x) in
  let cbrt x = rounded (cbrt x) and hypot x y = rounded (hypot x y) in
  List.iteri (fun i f -> table (sprintf "Float unary %d" i) (fun x -> bits (f x)) floats)
    [ neg; abs; succ; pred; sqrt; cbrt; exp; exp2; expm1; log; log2; log10; log1p; cos; sin; tan; acos; asin; atan; cosh; sinh; tanh;
      acosh; asinh; atanh; erf; erfc; trunc; round; ceil; floor; (fun x -> of_string (to_string x)); (fun x -> fma x 0.1 (-.x /. 10.)) ];
  List.iteri (fun i f -> table (sprintf "Float binary %d" i) (fun (x, y) -> bits (f x y)) (square floats))
    [ add; sub; mul; div; rem; pow; atan2; hypot; next_after; copy_sign; min; max; min_num; max_num ];
  let both (x, y) = bits x ^ "," ^ bits y in
  table "Float order" (fun (x, y) -> sprintf "%d %b %s %s" (compare x y) (equal x y) (both (min_max x y)) (both (min_max_num x y))) (square floats);
  table "Float tests" (fun x ->
    let kind = match classify_float x with FP_normal -> 'n' | FP_subnormal -> 's' | FP_zero -> '0' | FP_infinite -> 'i' | FP_nan -> '?' in
    sprintf "%c %b %b %b %b %b %x" kind (is_finite x) (is_infinite x) (is_nan x) (is_integer x) (sign_bit x) (hash x)) floats;
  table "Float parts" (fun x -> let m, e = frexp x in sprintf "%s %d %s %s" (bits m) e (both (modf x)) (bits (ldexp x (e - 3)))) floats;
  table "Float.to_int" (fun x -> bits (of_int (to_int x))) [ 2.9; -2.9; 1e18; -0.3 ]

let () =
  let open Complex in
  let numbers = List.map (fun (re, im) -> { re; im }) (square [ 3.; -4.; 0.; 0.1; -7e3; 1e200 ]) @ [ zero; one; i ] in
  let exact z = bits z.re ^ "," ^ bits z.im and rounded z = sprintf "%.10g,%.10g" z.re z.im in
  table "Complex unary" (fun z -> String.concat " " (List.map (fun f -> exact (f z)) [ neg; conj; inv; sqrt; exp ])) numbers;
  table "Complex binary" (fun (a, b) -> String.concat " " (List.map (fun f -> exact (f a b)) [ add; sub; mul; div ])) (square numbers);
  table "Complex polar" (fun z -> sprintf "%h %s %s" (norm2 z) (rounded (polar (norm z) (arg z))) (rounded (log z))) numbers;
  table "Complex.pow" (fun z -> rounded (pow z { re = 0.3; im = 0.1 })) (List.filter (fun z -> z <> zero) numbers)

let () =
  let open Float.Array in
  let text a = String.concat "," (List.map string_of_float (to_list a)) in
  let arrays = List.map of_list [ [ 2.; -1.; 5. ]; []; [ nan ]; floats ] in
  let ranges = List.concat_map (fun a -> List.map (fun (i, n) -> (copy a, i, n)) (square [ 1; 0; -1; 3; max_int ])) arrays in
  table "Float.Array.make" (fun n -> text (make n 1.5) ^ string_of_int (length (create n))) [ -1; 0; 2; max_int ];
  table "Float.Array.init" (fun n -> text (init n float)) [ -1; 0; 3 ];
  table "Float.Array.get" (fun (a, i, n) -> set a i (get a n); unsafe_set a 0 (unsafe_get a i +. 1.); text a) ranges;
  table "Float.Array.sub" (fun (a, i, n) -> text (sub a i n)) ranges;
  table "Float.Array.fill" (fun (a, i, n) -> fill a i n 9.; text a) ranges;
  table "Float.Array.blit" (fun (a, i, n) -> blit a i a 1 n; text a) ranges;
  table "Float.Array pairs" (fun (a, b) -> text (concat [ append a b; b ]) ^ text (map2 max a b)) (square arrays);
  table "Float.Array.iter2" (fun (a, b) -> let n = ref 0. in iter2 (fun x y -> n := x -. y -. !n) a b; bits !n) (square arrays);
  table "Float.Array walks" (fun a ->
    let total = ref 0. in
    iter (fun x -> total := x -. !total) a;
    iteri (fun i _ -> total := !total +. float i) a;
    let sorted f = let c = copy a in f (fun x y -> compare (x, 1. /. x) (y, 1. /. y)) c; text c in
    String.concat " "
      [ bits !total; text (mapi (fun i x -> x *. float i) (map abs_float a)); bits (fold_left ( -. ) 1. a); bits (fold_right ( -. ) a 1.);
        sprintf "%b %b %b %b" (for_all (fun x -> x < 6.) a) (exists (fun x -> x < 0.) a) (mem nan a) (mem_ieee nan a);
        sorted sort; sorted stable_sort; sorted fast_sort; text (of_seq (Seq.append (to_seq a) (Seq.map (fun (i, _) -> float i) (to_seqi a))));
        text (map_from_array float_of_string (map_to_array string_of_float a)) ]) arrays

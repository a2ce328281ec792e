(* A result takes the first form that can hold it, but an argument may be in any. *)

type num = Int of int | Big_int of Big_int.big_int | Ratio of Ratio.ratio

let num_of_int n = Int n
let[@inline] num_of_big_int a = if Z.fits_int a then Int (Z.to_int a) else Big_int a

let num_of_ratio r =
  if Ratio.is_integer_ratio r then num_of_big_int (Ratio.numerator_ratio r) else Ratio r

let ratio_of_num = function
  | Int n -> Ratio.ratio_of_int n
  | Big_int a -> Ratio.ratio_of_big_int a
  | Ratio r -> r

let big_int_of_num = function Int n -> Z.of_int n | Big_int a -> a | Ratio r -> Ratio.big_int_of_ratio r
let int_of_num = function Int n -> n | Big_int a -> Big_int.int_of_big_int a | Ratio r -> Ratio.int_of_ratio r
let float_of_num = function Int n -> float_of_int n | Big_int a -> Z.to_float a | Ratio r -> Ratio.float_of_ratio r
let optional convert x = try Some (convert x) with Failure _ -> None
let int_of_num_opt a = optional int_of_num a
let big_int_of_num_opt a = optional big_int_of_num a

(* Arithmetic *)

let[@inline] on_two integers ratios a b =
  match (a, b) with
  | Int a, Int b -> integers (Z.of_int a) (Z.of_int b)
  | Ratio _, _ | _, Ratio _ -> ratios (ratio_of_num a) (ratio_of_num b)
  | _ -> integers (big_int_of_num a) (big_int_of_num b)

let[@inline] operate integers ratios a b =
  on_two (fun a b -> num_of_big_int (integers a b)) (fun a b -> num_of_ratio (ratios a b)) a b

let add_num a b = operate Z.add Ratio.add_ratio a b
let sub_num a b = operate Z.sub Ratio.sub_ratio a b
let mult_num a b = operate Z.mul Ratio.mult_ratio a b

let div_num a b =
  num_of_ratio (on_two Ratio.create_ratio Ratio.div_ratio a b)

let sign_num = function Int n -> Int.compare n 0 | Big_int a -> Z.sign a | Ratio r -> Ratio.sign_ratio r
let minus_num a = sub_num (Int 0) a
let abs_num a = if sign_num a < 0 then minus_num a else a
let square_num a = mult_num a a
let succ_num a = add_num a (Int 1)
let pred_num a = sub_num a (Int 1)
let incr_num counter = counter := succ_num !counter
let decr_num counter = counter := pred_num !counter
let is_integer_num = function Int _ | Big_int _ -> true | Ratio r -> Ratio.is_integer_ratio r
let rounded round = function Ratio r -> num_of_big_int (round r) | whole -> whole
let integer_num a = rounded Ratio.integer_ratio a
let floor_num a = rounded Ratio.floor_ratio a
let round_num a = rounded Ratio.round_ratio a
let ceiling_num a = rounded Ratio.ceiling_ratio a

(* The quotient that leaves a remainder which is not negative. *)
let whole_times a b =
  let round = if Ratio.sign_ratio b < 0 then Ratio.ceiling_ratio else Ratio.floor_ratio in
  Ratio.ratio_of_big_int (round (Ratio.div_ratio a b))

let quo_num a b = operate Z.ediv whole_times a b
let mod_num a b = operate Z.erem (fun a b -> Ratio.sub_ratio a (Ratio.mult_ratio b (whole_times a b))) a b

let power_num a n =
  if not (is_integer_num n) then invalid_arg "power_num";
  let power = Ratio.power_ratio_positive_big_int (ratio_of_num a) (Z.abs (big_int_of_num n)) in
  let power = Ratio.normalize_ratio power in
  num_of_ratio
    (if sign_num n >= 0 then power
     else Ratio.create_normalized_ratio (Ratio.denominator_ratio power) (Ratio.numerator_ratio power))

(* Order *)

let compare_num a b = on_two Z.compare Ratio.compare_ratio a b
let eq_num a b = compare_num a b = 0
let lt_num a b = compare_num a b < 0
let le_num a b = compare_num a b <= 0
let gt_num a b = compare_num a b > 0
let ge_num a b = compare_num a b >= 0
let max_num a b = if lt_num a b then b else a
let min_num a b = if gt_num a b then b else a

(* Text *)

let string_of_num a =
  match match a with Ratio r -> num_of_ratio r | whole -> whole with
  | Int n -> string_of_int n
  | Big_int a -> Z.to_string a
  | Ratio r -> Ratio.string_of_ratio r

let approx_num_fix places a = Ratio.approx_ratio_fix places (ratio_of_num a)
let approx_num_exp places a = Ratio.approx_ratio_exp places (ratio_of_num a)
let num_of_string_opt text = optional (fun text -> num_of_ratio (Ratio.ratio_of_string text)) text
let num_of_string text = match num_of_string_opt text with Some a -> a | None -> failwith "num_of_string"

(* Operators *)

let ( +/ ) = add_num
let ( -/ ) = sub_num
let ( */ ) = mult_num
let ( // ) = div_num
let ( **/ ) = power_num
let ( =/ ) = eq_num
let ( </ ) = lt_num
let ( >/ ) = gt_num
let ( <=/ ) = le_num
let ( >=/ ) = ge_num
let ( <>/ ) a b = not (eq_num a b)

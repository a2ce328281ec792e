(* Unlike a [Q.t], a ratio may be left out of lowest terms, and is reduced in place when that is asked
   for. Its denominator is never negative. *)

type ratio = { mutable num : Z.t; mutable den : Z.t; mutable reduced : bool }

let numerator_ratio r = r.num
let denominator_ratio r = r.den
let null_denominator r = Z.sign r.den = 0
let sign_ratio r = Z.sign r.num
let is_normalized_ratio r = r.reduced
let report_sign_ratio r a = if sign_ratio r = Z.sign a then a else Z.neg a
let not_a_number call = failwith (call ^ " infinite or undefined rational number")
let check call den = if Z.sign den = 0 && Arith_status.get_error_when_null_denominator () then not_a_number call

let normalize_ratio r =
  if not r.reduced then begin
    let q = Q.make r.num r.den in
    r.num <- q.num;
    r.den <- q.den;
    r.reduced <- true
  end;
  r

let cautious_normalize_ratio r = if Arith_status.get_normalize_ratio () then normalize_ratio r else r

let cautious_normalize_ratio_when_printing r =
  if Arith_status.get_normalize_ratio_when_printing () then normalize_ratio r else r

let make call ~reduced num den =
  check call den;
  if Z.sign den < 0 then { num = Z.neg num; den = Z.neg den; reduced } else { num; den; reduced }

let create_ratio num den = cautious_normalize_ratio (make "create_ratio" ~reduced:false num den)
let create_normalized_ratio num den = make "create_normalized_ratio" ~reduced:true num den
let ratio_of_big_int num = { num; den = Z.one; reduced = true }
let ratio_of_int n = ratio_of_big_int (Z.of_int n)

(* Arithmetic *)

let to_q r : Q.t = if r.reduced then { num = r.num; den = r.den } else Q.make r.num r.den

(* [Q] is the quicker way to a result in lowest terms. *)
let operate in_lowest_terms numerator a b =
  if Arith_status.get_normalize_ratio () then
    let q : Q.t = in_lowest_terms (to_q a) (to_q b) in
    make "create_ratio" ~reduced:true q.num q.den
  else create_ratio (numerator a b) (Z.mul a.den b.den)

let add_ratio a b = operate Q.add (fun a b -> Z.add (Z.mul a.num b.den) (Z.mul b.num a.den)) a b
let mult_ratio a b = operate Q.mul (fun a b -> Z.mul a.num b.num) a b
let minus_ratio r = { r with num = Z.neg r.num }
let abs_ratio r = { r with num = Z.abs r.num }
let sub_ratio a b = add_ratio a (minus_ratio b)
let square_ratio r = mult_ratio r r
let inverse_ratio r = make "inverse_ratio" ~reduced:r.reduced r.den r.num
let div_ratio a b = mult_ratio a (inverse_ratio b)
let add_big_int_ratio a r = add_ratio (ratio_of_big_int a) r
let add_int_ratio n r = add_ratio (ratio_of_int n) r
let mult_big_int_ratio a r = mult_ratio (ratio_of_big_int a) r
let mult_int_ratio n r = mult_ratio (ratio_of_int n) r
let div_big_int_ratio a r = div_ratio (ratio_of_big_int a) r
let div_int_ratio n r = div_ratio (ratio_of_int n) r
let div_ratio_big_int r a = div_ratio r (ratio_of_big_int a)
let div_ratio_int r n = div_ratio r (ratio_of_int n)

let power_ratio_positive_big_int r n =
  let power a = Big_int.power_big_int_positive_big_int a n in
  { r with num = power r.num; den = power r.den }

let power_ratio_positive_int r n = power_ratio_positive_big_int r (Z.of_int n)

(* Integers *)

let rounded call divide r = if null_denominator r then not_a_number call else divide r.num r.den

(* Halves go away from zero. *)
let nearest num den = Z.div (Z.add (Z.shift_left num 1) (Z.mul (Z.of_int (Z.sign num)) den)) (Z.shift_left den 1)
let integer_ratio r = rounded "integer_ratio" Z.div r
let floor_ratio r = rounded "floor_ratio" Z.fdiv r
let ceiling_ratio r = rounded "ceiling_ratio" Z.cdiv r
let round_ratio r = rounded "round_ratio" nearest r
let is_integer_ratio r = Z.equal (normalize_ratio r).den Z.one
let big_int_of_ratio r = if is_integer_ratio r then r.num else failwith "big_int_of_ratio"

let int_of_ratio r =
  if is_integer_ratio r && Z.fits_int r.num then Z.to_int r.num else failwith "integer argument required"

let float_of_ratio r = Q.to_float (to_q r)

(* Order *)

let compare_ratio a b = Q.compare (to_q a) (to_q b)
let eq_ratio a b = compare_ratio a b = 0
let lt_ratio a b = compare_ratio a b < 0
let le_ratio a b = compare_ratio a b <= 0
let gt_ratio a b = compare_ratio a b > 0
let ge_ratio a b = compare_ratio a b >= 0
let max_ratio a b = if lt_ratio a b then b else a
let min_ratio a b = if gt_ratio a b then b else a
let compare_big_int_ratio a r = compare_ratio (ratio_of_big_int a) r
let eq_big_int_ratio a r = compare_big_int_ratio a r = 0
let lt_big_int_ratio a r = compare_big_int_ratio a r < 0
let le_big_int_ratio a r = compare_big_int_ratio a r <= 0
let gt_big_int_ratio a r = compare_big_int_ratio a r > 0
let ge_big_int_ratio a r = compare_big_int_ratio a r >= 0

(* Text *)

(* The magnitude times a power of ten, divided out by [divide]. *)
let scaled divide r exponent =
  let power n = Z.pow (Z.of_int 10) (Int.max 0 n) in
  divide (Z.mul (Z.abs r.num) (power exponent)) (Z.mul r.den (power (-exponent)))

let sign_text r = if sign_ratio r < 0 then "-" else "+"

let with_point places units =
  let digits = Z.to_string units in
  let digits = String.make (Int.max 0 (places + 1 - String.length digits)) '0' ^ digits in
  let whole = String.length digits - places in
  String.sub digits 0 whole ^ "." ^ String.sub digits whole places

let approx_ratio_fix places r =
  if null_denominator r then not_a_number "approx_ratio_fix"
  else if sign_ratio r = 0 then "+0"
  else if places < 0 then sign_text r ^ Z.to_string (scaled Z.div r places)
  else sign_text r ^ with_point places (scaled nearest r places)

(* The exponent that puts the first digit just after the point. *)
let decimal_exponent r =
  let digits a = String.length (Z.to_string (Z.abs a)) in
  let guess = digits r.num - digits r.den in
  if sign_ratio r = 0 then 0 else if Z.sign (scaled Z.div r (-guess)) > 0 then guess + 1 else guess

let approx_ratio_exp places r =
  if null_denominator r then not_a_number "approx_ratio_exp";
  if places <= 0 then invalid_arg "approx_ratio_exp";
  let exponent = decimal_exponent r in
  sign_text r ^ with_point places (scaled nearest r (places - exponent)) ^ "e" ^ string_of_int exponent

let float_of_rational_string r =
  let text = approx_ratio_exp (Arith_status.get_floating_precision ()) r in
  if text.[0] = '+' then String.sub text 1 (String.length text - 1) else text

let string_of_ratio r =
  let r = cautious_normalize_ratio_when_printing r in
  if Arith_status.get_approx_printing () then float_of_rational_string r
  else Z.to_string r.num ^ "/" ^ Z.to_string r.den

let ratio_of_string text =
  match List.map Big_int.big_int_of_string (String.split_on_char '/' text) with
  | [ whole ] -> ratio_of_big_int whole
  | [ num; den ] -> create_ratio num den
  | _ -> failwith "invalid digit"

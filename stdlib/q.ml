(* A fraction is always in lowest terms, with a denominator that is not negative. That leaves 1/0,
   -1/0 and 0/0 for the infinities and the undefined value. *)

type t = { num : Z.t; den : Z.t }
type kind = ZERO | INF | MINF | UNDEF | NZERO

let of_bigint num = { num; den = Z.one }
let zero = of_bigint Z.zero
let one = of_bigint Z.one
let minus_one = of_bigint Z.minus_one
let inf = { num = Z.one; den = Z.zero }
let minus_inf = { num = Z.minus_one; den = Z.zero }
let undef = { num = Z.zero; den = Z.zero }

let make num den =
  if Z.sign den = 0 then { num = Z.of_int (Z.sign num); den }
  else
    let common = if Z.sign den < 0 then Z.neg (Z.gcd num den) else Z.gcd num den in
    if Z.equal common Z.one then { num; den } else { num = Z.divexact num common; den = Z.divexact den common }

let of_int n = of_bigint (Z.of_int n)
let of_int32 n = of_bigint (Z.of_int32 n)
let of_int64 n = of_bigint (Z.of_int64 n)
let of_nativeint n = of_bigint (Z.of_nativeint n)
let of_ints num den = make (Z.of_int num) (Z.of_int den)
let num q = q.num
let den q = q.den
let sign q = Z.sign q.num
let is_real q = Z.sign q.den <> 0

let classify q =
  if is_real q then if sign q = 0 then ZERO else NZERO
  else match sign q with 0 -> UNDEF | 1 -> INF | _ -> MINF

(* Order *)

let rank q = match classify q with UNDEF -> 0 | MINF -> 1 | ZERO | NZERO -> 2 | INF -> 3

let compare a b =
  if not (is_real a && is_real b) then Int.compare (rank a) (rank b)
  else if Z.equal a.den b.den then Z.compare a.num b.num
  else Z.compare (Z.mul a.num b.den) (Z.mul b.num a.den)

let ordered a b = rank a > 0 && rank b > 0
let equal a b = ordered a b && Z.equal a.num b.num && Z.equal a.den b.den
let lt a b = ordered a b && compare a b < 0
let leq a b = ordered a b && compare a b <= 0
let gt a b = lt b a
let geq a b = leq b a
let min a b = if compare a b <= 0 then a else b
let max a b = if compare a b >= 0 then a else b

(* Arithmetic. Knuth (TAOCP 4.5.1) shows how to cancel before multiplying, where the numbers whose
   divisors are sought are smaller. *)

let neg q = { q with num = Z.neg q.num }
let abs q = { q with num = Z.abs q.num }

let add a b =
  if Z.equal a.den b.den && is_real a then make (Z.add a.num b.num) a.den
  else if is_real a && is_real b then
    let shared = Z.gcd a.den b.den in
    let a_part = Z.divexact a.den shared and b_part = Z.divexact b.den shared in
    let num = Z.add (Z.mul a.num b_part) (Z.mul b.num a_part) in
    let common = Z.gcd num shared in
    { num = Z.divexact num common; den = Z.mul a_part (Z.divexact b.den common) }
  else if is_real a then b
  else if is_real b || sign a = sign b then a
  else undef

let sub a b = add a (neg b)

let mul a b =
  if is_real a && is_real b then
    let first = make a.num b.den and second = make b.num a.den in
    { num = Z.mul first.num second.num; den = Z.mul first.den second.den }
  else make (Z.of_int (sign a * sign b)) Z.zero

let inv q = if sign q < 0 then { num = Z.neg q.den; den = Z.neg q.num } else { num = q.den; den = q.num }
let div a b = mul a (inv b)
let mul_2exp q n = make (Z.shift_left q.num n) q.den
let div_2exp q n = make q.num (Z.shift_left q.den n)

(* Machine numbers *)

let to_bigint q = Z.div q.num q.den
let to_int q = Z.to_int (to_bigint q)
let to_int32 q = Z.to_int32 (to_bigint q)
let to_int64 q = Z.to_int64 (to_bigint q)
let to_nativeint q = Z.to_nativeint (to_bigint q)

let scale radix exponent q =
  let power = of_bigint (Z.pow (Z.of_int radix) (Int.abs exponent)) in
  if exponent >= 0 then mul q power else div q power

let of_float x =
  if Float.is_nan x then undef
  else if not (Float.is_finite x) then if x > 0. then inf else minus_inf
  else
    let fraction, exponent = Float.frexp x in
    scale 2 (exponent - 53) (of_bigint (Z.of_float (Float.ldexp fraction 53)))

(* Counts the number in units of the result's last place, and rounds that count once. *)
let nearest_float num den =
  let in_units place =
    let den = Z.shift_left den (Int.max 0 place) in
    (Z.div_rem (Z.shift_left num (Int.max 0 (-place))) den, den)
  in
  let rec round place =
    let (count, rest), den = in_units place in
    if Z.numbits count > 53 then round (place + 1)
    else
      let excess = Z.compare (Z.shift_left rest 1) den in
      let count = if excess > 0 || (excess = 0 && Z.is_odd count) then Z.succ count else count in
      Float.ldexp (Z.to_float count) (Int.min place 1024)
  in
  round (Int.max (-1074) (Z.numbits num - Z.numbits den - 53))

let to_float q =
  match classify q with
  | ZERO -> 0.
  | INF -> infinity
  | MINF -> neg_infinity
  | UNDEF -> nan
  | NZERO -> Float.copy_sign (nearest_float (Z.abs q.num) q.den) (float_of_int (sign q))

(* Text *)

let to_string q =
  match classify q with
  | INF -> "+inf"
  | MINF -> "-inf"
  | UNDEF -> "undef"
  | ZERO | NZERO -> if Z.equal q.den Z.one then Z.to_string q.num else Z.to_string q.num ^ "/" ^ Z.to_string q.den

(* What comes before the first of some characters, and what comes after it. *)
let cut marks text =
  match List.find_map (String.index_opt text) marks with
  | Some i -> (String.sub text 0 i, Some (String.sub text (i + 1) (String.length text - i - 1)))
  | None -> (text, None)

(* A number with a point or an exponent, in base 10 or 16. *)
let of_scientific text =
  let hexadecimal = String.contains text 'x' || String.contains text 'X' in
  let mantissa, exponent = cut (if hexadecimal then [ 'p'; 'P' ] else [ 'e'; 'E' ]) text in
  let exponent = Z.to_int (Z.of_string_base 10 (Option.value exponent ~default:"")) in
  let whole, fraction = cut [ '.' ] mantissa in
  let fraction = Option.value fraction ~default:"" in
  let places = String.fold_left (fun count c -> if c = '_' then count else count + 1) 0 fraction in
  let read = if hexadecimal || mantissa = text && places = 0 then Z.of_string else Z.of_string_base 10 in
  let digits = of_bigint (read (whole ^ fraction)) in
  if hexadecimal then scale 2 (exponent - (4 * places)) digits else scale 10 (exponent - places) digits

let of_string = function
  | "inf" | "+inf" -> inf
  | "-inf" -> minus_inf
  | "undef" -> undef
  | text -> (
    match cut [ '/' ] text with
    | num, Some den -> make (Z.of_string num) (Z.of_string den)
    | _, None -> of_scientific text)

let output channel q = output_string channel (to_string q)
let print q = output stdout q
let sprint () q = to_string q
let bprint buffer q = Buffer.add_string buffer (to_string q)
let pp_print formatter q = Format.pp_print_string formatter (to_string q)

(* Operators *)

let ( ~- ) = neg
let ( ~+ ) (q : t) = q
let ( + ) = add
let ( - ) = sub
let ( * ) = mul
let ( / ) = div
let ( lsl ) = mul_2exp
let ( asr ) = div_2exp
let ( ~$ ) = of_int
let ( // ) = of_ints
let ( ~$$ ) = of_bigint
let ( /// ) = make
let ( = ) = equal
let ( < ) = lt
let ( > ) = gt
let ( <= ) = leq
let ( >= ) = geq
let ( <> ) a b = not (equal a b)

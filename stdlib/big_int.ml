type big_int = Z.t

let zero_big_int = Z.zero
let unit_big_int = Z.one

(* Arithmetic *)

let minus_big_int = Z.neg
let abs_big_int = Z.abs
let add_big_int = Z.add
let succ_big_int = Z.succ
let add_int_big_int n a = Z.add (Z.of_int n) a
let sub_big_int = Z.sub
let pred_big_int = Z.pred
let mult_big_int = Z.mul
let mult_int_big_int n a = Z.mul (Z.of_int n) a
let square_big_int a = Z.mul a a
let natural call a = if Z.sign a < 0 then invalid_arg call else a
let sqrt_big_int a = Z.sqrt (natural "sqrt_big_int" a)
let quomod_big_int = Z.ediv_rem
let div_big_int = Z.ediv
let mod_big_int = Z.erem
let gcd_big_int = Z.gcd

(* Only 0, 1 and -1 have powers whose exponent is not an int, and those depend on its parity alone. *)
let power call a n =
  if Z.fits_int (natural call n) then Z.pow a (Z.to_int n)
  else if Z.numbits a <= 1 then Z.pow a (if Z.is_odd n then 1 else 2)
  else raise Out_of_memory

let power_int_positive_int a n = power "power_int_positive_int" (Z.of_int a) (Z.of_int n)
let power_big_int_positive_int a n = power "power_big_int_positive_int" a (Z.of_int n)
let power_int_positive_big_int a n = power "power_int_positive_big_int" (Z.of_int a) n
let power_big_int_positive_big_int a n = power "power_big_int_positive_big_int" a n

(* Order *)

let sign_big_int = Z.sign
let compare_big_int = Z.compare
let eq_big_int = Z.equal
let le_big_int = Z.leq
let ge_big_int = Z.geq
let lt_big_int = Z.lt
let gt_big_int = Z.gt
let max_big_int = Z.max
let min_big_int = Z.min
let num_digits_big_int = Z.size
let num_bits_big_int = Z.numbits

(* Conversions *)

let string_of_big_int = Z.to_string

let big_int_of_string text =
  if text = "" || text = "-" || text = "+" then failwith "sys_big_int_of_string";
  try Z.of_string text with Invalid_argument _ -> failwith "invalid digit"

let big_int_of_string_opt text = try Some (big_int_of_string text) with Failure _ -> None
let big_int_of_int = Z.of_int
let big_int_of_int32 = Z.of_int32
let big_int_of_int64 = Z.of_int64
let big_int_of_nativeint = Z.of_nativeint
let is_int_big_int = Z.fits_int
let narrowed convert a = try Some (convert a) with Z.Overflow -> None
let int_of_big_int_opt a = narrowed Z.to_int a
let int32_of_big_int_opt a = narrowed Z.to_int32 a
let int64_of_big_int_opt a = narrowed Z.to_int64 a
let nativeint_of_big_int_opt a = narrowed Z.to_nativeint a
let or_fail call = function Some n -> n | None -> failwith call
let int_of_big_int a = or_fail "int_of_big_int" (int_of_big_int_opt a)
let int32_of_big_int a = or_fail "int32_of_big_int" (int32_of_big_int_opt a)
let int64_of_big_int a = or_fail "int64_of_big_int" (int64_of_big_int_opt a)
let nativeint_of_big_int a = or_fail "nativeint_of_big_int" (nativeint_of_big_int_opt a)
let float_of_big_int = Z.to_float

(* Bits *)

let and_big_int a b = Z.logand (natural "and_big_int" a) (natural "and_big_int" b)
let or_big_int a b = Z.logor (natural "or_big_int" a) (natural "or_big_int" b)
let xor_big_int a b = Z.logxor (natural "xor_big_int" a) (natural "xor_big_int" b)
let count call n = if n < 0 then invalid_arg call else n
let shift_left_big_int a n = Z.shift_left a (count "shift_left_big_int" n)
let shift_right_big_int a n = Z.shift_right a (count "shift_right_big_int" n)
let shift_right_towards_zero_big_int a n = Z.shift_right_trunc a (count "shift_right_towards_zero_big_int" n)

let extract_big_int a start length =
  if start < 0 || length <= 0 then invalid_arg "extract_big_int" else Z.extract a start length

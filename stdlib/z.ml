(* An integer that fits in an int is that int, and any other is a box: see builtins/extras/z/z.h.
   Each common operation tries the ints in line, and calls C for the rest. *)

type t

exception Overflow

external of_int : int -> t = "%identity"
external small : t -> int = "%identity"
external is_small : t -> bool = "%is_imm"

(* The operations on any integers, with no check of their arguments. *)
module Big = struct
  external add : t -> t -> t = "_pml_z_add"
  external sub : t -> t -> t = "_pml_z_sub"
  external mul : t -> t -> t = "_pml_z_mul"
  external div : t -> t -> t = "_pml_z_div"
  external rem : t -> t -> t = "_pml_z_rem"
  external div_rem : t -> t -> t * t = "_pml_z_div_rem"
  external divexact : t -> t -> t = "_pml_z_divexact"
  external gcd : t -> t -> t = "_pml_z_gcd"
  external compare : t -> t -> int = "_pml_z_compare" [@@pure]
  external signed_size : t -> int = "_pml_z_size" [@@pure]
  external low_bits : t -> int64 = "_pml_z_low_bits" [@@pure]
  external trailing_zeros : t -> int = "_pml_z_trailing_zeros" [@@pure]
  external logand : t -> t -> t = "_pml_z_logand"
  external logor : t -> t -> t = "_pml_z_logor"
  external logxor : t -> t -> t = "_pml_z_logxor"
  external shift_left : t -> int -> t = "_pml_z_shift_left"
  external shift_right_trunc : t -> int -> t = "_pml_z_shift_right"
  external low_part : t -> int -> t = "_pml_z_low_part"
  external testbit : t -> int -> bool = "_pml_z_testbit"
  external popcount : t -> int = "_pml_z_popcount"
  external pow : t -> int -> t = "_pml_z_pow"
  external powm : t -> t -> t -> t = "_pml_z_powm"
  external powm_sec : t -> t -> t -> t = "_pml_z_powm_sec"
  external sqrt : t -> t = "_pml_z_sqrt"
  external root : t -> int -> t = "_pml_z_root"
  external remove : t -> t -> t * int = "_pml_z_remove"
  external fac : int -> t = "_pml_z_fac"
  external multifactorial : int -> int -> t = "_pml_z_multifactorial"
  external primorial : int -> t = "_pml_z_primorial"
  external bin : t -> int -> t = "_pml_z_bin"
  external fib : int -> t = "_pml_z_fib"
  external lucnum : int -> t = "_pml_z_lucnum"
  external of_float : float -> t = "_pml_z_of_float"
  external of_digits : int -> string -> t = "_pml_z_of_digits"
  external to_digits : int -> t -> string = "_pml_z_to_digits"
end

external hash : t -> int = "_pml_z_hash" [@@pure]
external numbits : t -> int = "_pml_z_numbits" [@@pure]
external gcdext : t -> t -> t * t * t = "_pml_z_gcdext"
external invert : t -> t -> t = "_pml_z_invert"
external probab_prime : t -> int -> int = "_pml_z_probab_prime"
external nextprime : t -> t = "_pml_z_nextprime"
external kronecker : t -> t -> int = "_pml_z_kronecker"
external perfect_power : t -> bool = "_pml_z_perfect_power"
external perfect_square : t -> bool = "_pml_z_perfect_square"
external to_bits : t -> string = "_pml_z_to_bits"
external of_bits : string -> t = "_pml_z_of_bits"

let zero = of_int 0
let one = of_int 1
let minus_one = of_int (-1)
let[@inline] both_small a b = is_small a && is_small b

(* Order *)

let[@inline] compare a b = if both_small a b then Int.compare (small a) (small b) else Big.compare a b
let[@inline] equal a b = if both_small a b then small a = small b else Big.compare a b = 0
let[@inline] lt a b = if both_small a b then small a < small b else Big.compare a b < 0
let[@inline] leq a b = if both_small a b then small a <= small b else Big.compare a b <= 0
let gt a b = lt b a
let geq a b = leq b a
let min a b = if leq a b then a else b
let max a b = if geq a b then a else b
let[@inline] sign a = Int.compare (if is_small a then small a else Big.signed_size a) 0
let[@inline] is_odd a = (if is_small a then small a else Int64.to_int (Big.low_bits a)) land 1 = 1
let is_even a = not (is_odd a)
let size a = if is_small a then 1 else Int.abs (Big.signed_size a)
let seeded_hash seed (a : t) = Hashtbl.seeded_hash seed a

(* Arithmetic *)

(* A sum has wrapped if its sign is that of neither operand. *)
let[@inline] add a b =
  if both_small a b then
    let sum = small a + small b in
    if (sum lxor small a) land (sum lxor small b) >= 0 then of_int sum else Big.add a b
  else Big.add a b

let[@inline] sub a b =
  if both_small a b then
    let difference = small a - small b in
    if (small a lxor small b) land (small a lxor difference) >= 0 then of_int difference else Big.sub a b
  else Big.sub a b

(* Two factors from -2^30 up to 2^30 cannot wrap. C tries the other ints before it allocates. *)
let[@inline] mul a b =
  if both_small a b && ((small a + 0x4000_0000) lor (small b + 0x4000_0000)) lsr 31 = 0 then
    of_int (small a * small b)
  else Big.mul a b

let succ a = add a one
let pred a = sub a one
let neg a = sub zero a
let abs a = if sign a < 0 then neg a else a

(* Of all the quotients of ints, only min_int / -1 is not one. *)
let[@inline] divides_as_int a b = both_small a b && small b <> -1
let[@inline] div a b = if divides_as_int a b then of_int (small a / small b) else Big.div a b
let[@inline] rem a b = if both_small a b then of_int (small a mod small b) else Big.rem a b

let div_rem a b =
  if divides_as_int a b then (of_int (small a / small b), of_int (small a mod small b)) else Big.div_rem a b

let divexact a b = if is_small a || sign b = 0 then div a b else Big.divexact a b

let fdiv a b =
  let q, r = div_rem a b in
  if sign r * sign b < 0 then pred q else q

let cdiv a b =
  let q, r = div_rem a b in
  if sign r * sign b > 0 then succ q else q

let ediv_rem a b =
  let q, r = div_rem a b in
  if sign r >= 0 then (q, r) else if sign b > 0 then (pred q, add r b) else (succ q, sub r b)

let ediv a b = fst (ediv_rem a b)

let erem a b =
  let r = rem a b in
  if sign r >= 0 then r else add r (abs b)

let divisible a b = sign (if sign b = 0 then a else rem a b) = 0
let congruent a b modulus = divisible (sub a b) modulus

(* Bits, as in two's complement *)

let logand a b = if both_small a b then of_int (small a land small b) else Big.logand a b
let logor a b = if both_small a b then of_int (small a lor small b) else Big.logor a b
let logxor a b = if both_small a b then of_int (small a lxor small b) else Big.logxor a b
let lognot a = sub minus_one a
let trailing_zeros a = if sign a = 0 then max_int else Big.trailing_zeros a
let[@inline never] refuse call reason = invalid_arg ("Z." ^ call ^ ": " ^ reason)
let check_count call count = if count < 0 then refuse call "count argument must be positive"

let shift_left a count =
  check_count "shift_left" count;
  if is_small a && count < 62 && (small a lsl count) asr count = small a then of_int (small a lsl count)
  else Big.shift_left a count

let shift_right_trunc a count =
  check_count "shift_right_trunc" count;
  if is_small a && count < 62 then of_int (small a / (1 lsl count)) else Big.shift_right_trunc a count

let shift_right a count =
  check_count "shift_right" count;
  if is_small a then of_int (small a asr Int.min count 62)
  else
    let shifted = Big.shift_right_trunc a count in
    if sign a < 0 && trailing_zeros a < count then pred shifted else shifted

let testbit a n =
  if n < 0 then invalid_arg "Z.testbit"
  else if is_small a then (small a asr Int.min n 62) land 1 = 1
  else Big.testbit a n

let popcount a = if sign a < 0 then raise Overflow else Big.popcount a
let hamdist a b = popcount (logxor a b)
let log2 a = if sign a > 0 then numbits a - 1 else invalid_arg "Z.log2"
let log2up a = if sign a > 0 then numbits (pred a) else invalid_arg "Z.log2up"

(* GMP ends the program rather than make a number of 2^37 bits, so refuse what may come near that:
   [count] factors of [bits] each. *)
let check_size call count bits =
  if bits > 0 && count > (1 lsl 36) / bits then refuse call "risk of overflow in mpz type"

let field call a start length =
  if start < 0 then refuse call "negative bit offset";
  if length <= 0 then refuse call "nonpositive bit length";
  let a = shift_right a start in
  if is_small a && length < 62 then of_int (small a land ((1 lsl length) - 1))
  else if sign a >= 0 && numbits a <= length then a
  else begin
    check_size call length 1;
    Big.low_part a length
  end

let extract a start length = field "extract" a start length

let signed_extract a start length =
  let bits = field "signed_extract" a start length in
  if testbit bits (length - 1) then sub bits (shift_left one length) else bits

(* Powers, roots and number theory *)

let rec euclid a b = if b = 0 then a else euclid b (a mod b)
let gcd a b = if both_small a b then abs (of_int (euclid (small a) (small b))) else Big.gcd a b
let lcm a b = if sign a = 0 || sign b = 0 then zero else abs (mul (divexact a (gcd a b)) b)

let pow a n =
  if n < 0 then refuse "pow" "exponent must be nonnegative";
  if numbits a > 1 then check_size "pow" n (numbits a);
  Big.pow a n

let powm a n modulus =
  if sign modulus = 0 then raise Division_by_zero
  else if sign n < 0 then Big.powm (invert a modulus) (neg n) modulus
  else Big.powm a n modulus

let powm_sec a n modulus =
  if sign n <= 0 then refuse "powm_sec" "exponent must be positive";
  if is_even modulus then refuse "powm_sec" "modulus must be odd";
  Big.powm_sec a n modulus

let square_root call a = if sign a < 0 then refuse call "square root of a negative number" else Big.sqrt a

let nth_root call a n =
  if n <= 0 then refuse call "exponent must be positive";
  if n land 1 = 0 && sign a < 0 then refuse call "even root of a negative number";
  Big.root a n

let with_remainder a n root = (root, sub a (Big.pow root n))
let sqrt a = square_root "sqrt" a
let sqrt_rem a = with_remainder a 2 (square_root "sqrt_rem" a)
let root a n = nth_root "root" a n
let rootrem a n = with_remainder a n (nth_root "rootrem" a n)
let jacobi = kronecker
let legendre = kronecker
let remove a factor = if sign factor = 0 then raise Division_by_zero else Big.remove a factor

(* Passes on an argument for which the result has about [bits] times as many bits. *)
let natural call ~bits n =
  if n < 0 then refuse call "non-positive argument";
  check_size call n bits;
  n

let fac n = Big.fac (natural "fac" ~bits:32 n)
let fac2 n = Big.multifactorial (natural "fac2" ~bits:16 n) 2

let facM n step =
  if n < 0 || step <= 0 then refuse "facM" "non-positive argument";
  check_size "facM" (n / step) 64;
  Big.multifactorial n step

let primorial n = Big.primorial (natural "primorial" ~bits:2 n)
let fib n = Big.fib (natural "fib" ~bits:1 n)
let lucnum n = Big.lucnum (natural "lucnum" ~bits:1 n)

let bin a k =
  ignore (natural "bin" ~bits:0 k);
  let factors = if is_small a && small a >= 0 then Int.min k (small a - k) else k in
  check_size "bin" factors (numbits a + 64);
  Big.bin a k

(* Machine numbers *)

let fits_int = is_small
let to_int a = if is_small a then small a else raise Overflow
let fits_signed bits a = numbits (if sign a < 0 then lognot a else a) < bits
let fits_unsigned bits a = sign a >= 0 && numbits a <= bits
let fits_int32 a = fits_signed 32 a
let fits_int64 a = is_small a || fits_signed 64 a
let fits_nativeint = fits_int64
let fits_int32_unsigned a = fits_unsigned 32 a
let fits_int64_unsigned a = fits_unsigned 64 a
let fits_nativeint_unsigned = fits_int64_unsigned
let bits_if fits a = if fits a then Big.low_bits a else raise Overflow
let to_int64 a = bits_if fits_int64 a
let to_int32 a = Int64.to_int32 (bits_if fits_int32 a)
let to_nativeint a = Int64.to_nativeint (to_int64 a)
let to_int64_unsigned a = bits_if fits_int64_unsigned a
let to_int32_unsigned a = Int64.to_int32 (bits_if fits_int32_unsigned a)
let to_nativeint_unsigned a = Int64.to_nativeint (to_int64_unsigned a)

let of_int64 n =
  let low = Int64.to_int n in
  if Int64.equal (Int64.of_int low) n then of_int low
  else add (shift_left (of_int (Int64.to_int (Int64.shift_right n 1))) 1) (of_int (low land 1))

let of_int32 n = of_int (Int32.to_int n)
let of_nativeint n = of_int64 (Int64.of_nativeint n)
let of_int32_unsigned n = extract (of_int32 n) 0 32
let of_int64_unsigned n = extract (of_int64 n) 0 64
let of_nativeint_unsigned n = extract (of_nativeint n) 0 64

let of_float x =
  if Float.abs x < 0x1p62 then of_int (int_of_float x)
  else if Float.is_finite x then Big.of_float x
  else raise Overflow

let round_to_float a exact = Int64.to_float (Int64.logor (to_int64 a) (if exact then 0L else 1L))

(* The top 63 bits, with the last one set if any below it is, round as the whole number would. *)
let to_float a =
  if is_small a then float_of_int (small a)
  else
    let dropped = Int.max 0 (numbits a - 63) in
    Float.ldexp (round_to_float (shift_right a dropped) (trailing_zeros a >= dropped)) (Int.min dropped 1024)

(* Text *)

let to_string a = if is_small a then string_of_int (small a) else Big.to_digits 10 a

let digit_value = function
  | '0' .. '9' as c -> Char.code c - Char.code '0'
  | 'a' .. 'f' as c -> Char.code c - Char.code 'a' + 10
  | 'A' .. 'F' as c -> Char.code c - Char.code 'A' + 10
  | _ -> max_int

(* Underscores may follow the first digit. Fifteen digits fit in an int in any base. *)
let of_digits base text start stop =
  let value = ref 0 in
  for i = start to stop - 1 do
    if digit_value text.[i] < base then value := (!value * base) + digit_value text.[i]
    else if text.[i] <> '_' || i = start then refuse "of_substring_base" "invalid digit"
  done;
  if stop - start <= 15 then of_int !value
  else Big.of_digits base (String.concat "" (String.split_on_char '_' (String.sub text start (stop - start))))

let of_substring_base base text ~pos ~len =
  if pos < 0 || len < 0 || pos > String.length text - len then
    refuse "of_substring_base" "invalid offset or length";
  if base <> 0 && (base < 2 || base > 16) then refuse "of_substring_base" "base must be between 2 and 16";
  let stop = pos + len in
  let at i = if i < stop then Char.lowercase_ascii text.[i] else ' ' in
  let past c i = if at i = c then i + 1 else i in
  let start = past '+' (past '-' pos) in
  let magnitude =
    match (base, at start, at (start + 1)) with
    | 0, '0', 'x' -> of_digits 16 text (start + 2) stop
    | 0, '0', 'o' -> of_digits 8 text (start + 2) stop
    | 0, '0', 'b' -> of_digits 2 text (start + 2) stop
    | 0, _, _ -> of_digits 10 text start stop
    | _ -> of_digits base text start stop
  in
  if at pos = '-' then neg magnitude else magnitude

let of_substring text ~pos ~len = of_substring_base 0 text ~pos ~len
let of_string_base base text = of_substring_base base text ~pos:0 ~len:(String.length text)
let of_string text = of_string_base 0 text

(* format = { "%" | flag } [ width ] conversion *)
let format spec a =
  let rec past set i = if i < String.length spec && String.contains set spec.[i] then past set (i + 1) else i in
  let flags_end = past "%+ -0#" 0 in
  let width_end = past "0123456789" flags_end in
  let has flag = String.contains (String.sub spec 0 flags_end) flag in
  let width = Option.value ~default:0 (int_of_string_opt (String.sub spec flags_end (width_end - flags_end))) in
  let base, prefix =
    match if width_end < String.length spec then spec.[width_end] else ' ' with
    | 'd' | 'i' | 'u' -> (10, "")
    | 'x' -> (16, "0x")
    | 'X' -> (-16, "0X")
    | 'o' -> (8, "0o")
    | 'b' -> (2, "0b")
    | _ -> refuse "format" "invalid format"
  in
  let sign = if sign a < 0 then "-" else if has '+' then "+" else if has ' ' then " " else "" in
  let head = if has '#' then sign ^ prefix else sign and digits = Big.to_digits base (abs a) in
  let padding c = String.make (Int.max 0 (width - String.length head - String.length digits)) c in
  if has '-' then head ^ digits ^ padding ' '
  else if has '0' then head ^ padding '0' ^ digits
  else padding ' ' ^ head ^ digits

let output channel a = output_string channel (to_string a)
let print a = output stdout a
let sprint () a = to_string a
let bprint buffer a = Buffer.add_string buffer (to_string a)
let pp_print formatter a = Format.pp_print_string formatter (to_string a)

(* Chance *)

let random_bits_gen ~fill count =
  if count < 0 then refuse "random_bits" "number of bits must be >= 0";
  let bytes = Bytes.create ((count + 7) / 8) in
  fill bytes 0 (Bytes.length bytes);
  if count = 0 then zero else extract (of_bits (Bytes.unsafe_to_string bytes)) 0 count

let rec random_int_gen ~fill bound =
  if sign bound <= 0 then refuse "random_int" "bound must be > 0";
  let drawn = random_bits_gen ~fill (log2up bound) in
  if lt drawn bound then drawn else random_int_gen ~fill bound

let fill_from rng bytes start length =
  for i = start to start + length - 1 do
    let bits = match rng with Some state -> Random.State.bits state | None -> Random.bits () in
    Bytes.set_uint8 bytes i (bits land 255)
  done

let random_bits ?rng count = random_bits_gen ~fill:(fill_from rng) count
let random_int ?rng bound = random_int_gen ~fill:(fill_from rng) bound

(* Operators *)

module Compare = struct
  let ( = ) = equal
  let ( < ) = lt
  let ( > ) = gt
  let ( <= ) = leq
  let ( >= ) = geq
  let ( <> ) a b = not (equal a b)
end

let version = "1.14"
let ( ~- ) = neg
let ( ~+ ) (a : t) = a
let ( + ) = add
let ( - ) = sub
let ( * ) = mul
let ( / ) = div
let ( /> ) = cdiv
let ( /< ) = fdiv
let ( /| ) = divexact
let ( mod ) = rem
let ( land ) = logand
let ( lor ) = logor
let ( lxor ) = logxor
let ( ~! ) = lognot
let ( lsl ) = shift_left
let ( asr ) = shift_right
let ( ~$ ) = of_int
let ( ** ) = pow

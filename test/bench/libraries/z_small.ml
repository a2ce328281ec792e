(* Big integers that stay small: Collatz chains, modular powers, divisors and sums of fractions. *)
let two = Z.of_int 2
let three = Z.of_int 3

let rec chain n steps =
  if Z.equal n Z.one then steps
  else chain (if Z.is_even n then Z.div n two else Z.succ (Z.mul three n)) (steps + 1)

let modulus = Z.of_int 2_147_483_629

let rec power base exponent =
  if Z.sign exponent = 0 then Z.one
  else
    let half = power (Z.rem (Z.mul base base) modulus) (Z.shift_right exponent 1) in
    if Z.is_odd exponent then Z.rem (Z.mul half base) modulus else half

let sum count f =
  let total = ref Z.zero in
  for i = 1 to count do
    total := Z.add !total (f (Z.of_int i))
  done;
  print_endline (Z.to_string !total)

let () =
  sum 200_000 (fun n -> Z.of_int (chain n 0));
  sum 300_000 (fun n -> power n (Z.sub modulus two));
  sum 1_500_000 (fun n -> Z.gcd n (Z.of_int 720_720));
  sum 500_000 (fun n -> Q.num (Q.add (Q.make Z.one n) (Q.make n (Z.of_int 360))))

(* Integers of thousands to millions of digits: a spigot, running sums, and binary splitting. *)
let report n = print_endline (Digest.to_hex (Digest.string (Z.to_string n)))

(* Gibbons's streaming digits of pi. *)
let pi_digits count =
  let open Z in
  let rec next q r t i left digits =
    if Stdlib.(left = 0) then digits
    else
      let u = ~$3 * ((~$3 * i) + one) * ((~$3 * i) + ~$2) in
      let digit = ((q * ((~$27 * i) - ~$12)) + (~$5 * r)) / (~$5 * t) in
      let r = ~$10 * u * ((q * ((~$5 * i) - ~$2)) + r - (digit * t)) in
      next (~$10 * i * ((~$2 * i) - one) * q) r (t * u) (succ i) (Stdlib.pred left) ((digits * ~$10) + digit)
  in
  next one ~$180 ~$60 ~$2 count zero

let rec fibonacci a b n = if n = 0 then a else fibonacci b (Z.add a b) (n - 1)

(* The sum of 1/k! for k from a + 1 to b, times a!, as a fraction. *)
let rec series a b =
  if b = a + 1 then (Z.one, Z.of_int b)
  else
    let p, q = series a ((a + b) / 2) and r, s = series ((a + b) / 2) b in
    (Z.add (Z.mul p s) r, Z.mul q s)

let () =
  report (pi_digits 5_000);
  report (fibonacci Z.zero Z.one 200_000);
  let p, q = series 0 200_000 in
  report (Z.div (Z.mul p (Z.pow (Z.of_int 10) 900_000)) q);
  report (Z.powm (Z.of_int 3) (Z.shift_left Z.one 9_000) (Z.pred (Z.shift_left Z.one 9_689)))

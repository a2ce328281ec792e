(* Leaving a loop early. An exception does the work of `break`, `continue` and `return`, and
   compiles to a jump when its handler is in the same function. *)

let least_factor n =
  let exception Found of int in
  try
    for candidate = 2 to n - 1 do
      if candidate * candidate > n then raise (Found n);
      if n mod candidate = 0 then raise (Found candidate)
    done;
    n
  with Found factor -> factor

let print_primes ~until_sum =
  let exception Break in
  let exception Continue in
  let sum = ref 0 in
  try
    for n = 2 to max_int do
      try
        if least_factor n < n then raise Continue;
        sum := !sum + n;
        if !sum > until_sum then raise Break;
        Printf.printf "%d\n" n
      with Continue -> ()
    done
  with Break -> Printf.printf "the next prime would bring the sum to %d\n" !sum

let () =
  Printf.printf "91 is divisible by %d\n" (least_factor 91);
  print_primes ~until_sum:30

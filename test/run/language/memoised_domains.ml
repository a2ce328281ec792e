(* Domains that share a memoised function all get right answers while its table grows. *)
let[@memo] rec collatz n = if n = 1 then 0 else 1 + collatz (if n mod 2 = 0 then n / 2 else (3 * n) + 1)
let[@memo] label n word = word ^ string_of_int n

let total () =
  let sum = ref 0 in
  for n = 1 to 20_000 do
    sum := !sum + collatz n + String.length (label (n mod 5000) "n")
  done;
  !sum

let () = List.init 3 (fun _ -> Domain.spawn total) |> List.iter (fun d -> Printf.printf "%d\n" (Domain.join d))

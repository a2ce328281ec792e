(* Masks and shifts. *)

let rec ones n = if n = 0 then 0 else 1 + ones (n land (n - 1))
let binary n = String.init 8 (fun i -> if (n lsr (7 - i)) land 1 = 1 then '1' else '0')

let () =
  let a = 0b1100 and b = 0b1010 in
  [ ("a land b", a land b); ("a lor b", a lor b); ("a lxor b", a lxor b);
    ("lnot a", lnot a); ("a lsl 2", a lsl 2); ("-a asr 2", -a asr 2) ]
  |> List.iter (fun (name, n) -> Printf.printf "%-8s = %s = %d\n" name (binary n) n);
  Printf.printf "0xBEEF has %d ones\n" (ones 0xBEEF)

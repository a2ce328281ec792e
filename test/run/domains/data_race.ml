(* Domains race on arrays and references with no lock. Whatever one reads is whole. *)
let slots = Array.make 1000 (0, "0")
let latest = ref [ (0, "0") ]
let whole (n, text) = int_of_string text = n

let racer id () =
  let ok = ref true in
  for i = 1 to 100_000 do
    let n = (i * 7919) + id in
    slots.(n mod 1000) <- (n, string_of_int n);
    latest := [ slots.(i mod 1000); List.hd !latest ];
    if i mod 500 = 0 then Array.blit slots (i mod 400) slots 500 300;
    if i mod 30_000 = 0 then Gc.major ();
    ok := !ok && List.for_all whole !latest
  done;
  !ok

let () =
  let racers = List.init 3 (fun id -> Domain.spawn (racer id)) in
  Printf.printf "%b\n" (List.for_all Domain.join racers && Array.for_all whole slots)

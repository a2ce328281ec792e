(* A try becomes jumps only when nothing else can reach its handler. *)
exception Found of int

let n = Sys.opaque_identity 4
let say name k = Printf.printf "%s %d\n" name k
let[@inline never] thrower k = if k > 2 then raise (Found k) else k
let hidden = Sys.opaque_identity (fun k -> if k > 2 then raise Exit else k)

let () =
  say "local" (try for i = 0 to 9 do if i = n then raise (Found i) done; 0 with Found k -> k);
  say "from a callee" (try if n < 0 then raise (Found 0) else thrower n with Found k -> -k);
  say "from a closure" (try if n < 0 then raise Exit else hidden n with Exit -> 7);
  say "from a check" (try if n < 0 then invalid_arg "x" else [| 1 |].(n) with Invalid_argument _ -> 8);
  say "from a division" (try n / (n - 4) with Division_by_zero -> 9);
  say "from the runtime" (try int_of_string (String.make n 'x') with Failure _ -> 10);
  say "passed on" (try (try if n > 0 then raise Exit else 0 with Not_found -> 1) with Exit -> 11);
  say "as a value" (let e = Sys.opaque_identity Exit in try raise e with Exit -> 12);
  say "guarded" (try (try raise (Found n) with Found k when k > 9 -> 0) with Found k -> k + 9);
  let rec nest depth outer =
    let exception Mine in
    try if depth = 0 then outer () else nest (depth - 1) (if depth = n then fun () -> raise Mine else outer)
    with Mine -> depth
  in
  say "each its own" (nest n (fun () -> -1));
  let total = ref 0 in
  for i = 1 to n do
    try total := !total + i; if i mod 2 = 0 then raise Exit; total := !total * 2 with Exit -> incr total
  done;
  say "assigned in the body" !total

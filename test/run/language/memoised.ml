(* let[@memo] runs a function's body once for each distinct list of arguments. *)
let calls = ref 0
let counted title result = Printf.printf "%s = %d in %d calls\n" title result !calls; calls := 0

let[@memo] rec fib n = incr calls; if n < 2 then n else fib (n - 1) + fib (n - 2)
let[@memo] rec paths x y = incr calls; if x = 0 || y = 0 then 1 else paths (x - 1) y + paths x (y - 1)
let[@memo] length l = incr calls; List.length l
let[@memo] failing n = incr calls; if n > 0 then raise Exit else n
let[@memo] sign x = incr calls; compare x 0.

(* Each call of [distance] has a table of its own. *)
let distance a b =
  let[@memo] rec go = function
    | [], rest | rest, [] -> List.length rest
    | (x :: xs as l), (y :: ys as r) ->
        incr calls;
        min (go (xs, ys) + Bool.to_int (x <> y)) (1 + min (go (xs, r)) (go (l, ys)))
  in
  go (List.of_seq (String.to_seq a), List.of_seq (String.to_seq b))

let () =
  counted "fib 80" (fib 80);
  counted "fib 81" (fib 81);
  counted "paths" (paths 16 16);
  counted "lengths" (length [ 1; 2 ] + length (List.init 2 succ) + length [ "a" ] + length [ 1.5 ] + length [ "a" ]);
  counted "failures" ((try failing 1 with Exit -> 1) + (try failing 1 with Exit -> 1));
  counted "signs" (sign nan + sign nan + sign 2.);
  counted "distance" (distance "intention" "execution");
  counted "distance" (distance "intention" "execution")

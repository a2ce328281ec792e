(* Infinite streams that are defined in terms of themselves. *)
type 'a stream = Cons of 'a * 'a stream Lazy.t
let rec from n = Cons (n, lazy (from (n + 1)))
let rec map f (Cons (x, t)) = Cons (f x, lazy (map f (Lazy.force t)))
let rec zip f (Cons (x, s)) (Cons (y, t)) = Cons (f x y, lazy Lazy.(zip f (force s) (force t)))
let rec filter p (Cons (x, t)) = if p x then Cons (x, lazy (filter p (Lazy.force t))) else filter p (Lazy.force t)
let rec take n s = match n, s with 0, _ -> [] | 1, Cons (x, _) -> [ x ] | _, Cons (x, lazy t) -> x :: take (n - 1) t
let tail (Cons (_, lazy t)) = t
let rec merge (Cons (x, s) as a) (Cons (y, t) as b) =
  if x < y then Cons (x, lazy (merge (Lazy.force s) b))
  else if x > y then Cons (y, lazy (merge a (Lazy.force t)))
  else Cons (x, lazy (merge (Lazy.force s) (Lazy.force t)))
let rec fibs = Cons (0, lazy (Cons (1, lazy (zip ( + ) fibs (tail fibs)))))
let rec hamming = Cons (1, lazy (let by k = map (( * ) k) hamming in merge (by 2) (merge (by 3) (by 5))))
let rec sieve (Cons (p, t)) = Cons (p, lazy (sieve (filter (fun n -> n mod p <> 0) (Lazy.force t))))
let line l = List.iter (Printf.printf "%d ") l; print_newline ()
let () =
  List.iter (fun s -> line (take 15 s)) [ fibs; hamming; sieve (from 2) ];
  let noisy = lazy (print_string "once "; failwith "no") in
  for _ = 1 to 2 do try Lazy.force noisy with Failure m -> print_endline m done;
  let v = Lazy.map succ (lazy (print_string "go "; 1)) in
  Printf.printf "%b %b %b " (Lazy.is_val v) (Lazy.is_val (lazy 1)) (Lazy.is_val (Lazy.from_val 2.));
  line [ Lazy.force v; Lazy.force v ];
  Seq.unfold (fun n -> if n = 1 then None else Some (n, if n land 1 = 0 then n / 2 else 3 * n + 1)) 7
  |> Seq.flat_map (fun n -> if n > 20 then Seq.return n else Seq.empty) |> List.of_seq |> line

(* let rec on things other than functions. *)
type node = { name : string; mutable next : node; weight : float }
type stream = Cons of int * stream Lazy.t
type state = State of { accepts : bool; step : char -> state }

let rec take n = function x :: rest when n > 0 -> x :: take (n - 1) rest | _ -> []
let print_ints l = print_endline (String.concat " " (List.map string_of_int l))

let rec ping = 1 :: 2 :: pong and pong = 3 :: ping
let rec a = { name = "a"; next = b; weight = 1.5 } and b = { name = "b"; next = a; weight = 2.5 }
let rec through_let = let tail = 9 :: through_let in print_string "once "; 8 :: tail

let rec add (Cons (x, xs)) (Cons (y, ys)) = Cons (x + y, lazy (add (Lazy.force xs) (Lazy.force ys)))
let rec fibs = Cons (0, lazy (Cons (1, lazy (let (Cons (_, rest)) = fibs in add fibs (Lazy.force rest)))))
let rec prefix n (Cons (x, rest)) = if n = 0 then [] else x :: prefix (n - 1) (Lazy.force rest)

let rec even = State { accepts = true; step = (fun c -> if c = '1' then odd else even) }
and odd = State { accepts = false; step = flip }
and flip c = if c = '1' then even else odd

let rec fib =
  let table = Hashtbl.create 16 in
  fun n ->
    match Hashtbl.find_opt table n with
    | Some known -> known
    | None ->
        let result = if n < limit then n else fib (n - 1) + fib (n - 2) in
        Hashtbl.add table n result;
        result
and limit = 1 + 1

let rec handlers = [| (fun n -> if n = 0 then "zero" else handlers.(1) (n - 1)); (fun n -> handlers.(0) n) |]
let rec pair = ((fun n -> if n = 0 then 0 else 1 + snd pair (n - 1)), fun n -> 2 * fst pair n)
let rec cell = ref (fun n -> if n = 0 then 1 else n * !cell (n - 1))
let rec tagged = `Next (fun () -> tagged)
let rec itself = lazy (Lazy.force itself + 1)

let rec constant = let _unused () = later () in print_string "effect "; 3 and later () = constant

let ring n = let rec l = n :: (n + 1) :: l in l

let () =
  print_ints (take 7 ping);
  print_ints (take 5 through_let);
  Printf.printf "%s %s %g %b\n" a.next.name a.next.next.name b.next.weight (a.next.next == a);
  print_ints (prefix 12 fibs);
  let (State final) = Seq.fold_left (fun (State s) c -> s.step c) even (String.to_seq "10110") in
  Printf.printf "%b %d %s %d %d\n" final.accepts (fib 80) (handlers.(0) 3) (fst pair 4) (!cell 5);
  (match tagged with `Next f -> Printf.printf "%b\n" (f () == tagged));
  print_endline (try string_of_int (Lazy.force itself) with Lazy.Undefined -> "undefined");
  print_ints (take 3 (ring (later ())) @ take 3 (ring 20))

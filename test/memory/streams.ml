(* A stream that is read once needs constant memory, however it is bound and read. *)
type 'a stream = Nil | Cons of 'a * 'a stream Lazy.t

let n = if Array.length Sys.argv > 1 then int_of_string Sys.argv.(1) else 100_000
let rec upto i = if i > n then Nil else Cons (i, lazy (upto (i + 1)))
let rec map f = function Nil -> Nil | Cons (x, rest) -> Cons (f x, lazy (map f (Lazy.force rest)))
let rec iter f = function Nil -> () | Cons (x, (lazy rest)) -> f x; iter f rest
let rec fold f a = function Nil -> a | Cons (x, rest) -> fold f (f a x) (Lazy.force rest)
let rec nth s k = match s with Nil -> 0 | Cons (x, rest) -> if k = 0 then x else nth (Lazy.force rest) (k - 1)

let rec filter keep = function
  | Nil -> Nil
  | Cons (x, rest) when keep x -> Cons (x, lazy (filter keep (Lazy.force rest)))
  | Cons (_, rest) -> filter keep (Lazy.force rest)

let rec zip a b =
  match (a, b) with
  | Cons (x, a), Cons (y, b) -> Cons (x + y, lazy (zip (Lazy.force a) (Lazy.force b)))
  | _ -> Nil

(* Each reader passes every item through this, which weighs the heap at the last one. *)
let kept = ref (-1)
let watch x = if x = n then kept := (Gc.stat ()).live_words
let add sum x = watch x; sum + x

let report name =
  Printf.printf "%s: %s\n%!" name (if !kept < 0 then "unread" else if !kept < 50_000 then "freed" else "KEPT");
  kept := -1

let numbers () = Seq.init n succ
let () = iter watch (upto 1); report "direct"

let () =
  let s = upto 1 in
  print_string "";
  ignore (Sys.opaque_identity (string_of_int (nth s 3)));
  iter watch s;
  report "bound by let, across calls"

let () =
  let s = filter (fun x -> x mod 2 = 0) (map Fun.id (upto 1)) in
  (try iter watch s with Failure message -> print_endline message);
  report "filtered, inside try"

let () = iter watch (filter (fun x -> x = n) (upto 1)); report "filtered down to one"

let () =
  let s = upto 1 in
  match fold add 0 s with
  | exception Not_found -> ()
  | _ -> report "match with exception"

let () =
  let s = upto 1 in
  Fun.protect (fun () -> iter (fun x -> watch (int_of_string (string_of_int x))) s) ~finally:ignore;
  report "under Fun.protect, calling C"

let () =
  let s = upto 1 in
  iter (fun x -> watch (x / 2)) (zip s s);
  report "read twice in step"

let () =
  let at = ref (upto 1) and going = ref true in
  while !going do
    match !at with
    | Nil -> going := false
    | Cons (x, rest) -> watch x; at := Lazy.force rest
  done;
  report "while loop"

let top = upto 1
let () = try iter watch top with Exit -> ()
let () = report "top level, inside try"
let another = map Fun.id (upto 1)
let[@inline never] read_another () = print_string ""; ignore (fold add 0 another)
let () = read_another (); report "top level, in a function"

let[@inline never] run k =
  let s = upto k in
  let first = nth s 0 in
  Printf.ifprintf stdout "%d" first;
  first + fold add 0 s

let () = List.iter (fun k -> ignore (run k); report "in a function that runs often") [ 1; 2 ]
let () = Seq.iter watch (Seq.memoize (numbers ())); report "Seq.memoize"

let () =
  let s = Seq.memoize (numbers ()) |> Seq.filter (fun x -> x land 1 = 0) |> Seq.map Fun.id in
  (try ignore (Seq.fold_left add 0 s) with Exit -> ());
  report "Seq.memoize, filtered"

let () =
  let q = Queue.create () in
  Queue.push 0 q;
  let items = Queue.to_seq q in
  print_string "";
  Seq.iter ignore items;
  for i = 1 to n do Queue.push i q; ignore (Queue.pop q); watch i done;
  report "queue after to_seq"

type cell = { item : int; mutable next : cell option }

let () =
  let first = { item = 0; next = None } in
  let rec extend last =
    watch last.item;
    if last.item < n then (let c = { item = last.item + 1; next = None } in last.next <- Some c; extend c)
  in
  print_string (String.sub (string_of_int first.item) 0 0);
  extend first;
  report "linked by hand"

let memoised = Seq.memoize (numbers ())
let () = ignore (try Seq.fold_left add 0 (Seq.filter (fun x -> x land 1 = 0) memoised) with Exit -> 0)
let () = report "top level, filtered where it is read"
let evens = Seq.filter (fun x -> x land 1 = 0) (Seq.memoize (numbers ()))
let () = Seq.iter watch evens; report "top level, filtered where it is bound"
let source = Seq.memoize (numbers ())
let same = Seq.map Fun.id source
let halved = Seq.filter_map (fun x -> if x land 1 = 0 then Some x else None) same
let[@inline never] read_halved () = print_string ""; Seq.iter watch halved
let () = read_halved (); report "top level, in stages"

(* What dies, and when: weak arrays, ephemerons, finalisers and alarms. *)
let[@inline never] fresh text = Bytes.to_string (Bytes.of_string text)
let show w = String.concat " " (List.init (Weak.length w) (fun i -> Option.value (Weak.get w i) ~default:"-"))
let top_level = fresh "top"
let holder = ref []

let () =
  let w = Weak.create 4 and local = fresh "local" in
  holder := [ fresh "held" ];
  List.iteri (fun i x -> Weak.set w i (Some x)) [ top_level; fresh "lost"; local; List.hd !holder ];
  Gc.full_major ();
  print_endline (show w);
  Weak.set w 1 (Some (fresh "young"));
  Gc.minor ();
  Weak.blit w 0 w 1 3;
  Gc.compact ();
  print_endline (show w);
  print_endline local;
  try Weak.set w 4 None with Invalid_argument text -> print_endline text

(* A chain of ephemerons, each of whose data is the next key, lives as long as its first key. *)
let () =
  let first = ref (Some (ref 0)) and last = Weak.create 1 in
  let[@inline never] build () =
    let keys = Array.init 200 (fun i -> if i = 0 then Option.get !first else ref i) in
    Weak.set last 0 (Some keys.(199));
    List.init 199 (fun j -> let i = j * 7 mod 199 in Ephemeron.K1.make keys.(i) keys.(i + 1))
  in
  let chain = build () in
  Gc.full_major ();
  let before = Weak.check last 0 in
  ignore (Sys.opaque_identity !first);
  first := None;
  Gc.full_major ();
  Printf.printf "chain of %d: %b, then %b\n" (List.length chain) before (Weak.check last 0)

module Table = Ephemeron.K2.Make (String) (String)
module Set = Weak.Make (String)

let () =
  let t = Table.create 4 and set = Set.create 4 in
  let kept = List.init 100 string_of_int in
  List.iter (fun key -> Table.add t (key, top_level) [ key ]; Set.add set key) kept;
  for i = 1 to 1000 do
    let key = "k" ^ string_of_int i in
    Table.replace t (top_level, key) [ key ];
    ignore (Set.merge set key)
  done;
  Table.remove t ("7", "top");
  Gc.full_major ();
  Table.clean t;
  Printf.printf "table %d %s %b; set %d %b\n" (Table.length t) (List.hd (Table.find t ("42", "top")))
    (Table.mem t ("7", "top")) (Set.count set) (Set.find set "42" == List.nth kept 42)

let () =
  let w = Weak.create 1 in
  let[@inline never] set_up () =
    List.iter (fun name -> Gc.finalise (Printf.printf "finalised %s\n") (fresh name)) [ "a"; "b"; "c" ];
    let v = fresh "watched" in
    Weak.set w 0 (Some v);
    Gc.finalise_last (fun () -> Printf.printf "last: %s\n" (show w)) v;
    Gc.finalise (fun _ -> Printf.printf "first: %s\n" (show w)) v
  in
  set_up ();
  Gc.full_major ();
  Gc.full_major ();
  (try Gc.finalise ignore 3 with Invalid_argument text -> print_endline text);
  try Gc.finalise (fun _ -> failwith "from a finaliser") (fresh "x"); Gc.full_major ()
  with Failure text -> print_endline text

(* An alarm rings by itself in a program that only makes garbage. *)
let () =
  let rings = ref 0 in
  let alarm = Gc.create_alarm (fun () -> incr rings) in
  while !rings < 2 do ignore (Sys.opaque_identity (Bytes.create 100_000)) done;
  Gc.delete_alarm alarm;
  let before = !rings in
  Gc.full_major ();
  Printf.printf "rings after deletion: %d\n" (!rings - before)

type _ Effect.t += Ask : int Effect.t

let answering f = try f () with effect Ask, k -> Effect.Deep.continue k 1
let rec sum n = if n = 0 then 0 else (n land 1) + sum (n - 1)

(* A finaliser runs inside a call from C, and so sees no handler around the code that it interrupts. *)
let () =
  let inside () =
    print_endline (try string_of_int (Effect.perform Ask) with Effect.Unhandled Ask -> "out of reach") in
  let own () = Printf.printf "own handler %d\n" (answering (fun () -> Gc.minor (); sum 999 + Effect.perform Ask)) in
  Printf.printf "after finalisers %d\n"
    (answering (fun () ->
         let kept = List.init 10 string_of_int in
         Gc.finalise_last (fun () -> inside (); own ()) (Sys.opaque_identity (ref 0));
         Gc.full_major ();
         List.length kept + Effect.perform Ask))

(* What only a dropped continuation holds is freed. *)
let () =
  let w = Weak.create 1 in
  let body () =
    let text = fresh "on a stack" in
    Weak.set w 0 (Some text);
    let answer = Effect.perform Ask in
    answer + String.length (Sys.opaque_identity text)
  in
  let saved : (int, int) continuation option ref = ref None in
  ignore (try body () with effect Ask, k -> saved := Some k; 0);
  Gc.full_major ();
  print_endline (show w);
  ignore (Sys.opaque_identity !saved);
  saved := None;
  Gc.full_major ();
  print_endline (show w)

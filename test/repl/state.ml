(* A phrase that raises defines nothing, but its effects and the types that it resolved remain. *)
let r = ref [||];;
let first () = !r.(0);;
let lost = r := [| 1.5 |] let () = failwith "stop";;
lost;;
r := [| "" |];;
first ();;

(* Exceptions differ between phrases, and pass through the closures of other phrases. *)
exception A exception Detail of int list * string;;
exception B exception Same = A let throw () = raise A;;
A = B, (try throw () with Same -> "caught"), Printexc.to_string B;;
raise (Detail ([1], "x"));;
Queue.pop (Queue.create ());;
try Queue.pop (Queue.create ()) with Queue.Empty -> 0;;
let rec forever n = 1 + forever n;;
forever 0;;

(* The library's state exists once, and a functor outlasts its phrase. *)
Buffer.add_string Format.stdbuf "kept";;
Buffer.contents Format.stdbuf;;
module Counter (X : sig val start : int end) = struct let n = ref X.start end
open Map.Make (String) let map = List.map;;
module C = Counter (struct let start = 4 end) let table = add "k" (map float [1]) empty;;
incr C.n; Gc.compact ();;
!C.n, bindings table, map sin [0.];;

(* A domain goes on, and collects, between phrases. *)
let stop = Atomic.make false
let worker = Domain.spawn (fun () ->
  let last = ref [] in
  while not (Atomic.get stop) do last := List.init 100 Fun.id done;
  find "k" table);;
Atomic.set stop true; Domain.join worker;;

(* The lines after a phrase are its standard input. *)
let line = read_line ();; String.length line;;
not a phrase;;
at_exit (fun () -> print_endline "goodbye");;
#quit;;
print_endline "unread";;

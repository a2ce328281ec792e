(* What the language gained between 4.14 and 5.2. *)

(* while true has any type. *)
let total items : float =
  let sum = ref 0. and queue = Queue.of_seq (List.to_seq items) in
  try while true do sum := !sum +. Queue.pop queue done with Queue.Empty -> !sum

let forever step = while true do step () done
let countdown n : string = try forever (fun () -> if !n = 0 then raise Exit; decr n) with Exit -> "lift-off"

(* A module can be opened in a type. *)
module Shape = struct
  type side = int
  type 'a named = string * 'a
end

let area ((_, side) : Shape.(side named)) = side * side
let sides : Shape.[ `Square of side ] list = [ `Square 3 ]

(* The annotation of a parameter is known throughout a let rec. *)
type light = Red | Green
type fruit = Red | Ripe

let rec stop () = name Red
and name (light : light) = match light with Red -> "red" | Green -> "green"

let \#type = Sys.ocaml_release.major

let () =
  Printf.printf "%g %s\n" (total [ 1.5; 2. ]) (countdown (ref 3));
  List.iter (fun (`Square side) -> Printf.printf "%d\n" (area ("square", side))) sides;
  Printf.printf "%s %d\n" (stop ()) \#type

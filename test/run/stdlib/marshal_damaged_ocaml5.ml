(* OCaml trusts its input. Here any damage gives a value or an exception, and leaves a sound heap. *)

let intact =
  let word = String.make 40 'w' and rest = lazy (Sys.opaque_identity 2) in
  ignore (Lazy.force rest);
  let numbers = Bigarray.(Array2.init int c_layout 2 2 ( + )) in
  Marshal.to_string ([ word; word ], [| 0.5 |], (1l, 2L, 3n), numbers, Array.init 9 ref, rest, Exit, 1 lsl 40) []

let read = ref 0
let refused = ref 0

let attempt text =
  match Marshal.from_string text 0 with
  | v -> incr read; ignore (Marshal.to_string v [ Closures ], Hashtbl.hash v)
  | exception (Failure _ | Invalid_argument _) -> incr refused

let () =
  for length = 0 to String.length intact - 1 do attempt (String.sub intact 0 length) done;
  Printf.printf "cut short: %d read, all refused: %b\n" !read (!refused = String.length intact);
  let damage at byte text = String.mapi (fun i c -> if i = at then Char.chr byte else c) text in
  String.iteri (fun at _ -> for byte = 0 to 255 do attempt (damage at byte intact) done) intact;
  let anywhere text = damage (Random.int (String.length text)) (Random.int 256) text in
  for _ = 1 to 20_000 do attempt (anywhere (anywhere (anywhere intact))) done;
  Gc.compact ();
  Printf.printf "damaged: some read: %b, some refused: %b\n" (!read > 1000) (!refused > 1000)

(* C that is called on a fibre: with arguments on the stack, a large frame, a raise and calls back. *)
external weigh : int -> int -> int -> int -> int -> int -> int -> int -> int -> int -> (int -> int) -> int
  = "unused" "weigh"

type _ Effect.t += Ask : int Effect.t

let answering f = try f () with effect Ask, k -> Effect.Deep.continue k 7

let run first back =
  let kept = List.init 3 string_of_int in
  let n = try weigh first 1 2 3 4 5 6 7 8 9 back with Failure _ -> -1 | Effect.Unhandled Ask -> -2 in
  Printf.printf "%d %s %d\n" n (String.concat "" kept) (Effect.perform Ask)

let () =
  answering (fun () ->
      run 0 (fun n -> Gc.compact (); n);
      run (-1) Fun.id;
      run 0 (fun _ -> Effect.perform Ask);
      run 0 (fun n -> answering (fun () -> weigh 0 0 0 0 0 0 0 0 0 (Effect.perform Ask) (( + ) n))))

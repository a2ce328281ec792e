exception Finally_raised of exn

let id x = x
let const x _ = x
let compose f g x = f (g x)
let flip f x y = f y x
let negate p x = not (p x)

let printer_registered =
  Printexc.register_printer (function
    | Finally_raised e -> Some ("Fun.Finally_raised: " ^ Printexc.to_string e)
    | _ -> None)

let[@inline never] finally_raised e =
  printer_registered;
  raise (Finally_raised e)

let protect ~finally work =
  let clean_up () = try finally () with e -> finally_raised e in
  match work () with
  | result ->
    clean_up ();
    result
  | exception e ->
    clean_up ();
    raise e

(* The compiler turns a call with a literal format into direct calls, so this
   code runs only for formats that are passed around as values. *)

open Internal_format

let kfprintf k channel format =
  let call printer = ignore (printer (cast channel)) in
  collect (fun items -> emit ~text:(output_string channel) ~call ~flush:(fun () -> flush channel) items; k channel) format

let kbprintf k buffer format =
  let call printer = ignore (printer (cast buffer)) in
  collect (fun items -> emit ~text:(Buffer.add_string buffer) ~call ~flush:ignore items; k buffer) format

let to_string items =
  let parts = ref [] in
  let text s = parts := s :: !parts in
  emit ~text ~call:(fun printer -> text (cast (printer (cast ())))) ~flush:ignore items;
  String.concat "" (List.rev !parts)

let ksprintf k format = collect (fun items -> k (to_string items)) format
let kprintf k format = ksprintf k format
let ikfprintf k destination format = discard (fun () -> k destination) format
let ikbprintf k buffer format = ikfprintf k buffer format
let fprintf channel format = kfprintf ignore channel format
let printf format = fprintf stdout format
let eprintf format = fprintf stderr format
let bprintf buffer format = kbprintf ignore buffer format
let sprintf format = collect to_string format
let ifprintf _ format = discard ignore format
let ibprintf _ format = discard ignore format

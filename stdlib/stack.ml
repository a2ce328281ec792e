exception Empty

type 'a t = { mutable items : 'a list; mutable length : int }

let create () = { items = []; length = 0 }
let length s = s.length
let is_empty s = s.length = 0
let copy s = { items = s.items; length = s.length }

let[@inline] become s items length =
  s.items <- items;
  s.length <- length

let clear s = become s [] 0
let push x s = become s (x :: s.items) (s.length + 1)
let top s = match s.items with x :: _ -> x | [] -> raise Empty
let top_opt s = match s.items with x :: _ -> Some x | [] -> None

let[@inline] pop_opt s =
  match s.items with
  | [] -> None
  | x :: rest ->
    become s rest (s.length - 1);
    Some x

let[@inline] pop s = match pop_opt s with Some x -> x | None -> raise Empty
let drop s = ignore (pop s)
let iter f s = List.iter f s.items
let fold f acc s = List.fold_left f acc s.items
let to_seq s = List.to_seq s.items
let add_seq s items = Seq.iter (fun x -> push x s) items

let of_seq items =
  let s = create () in
  add_seq s items;
  s

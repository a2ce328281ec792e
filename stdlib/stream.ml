exception Failure
exception Error of string

(* A source keeps the item that has been looked at, since appended streams share their sources. *)
type 'a source = { produce : int -> 'a option; mutable ahead : 'a option option }

type 'a items =
  | Ended
  | Item of 'a * 'a items
  | Append of 'a items * 'a items
  | Delayed of 'a items Lazy.t
  | Source of 'a source

(* [Nothing] is there so that [sempty] can have every type. *)
type 'a t = Nothing | Live of { mutable count : int; mutable items : 'a items }

let sempty = Nothing
let make items = Live { count = 0; items }
let items_of = function Nothing -> Ended | Live s -> s.items
let count = function Nothing -> 0 | Live s -> s.count

(* Gives a stream other items, [taken] further on. *)
let move stream taken items =
  match stream with
  | Nothing -> ()
  | Live s -> s.count <- s.count + taken; s.items <- items

let from produce = make (Source { produce; ahead = None })
let of_list l = make (List.fold_right (fun x rest -> Item (x, rest)) l Ended)
let of_channel ic = from (fun _ -> In_channel.input_char ic)

let of_bytes b =
  let next = Seq.to_dispenser (Bytes.to_seq b) in
  from (fun _ -> next ())

let of_string s = of_bytes (Bytes.unsafe_of_string s)

let look source count =
  match source.ahead with
  | Some item -> item
  | None ->
    let item = source.produce count in
    source.ahead <- Some item;
    item

(* Splits off the first item, which is number [count] of its stream. *)
let rec uncons count = function
  | Ended -> None
  | Item (x, rest) -> Some (x, rest)
  | Delayed (lazy items) -> uncons count items
  | Append (front, back) -> (
    match uncons count front with Some (x, rest) -> Some (x, Append (rest, back)) | None -> uncons count back)
  | Source source as items ->
    let item = look source count in
    if Option.is_some item then source.ahead <- None;
    Option.map (fun x -> (x, items)) item

let peek s =
  match items_of s with
  | Source source -> look source (count s)
  | Item (x, _) -> Some x
  | items -> Option.map (fun (x, rest) -> move s 0 (Item (x, rest)); x) (uncons (count s) items)

let junk s =
  if Option.is_some (peek s) then Option.iter (fun (_, rest) -> move s 1 rest) (uncons (count s) (items_of s))

let next s = match peek s with Some x -> junk s; x | None -> raise Failure
let empty s = if Option.is_some (peek s) then raise Failure

let rec iter f s =
  match peek s with
  | Some x -> junk s; f x; iter f s
  | None -> ()

(* Takes the items, and then puts them back. *)
let npeek n s =
  let rec take n taken = if n <= 0 || Option.is_none (peek s) then taken else take (n - 1) (next s :: taken) in
  let taken = take n [] in
  List.iter (fun x -> move s (-1) (Item (x, items_of s))) taken;
  List.rev taken

let iapp a b = make (Append (items_of a, items_of b))
let icons x s = make (Item (x, items_of s))
let ising x = make (Item (x, Ended))
let lapp f s = make (Delayed (lazy (Append (items_of (f ()), items_of s))))
let lcons f s = make (Delayed (lazy (Item (f (), items_of s))))
let lsing f = make (Delayed (lazy (Item (f (), Ended))))
let slazy f = make (Delayed (lazy (items_of (f ()))))

let dump print s =
  let rec show = function
    | Ended -> print_string "Sempty"
    | Delayed _ -> print_string "Slazy"
    | Source _ -> print_string "Sgen"
    | Item (x, rest) -> print_string "Scons ("; print x; then_show rest
    | Append (front, back) -> print_string "Sapp ("; show front; then_show back
  and then_show items = print_string ", "; show items; print_string ")" in
  print_string ("{count = " ^ string_of_int (count s) ^ "; data = ");
  show (items_of s);
  print_endline "}"

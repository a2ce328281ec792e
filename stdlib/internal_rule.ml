type symbols = { start : Lexing.position; stop : Lexing.position; below : symbols; state : int; value : Obj.t }
type rule = { mutable top : symbols; mutable length : int }

let rec nowhere =
  { start = Lexing.dummy_pos; stop = Lexing.dummy_pos; below = nowhere; state = 0; value = Obj.repr () }

let current = { top = nowhere; length = 0 }
let bottom position state = { nowhere with start = position; stop = position; state }
let is_bottom symbols = symbols.below == nowhere

let[@inline] reducing top length =
  current.top <- top;
  current.length <- length

let rec drop n symbols = if n <= 0 then symbols else drop (n - 1) symbols.below

let nested parse =
  let { top; length } = current in
  match parse () with
  | result -> reducing top length; result
  | exception e -> reducing top length; raise e

let rhs n = drop (current.length - n) current.top
let symbol_stop () = current.top.stop

let symbol_start () =
  let rec earliest found n symbols =
    if n = 0 then found
    else earliest (if symbols.start <> symbols.stop then symbols.start else found) (n - 1) symbols.below
  in
  earliest current.top.stop current.length current.top

exception Empty

type 'a cell = Nil | Cell of { item : 'a; mutable next : 'a cell }

type 'a t = { mutable length : int; mutable front : 'a cell; mutable back : 'a cell }

(* How many traversals, of any queue, may yet lead through cells that have left it. One that an
   exception ends, like a sequence, counts for ever. A queue has no room to count its own, since
   its layout must be the one that OCaml marshals. *)
let traversals = ref 0

external count : int ref -> int -> int = "_pml_atomic_fetch_and_add" [@@noalloc]

let begin_traversal () = ignore (count traversals 1)
let create () = { length = 0; front = Nil; back = Nil }
let length q = q.length
let is_empty q = q.length = 0

let clear q =
  q.length <- 0;
  q.front <- Nil;
  q.back <- Nil

let[@inline] attach q first last count =
  (match q.back with Nil -> q.front <- first | Cell c -> c.next <- first);
  q.back <- last;
  q.length <- q.length + count

let add item q =
  let cell = Cell { item; next = Nil } in
  attach q cell cell 1

let push = add

(* Cuts the link out of a departing cell. Otherwise one dead cell in the old space would make the
   next minor collection promote every cell that has passed through the queue since. *)
let advance q =
  match q.front with
  | Nil -> ()
  | Cell c ->
    let next = c.next in
    if !traversals = 0 then c.next <- Nil;
    if next == Nil then q.back <- Nil;
    q.front <- next;
    q.length <- q.length - 1

let peek q = match q.front with Cell c -> c.item | Nil -> raise Empty
let peek_opt q = match q.front with Cell c -> Some c.item | Nil -> None
let top = peek

let[@inline] take q =
  let item = peek q in
  advance q;
  item

let[@inline] take_opt q =
  let item = peek_opt q in
  advance q;
  item

let pop = take
let drop q = ignore (take q)
let rec fold_cells f acc = function Nil -> acc | Cell { item; next } -> fold_cells f (f acc item) next

let fold f acc q =
  begin_traversal ();
  let result = fold_cells f acc q.front in
  ignore (count traversals (-1));
  result

let iter f q = fold (fun () item -> f item) () q

let copy q =
  let fresh = create () in
  iter (fun item -> add item fresh) q;
  fresh

let transfer source target =
  if source.length > 0 then (
    attach target source.front source.back source.length;
    clear source)

let rec items_from cell () = match cell with Nil -> Seq.Nil | Cell { item; next } -> Seq.Cons (item, items_from next)

let to_seq q =
  begin_traversal ();
  items_from q.front

let add_seq q s = Seq.iter (fun item -> add item q) s

let of_seq s =
  let q = create () in
  add_seq q s;
  q

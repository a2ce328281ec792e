(* Chained hashing. Programs see the bucket counts and the order within a bucket when they iterate,
   and the whole layout when they compare or marshal a table, so all of these are as in OCaml. *)

type ('k, 'v) chain = Empty | Cell of { mutable key : 'k; mutable data : 'v; mutable next : ('k, 'v) chain }

type ('k, 'v) t = {
  mutable size : int;
  mutable buckets : ('k, 'v) chain array; (* a power of two of them *)
  seed : int;
  mutable first_capacity : int; (* negated while a traversal may be under way *)
}

let rec capacity_for wanted n =
  if n >= wanted || n > Sys.max_array_length / 2 then n else capacity_for wanted (2 * n)

let[@inline never] create ~seed wanted =
  let n = capacity_for wanted 16 in
  { size = 0; buckets = Array.make n Empty; seed; first_capacity = n }

let length t = t.size
let seed t = t.seed
let capacity t = Array.length t.buckets
let walked t = t.first_capacity < 0
let set_walked t on = if walked t <> on then t.first_capacity <- -t.first_capacity
let[@inline] slot buckets hash = hash land (Array.length buckets - 1)

let[@inline] chain_for t hash =
  let buckets = t.buckets in
  Array.unsafe_get buckets (slot buckets hash)

(* Makes [chain] follow [previous] in bucket [i], or begin that bucket if [previous] is Empty. *)
let[@inline] link buckets i previous chain =
  match previous with Empty -> Array.unsafe_set buckets i chain | Cell c -> c.next <- chain

let clear t =
  if t.size > 0 then (
    t.size <- 0;
    Array.fill t.buckets 0 (capacity t) Empty)

let reset t =
  if capacity t = abs t.first_capacity then clear t
  else (
    t.size <- 0;
    t.buckets <- Array.make (abs t.first_capacity) Empty)

let rec copy_chain buckets i previous = function
  | Empty -> ()
  | Cell { key; data; next } ->
    let cell = Cell { key; data; next = Empty } in
    link buckets i previous cell;
    copy_chain buckets i cell next

let copy_buckets old =
  let buckets = Array.make (Array.length old) Empty in
  Array.iteri (fun i chain -> copy_chain buckets i Empty chain) old;
  buckets

let copy t = { t with buckets = copy_buckets t.buckets; first_capacity = abs t.first_capacity }

let rec reverse_chain onto = function
  | Empty -> onto
  | Cell c as cell ->
    let next = c.next in
    c.next <- onto;
    reverse_chain cell next

(* Relinks the cells of [old] into [count] buckets. Each goes to the front of its new chain, so
   taking them from last to first keeps their order. *)
let[@inline never] redistribute hash seed old count =
  let buckets = Array.make count Empty in
  let rec move = function
    | Empty -> ()
    | Cell c as cell ->
      let next = c.next and i = slot buckets (hash seed c.key) in
      c.next <- Array.unsafe_get buckets i;
      Array.unsafe_set buckets i cell;
      move next
  in
  for i = Array.length old - 1 downto 0 do
    move (reverse_chain Empty (Array.unsafe_get old i))
  done;
  buckets

(* A traversal keeps the old cells to itself. *)
let[@inline never] grow hash t =
  let old = if walked t then copy_buckets t.buckets else t.buckets in
  t.buckets <- redistribute hash t.seed old (2 * Array.length old);
  set_walked t false

let[@inline] insert hash t code key data =
  let buckets = t.buckets in
  let i = slot buckets code in
  Array.unsafe_set buckets i (Cell { key; data; next = Array.unsafe_get buckets i });
  t.size <- t.size + 1;
  if t.size > 2 * Array.length buckets then grow hash t

let add hash t key data = insert hash t (hash t.seed key) key data

(* Searching *)

let rec seek equal key = function Cell c when not (equal key c.key) -> seek equal key c.next | chain -> chain
let[@inline] locate hash equal t key = seek equal key (chain_for t (hash t.seed key))
let[@inline] data = function Cell c -> c.data | Empty -> raise Not_found
let[@inline] data_opt = function Cell c -> Some c.data | Empty -> None
let[@inline] found chain = chain != Empty

let rec collect equal key chain =
  match seek equal key chain with Empty -> [] | Cell { data; next; _ } -> data :: collect equal key next

let find_all hash equal t key = collect equal key (chain_for t (hash t.seed key))

let[@inline] replace hash equal t key data =
  let code = hash t.seed key in
  match seek equal key (chain_for t code) with
  | Empty -> insert hash t code key data
  | Cell c ->
    c.key <- key;
    c.data <- data

let rec unlink equal t code key previous = function
  | Empty -> ()
  | Cell c as cell when not (equal c.key key) -> unlink equal t code key cell c.next
  | Cell c ->
    let buckets = t.buckets in
    link buckets (slot buckets code) previous c.next;
    t.size <- t.size - 1

let remove hash equal t key =
  let code = hash t.seed key in
  unlink equal t code key Empty (chain_for t code)

(* Traversing *)

let[@inline] walking t traverse =
  let outer = walked t in
  set_walked t true;
  match traverse t.buckets with
  | result -> set_walked t outer; result
  | exception e -> set_walked t outer; raise e

let rec fold_chain f acc = function
  | Empty -> acc
  | Cell { key; data; next } -> fold_chain f (f key data acc) next

let fold f t acc =
  walking t @@ fun buckets ->
  let acc = ref acc in
  for i = 0 to Array.length buckets - 1 do
    acc := fold_chain f !acc (Array.unsafe_get buckets i)
  done;
  !acc

let iter f t = fold (fun key data () -> f key data) t ()

let filter_map_inplace f t =
  walking t @@ fun buckets ->
  let rec filter i previous = function
    | Empty -> ()
    | Cell c as cell -> (
      match f c.key c.data with
      | Some data ->
        c.data <- data;
        filter i cell c.next
      | None ->
        link buckets i previous c.next;
        t.size <- t.size - 1;
        filter i previous c.next)
  in
  for i = 0 to Array.length buckets - 1 do
    filter i Empty (Array.unsafe_get buckets i)
  done

let rec items_from pick buckets i chain () =
  match chain with
  | Cell { key; data; next } -> Seq.Cons (pick key data, items_from pick buckets i next)
  | Empty when i = Array.length buckets -> Seq.Nil
  | Empty -> items_from pick buckets (i + 1) (Array.unsafe_get buckets i) ()

let to_seq t = items_from (fun key data -> (key, data)) t.buckets 0 Empty
let to_seq_keys t = items_from (fun key _ -> key) t.buckets 0 Empty
let to_seq_values t = items_from (fun _ data -> data) t.buckets 0 Empty
let chain_lengths t = Array.map (fold_chain (fun _ _ n -> n + 1) 0) t.buckets

let rehash hash ~seed t =
  let buckets = redistribute hash seed (copy_buckets t.buckets) (capacity t) in
  { size = t.size; buckets; seed; first_capacity = abs t.first_capacity }

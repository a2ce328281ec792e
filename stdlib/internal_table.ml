(* Chained hashing, with the bucket counts and the order within a bucket that OCaml has, since
   programs see both when they iterate. Each cell keeps its key's hash: a search then compares
   keys only when they are almost surely equal, and growing never looks at a key.

   Each bucket also has a one-byte summary, in which every hash in its chain has set one bit. Most
   searches for an absent key end there, without the cache misses of following the chain. *)

type ('k, 'v) chain =
  | Empty
  | Cell of { hash : int; mutable next : ('k, 'v) chain; mutable key : 'k; mutable data : 'v }

type ('k, 'v) t = {
  mutable buckets : ('k, 'v) chain array; (* a power of two of them *)
  mutable summaries : bytes;
  mutable size : int;
  seed : int;
  first_capacity : int;
  mutable walked : bool; (* a traversal may be under way, so growing must not relink its cells *)
}

let rec capacity_for wanted n =
  if n >= wanted || n > Sys.max_array_length / 2 then n else capacity_for wanted (2 * n)

let[@inline never] create ~seed wanted =
  let n = capacity_for wanted 16 in
  { buckets = Array.make n Empty; summaries = Bytes.make n '\000'; size = 0; seed; first_capacity = n; walked = false }

let length t = t.size
let seed t = t.seed
let capacity t = Array.length t.buckets
let[@inline] slot buckets hash = hash land (Array.length buckets - 1)
let[@inline] summary summaries hash = Char.code (Bytes.unsafe_get summaries (hash land (Bytes.length summaries - 1)))

let[@inline] set_summary summaries hash bits =
  Bytes.unsafe_set summaries (hash land (Bytes.length summaries - 1)) (Char.unsafe_chr bits)

(* The multiplication spreads a user's hash, whose high bits may all be zero. *)
let[@inline] summary_bit hash = 1 lsl ((hash * 0x278DDE6E5FD29F05) lsr 60)
let[@inline] summarise summaries hash = set_summary summaries hash (summary summaries hash lor summary_bit hash)

let[@inline] chain_for t hash =
  let buckets = t.buckets in
  if summary t.summaries hash land summary_bit hash = 0 then Empty else Array.unsafe_get buckets (slot buckets hash)

(* Makes [chain] follow [previous] in bucket [i], or begin that bucket if [previous] is Empty. *)
let[@inline] link buckets i previous chain =
  match previous with Empty -> Array.unsafe_set buckets i chain | Cell c -> c.next <- chain

let clear t =
  if t.size > 0 then (
    t.size <- 0;
    Bytes.fill t.summaries 0 (Bytes.length t.summaries) '\000';
    Array.fill t.buckets 0 (capacity t) Empty)

let reset t =
  if capacity t = t.first_capacity then clear t
  else (
    t.size <- 0;
    t.summaries <- Bytes.make t.first_capacity '\000';
    t.buckets <- Array.make t.first_capacity Empty)

let rec copy_chain buckets i previous = function
  | Empty -> ()
  | Cell { hash; next; key; data } ->
    let cell = Cell { hash; next = Empty; key; data } in
    link buckets i previous cell;
    copy_chain buckets i cell next

let copy_buckets old =
  let buckets = Array.make (Array.length old) Empty in
  Array.iteri (fun i chain -> copy_chain buckets i Empty chain) old;
  buckets

let copy t = { t with buckets = copy_buckets t.buckets; summaries = Bytes.copy t.summaries; walked = false }

(* Deals a chain out to buckets [i] and [i + half], whose last cells so far are [low] and [high]. *)
let rec split_chain buckets summaries i half low high = function
  | Empty ->
    link buckets i low Empty;
    link buckets (i + half) high Empty
  | Cell { hash; next; _ } as cell ->
    summarise summaries hash;
    if hash land half = 0 then (
      link buckets i low cell;
      split_chain buckets summaries i half cell high next)
    else (
      link buckets (i + half) high cell;
      split_chain buckets summaries i half low cell next)

let[@inline never] grow t =
  let old = if t.walked then copy_buckets t.buckets else t.buckets in
  let half = Array.length old in
  let buckets = Array.make (2 * half) Empty and summaries = Bytes.make (2 * half) '\000' in
  for i = 0 to half - 1 do
    split_chain buckets summaries i half Empty Empty (Array.unsafe_get old i)
  done;
  t.buckets <- buckets;
  t.summaries <- summaries;
  t.walked <- false

let[@inline never] add t hash key data =
  let buckets = t.buckets in
  let i = slot buckets hash in
  summarise t.summaries hash;
  Array.unsafe_set buckets i (Cell { hash; next = Array.unsafe_get buckets i; key; data });
  t.size <- t.size + 1;
  if t.size > 2 * Array.length buckets then grow t

(* Searching. [seek] and [unlink] are all that is cloned for a type of key. *)

let rec seek equal hash key = function
  | Cell c when not (c.hash = hash && equal key c.key) -> seek equal hash key c.next
  | chain -> chain

let[@inline] locate equal t hash key = seek equal hash key (chain_for t hash)
let[@inline] data = function Cell c -> c.data | Empty -> raise Not_found
let[@inline] data_opt = function Cell c -> Some c.data | Empty -> None
let[@inline] found chain = chain != Empty

let rec collect equal hash key chain =
  match seek equal hash key chain with
  | Empty -> []
  | Cell { data; next; _ } -> data :: collect equal hash key next

let find_all equal t hash key = collect equal hash key (chain_for t hash)

let[@inline] replace equal t hash key data =
  match locate equal t hash key with
  | Empty -> add t hash key data
  | Cell c ->
    c.key <- key;
    c.data <- data

(* A removed binding's bit may be another's too, so it stays set until the bucket is empty. *)
let[@inline never] cut t hash previous next =
  let buckets = t.buckets in
  link buckets (slot buckets hash) previous next;
  if previous == Empty && next == Empty then set_summary t.summaries hash 0;
  t.size <- t.size - 1

let rec unlink equal t hash key previous = function
  | Empty -> ()
  | Cell c as cell ->
    if c.hash = hash && equal key c.key then cut t hash previous c.next else unlink equal t hash key cell c.next

let remove equal t hash key = unlink equal t hash key Empty (chain_for t hash)

(* Traversing. An exception leaves [walked] set, which costs one needless copy at most. *)

let rec fold_chain f acc = function
  | Empty -> acc
  | Cell { next; key; data; _ } -> fold_chain f (f key data acc) next

let fold f t acc =
  let buckets = t.buckets and outer = t.walked and acc = ref acc in
  t.walked <- true;
  for i = 0 to Array.length buckets - 1 do
    acc := fold_chain f !acc (Array.unsafe_get buckets i)
  done;
  t.walked <- outer;
  !acc

let iter f t = fold (fun key data () -> f key data) t ()

let filter_map_inplace f t =
  let buckets = t.buckets and outer = t.walked in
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
  t.walked <- true;
  for i = 0 to Array.length buckets - 1 do
    filter i Empty (Array.unsafe_get buckets i)
  done;
  t.walked <- outer

let rec items_from pick buckets i chain () =
  match chain with
  | Cell { next; key; data; _ } -> Seq.Cons (pick key data, items_from pick buckets i next)
  | Empty when i = Array.length buckets -> Seq.Nil
  | Empty -> items_from pick buckets (i + 1) (Array.unsafe_get buckets i) ()

let to_seq t = items_from (fun key data -> (key, data)) t.buckets 0 Empty
let to_seq_keys t = items_from (fun key _ -> key) t.buckets 0 Empty
let to_seq_values t = items_from (fun _ data -> data) t.buckets 0 Empty
let chain_lengths t = Array.map (fold_chain (fun _ _ n -> n + 1) 0) t.buckets

let rehash hash ~seed t =
  let fresh = { (create ~seed (capacity t)) with first_capacity = t.first_capacity } in
  let oldest_first = fold (fun key data l -> (key, data) :: l) t [] in
  List.iter (fun (key, data) -> add fresh (hash seed key) key data) oldest_first;
  fresh

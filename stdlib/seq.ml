type 'a t = unit -> 'a node
and 'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Consuming *)

let is_empty s = match s () with Nil -> true | Cons _ -> false
let uncons s = match s () with Nil -> None | Cons (x, rest) -> Some (x, rest)
let rec fold_left f acc s = match s () with Nil -> acc | Cons (x, rest) -> fold_left f (f acc x) rest

let rec iter f s =
  match s () with
  | Nil -> ()
  | Cons (x, rest) ->
    f x;
    iter f rest

let rec fold_from f acc i s =
  match s () with Nil -> acc | Cons (x, rest) -> fold_from f (f acc i x) (i + 1) rest

let fold_lefti f acc s = fold_from f acc 0 s
let iteri f s = fold_lefti (fun () i x -> f i x) () s
let length s = fold_left (fun n _ -> n + 1) 0 s
let rec for_all p s = match s () with Nil -> true | Cons (x, rest) -> p x && for_all p rest
let rec exists p s = match s () with Nil -> false | Cons (x, rest) -> p x || exists p rest

let rec find_map_from f i s =
  match s () with
  | Nil -> None
  | Cons (x, rest) -> ( match f i x with None -> find_map_from f (i + 1) rest | found -> found)

let find_mapi f s = find_map_from f 0 s
let find_map f s = find_mapi (fun _ x -> f x) s
let find p s = find_mapi (fun _ x -> if p x then Some x else None) s
let find_index p s = find_mapi (fun i x -> if p x then Some i else None) s

(* Consuming two in step. All but [equal] and [compare] leave the second alone once the first
   has ended. *)

let rec fold_left2 f acc a b =
  match a () with
  | Nil -> acc
  | Cons (x, a) -> ( match b () with Nil -> acc | Cons (y, b) -> fold_left2 f (f acc x y) a b)

let iter2 f a b = fold_left2 (fun () x y -> f x y) () a b

let rec exists2 p a b =
  match a () with
  | Nil -> false
  | Cons (x, a) -> ( match b () with Nil -> false | Cons (y, b) -> p x y || exists2 p a b)

let for_all2 p a b = not (exists2 (fun x y -> not (p x y)) a b)

let rec compare cmp a b =
  match (a (), b ()) with
  | Cons (x, a), Cons (y, b) ->
    let order = cmp x y in
    if order = 0 then compare cmp a b else order
  | Nil, Nil -> 0
  | Nil, _ -> -1
  | _, Nil -> 1

let equal eq a b = compare (fun x y -> if eq x y then 0 else 1) a b = 0

(* Producing *)

let empty () = Nil
let cons x rest () = Cons (x, rest)
let return x () = Cons (x, empty)
let rec ints n () = Cons (n, ints (n + 1))
let rec repeat x () = Cons (x, repeat x)
let rec forever f () = Cons (f (), forever f)
let rec tabulate f i n () = if i = n then Nil else Cons (f i, tabulate f (i + 1) n)
let init n f = if n < 0 then invalid_arg "Seq.init" else tabulate f 0 n
let rec unfold f state () = match f state with None -> Nil | Some (x, state) -> Cons (x, unfold f state)

let rec iterate_after f x () =
  let next = f x in
  Cons (next, iterate_after f next)

let iterate f x = cons x (iterate_after f x)
let rec append a b () = match a () with Nil -> b () | Cons (x, a) -> Cons (x, append a b)

let rec cycle_from current whole () =
  match current () with Nil -> cycle_from whole whole () | Cons (x, rest) -> Cons (x, cycle_from rest whole)

let cycle s () = match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, cycle_from rest s)

(* Transforming *)

let rec map f s () = match s () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)

let rec map_from f i s () =
  match s () with Nil -> Nil | Cons (x, rest) -> Cons (f i x, map_from f (i + 1) rest)

let mapi f s = map_from f 0 s

let rec filter p s () =
  match s () with Nil -> Nil | Cons (x, rest) -> if p x then Cons (x, filter p rest) else filter p rest ()

let rec filter_map f s () =
  match s () with
  | Nil -> Nil
  | Cons (x, rest) -> ( match f x with Some y -> Cons (y, filter_map f rest) | None -> filter_map f rest ())

let rec scan_after f acc s () =
  match s () with
  | Nil -> Nil
  | Cons (x, rest) ->
    let acc = f acc x in
    Cons (acc, scan_after f acc rest)

let scan f acc s = cons acc (scan_after f acc s)

let rec prefix n s () =
  if n = 0 then Nil else match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, prefix (n - 1) rest)

let take n s = if n < 0 then invalid_arg "Seq.take" else prefix n s
let rec suffix n s () = match s () with Cons (_, rest) when n > 0 -> suffix (n - 1) rest () | node -> node
let drop n s = if n < 0 then invalid_arg "Seq.drop" else if n = 0 then s else suffix n s
let rec take_while p s () = match s () with Cons (x, rest) when p x -> Cons (x, take_while p rest) | _ -> Nil
let rec drop_while p s () = match s () with Cons (x, rest) when p x -> drop_while p rest () | node -> node

let rec group eq s () =
  match s () with
  | Nil -> Nil
  | Cons (first, rest) ->
    let alike x = eq first x in
    Cons (cons first (take_while alike rest), group eq (drop_while alike rest))

let rec memoize s =
  let node = lazy (match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, memoize rest)) in
  fun () -> Lazy.force node

let rec once s =
  let forced = ref false in
  fun () ->
    if !forced then raise Forced_twice;
    forced := true;
    match s () with Nil -> Nil | Cons (x, rest) -> Cons (x, once rest)

(* Combining *)

let rec flat_map_from f current s () =
  match current () with
  | Cons (y, current) -> Cons (y, flat_map_from f current s)
  | Nil -> ( match s () with Nil -> Nil | Cons (x, rest) -> flat_map_from f (f x) rest ())

let flat_map f s = flat_map_from f empty s
let concat_map = flat_map
let concat s = flat_map (fun inner -> inner) s

let rec map2 f a b () =
  match a () with
  | Nil -> Nil
  | Cons (x, a) -> ( match b () with Nil -> Nil | Cons (y, b) -> Cons (f x y, map2 f a b))

let zip a b = map2 (fun x y -> (x, y)) a b
let rec interleave a b () = match a () with Nil -> b () | Cons (x, a) -> Cons (x, interleave b a)

(* Takes nodes, so that the head that loses a comparison is not computed again. *)
let rec merge_nodes cmp a b =
  match (a, b) with
  | Cons (x, after_x), Cons (y, after_y) ->
    if cmp x y <= 0 then Cons (x, fun () -> merge_nodes cmp (after_x ()) b)
    else Cons (y, fun () -> merge_nodes cmp a (after_y ()))
  | Nil, node | node, Nil -> node

let sorted_merge cmp a b () =
  let a = a () in
  merge_nodes cmp a (b ())

let split s = (map fst s, map snd s)
let unzip = split
let partition p s = (filter p s, filter (fun x -> not (p x)) s)

let partition_map f s =
  (filter_map (fun x -> Either.find_left (f x)) s, filter_map (fun x -> Either.find_right (f x)) s)

let rec transpose rows () =
  let heads, tails = split (filter_map uncons rows) in
  if is_empty heads then Nil else Cons (heads, transpose tails)

let rec reversed onto = function [] -> onto | x :: rest -> reversed (x :: onto) rest

(* Walks a table whose rows, and whose number of rows, may be infinite. Each pass opens one more
   row, then takes an item from every open row, the newest first. [waiting] holds the rows that
   this pass has yet to visit, and [visited] the others in reverse. *)
let rec diagonal waiting visited unopened () =
  match waiting with
  | row :: waiting -> (
    match row () with
    | Cons (x, row) -> Cons (x, diagonal waiting (row :: visited) unopened)
    | Nil -> diagonal waiting visited unopened ())
  | [] -> (
    match (unopened (), reversed [] visited) with
    | Cons (row, unopened), rows -> diagonal (row :: rows) [] unopened ()
    | Nil, [] -> Nil
    | Nil, rows -> diagonal rows [] empty ())

let map_product f a b = diagonal [] [] (map (fun x -> map (fun y -> f x y) b) a)
let product a b = map_product (fun x y -> (x, y)) a b

(* Dispensers *)

let rec of_dispenser next () = match next () with None -> Nil | Some x -> Cons (x, of_dispenser next)

let to_dispenser s =
  let remaining = ref s in
  fun () ->
    match !remaining () with
    | Nil -> None
    | Cons (x, rest) ->
      remaining := rest;
      Some x

let singleton = return

let rec filter_from p i s () =
  match s () with
  | Nil -> Nil
  | Cons (x, rest) -> if p i x then Cons (x, filter_from p (i + 1) rest) else filter_from p (i + 1) rest ()

let filteri p s = filter_from p 0 s

(* No function here needs stack in proportion to its list. Those that build a list from the
   front recurse under the constructor, which the optimiser turns into a loop. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest
let length l = count 0 l

let rec compare_lengths a b =
  match (a, b) with
  | _ :: a, _ :: b -> compare_lengths a b
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1

let rec compare_length_with l n =
  match l with
  | [] -> compare 0 n
  | _ :: rest -> if n > 0 then compare_length_with rest (n - 1) else 1

let is_empty = function [] -> true | _ -> false
let cons x l = x :: l
let hd = function x :: _ -> x | [] -> failwith "hd"
let tl = function _ :: rest -> rest | [] -> failwith "tl"
let rec skip n = function _ :: rest when n > 0 -> skip (n - 1) rest | l -> l
let from_index n l = if n < 0 then invalid_arg "List.nth" else skip n l
let nth l n = match from_index n l with x :: _ -> x | [] -> failwith "nth"
let nth_opt l n = match from_index n l with x :: _ -> Some x | [] -> None

(* Building *)

let rec rev_append l onto = match l with [] -> onto | x :: rest -> rev_append rest (x :: onto)
let rev l = rev_append l []

let rec tabulate f i n =
  if i = n then []
  else
    let x = f i in
    x :: tabulate f (i + 1) n

let init n f = if n < 0 then invalid_arg "List.init" else tabulate f 0 n
let append a b = a @ b

let rec concat_from current lists =
  match (current, lists) with
  | x :: rest, _ -> x :: concat_from rest lists
  | [], next :: lists -> concat_from next lists
  | [], [] -> []

let concat lists = concat_from [] lists
let flatten = concat

(* Traversing *)

let rec iter f = function
  | [] -> ()
  | x :: rest ->
    f x;
    iter f rest

let rec iter_from f i = function
  | [] -> ()
  | x :: rest ->
    f i x;
    iter_from f (i + 1) rest

let iteri f l = iter_from f 0 l
let rec fold_left f acc = function [] -> acc | x :: rest -> fold_left f (f acc x) rest
let rec fold_reversed f acc = function [] -> acc | x :: rest -> fold_reversed f (f x acc) rest
let fold_right f l acc = fold_reversed f acc (rev l)

let rec map f = function
  | [] -> []
  | x :: rest ->
    let y = f x in
    y :: map f rest

let rec map_from f i = function
  | [] -> []
  | x :: rest ->
    let y = f i x in
    y :: map_from f (i + 1) rest

let mapi f l = map_from f 0 l
let rec rev_map_onto f onto = function [] -> onto | x :: rest -> rev_map_onto f (f x :: onto) rest
let rev_map f l = rev_map_onto f [] l

let rec filter_map f = function
  | [] -> []
  | x :: rest -> ( match f x with Some y -> y :: filter_map f rest | None -> filter_map f rest)

let rec concat_map_from f current l =
  match (current, l) with
  | y :: current, _ -> y :: concat_map_from f current l
  | [], x :: rest -> concat_map_from f (f x) rest
  | [], [] -> []

let concat_map f l = concat_map_from f [] l

let fold_left_map f acc l =
  let rec loop acc mapped = function
    | [] -> (acc, rev mapped)
    | x :: rest ->
      let acc, y = f acc x in
      loop acc (y :: mapped) rest
  in
  loop acc [] l

(* Two lists in step *)

let rec equal eq a b =
  match (a, b) with
  | x :: a, y :: b -> eq x y && equal eq a b
  | [], [] -> true
  | _ -> false

let rec compare cmp a b =
  match (a, b) with
  | x :: a, y :: b ->
    let order = cmp x y in
    if order = 0 then compare cmp a b else order
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1

let rec fold_pairs name f acc a b =
  match (a, b) with
  | x :: a, y :: b -> fold_pairs name f (f acc x y) a b
  | [], [] -> acc
  | _ -> invalid_arg name

let fold_left2 f acc a b = fold_pairs "List.fold_left2" f acc a b
let iter2 f a b = fold_pairs "List.iter2" (fun () x y -> f x y) () a b
let rev_map2 f a b = fold_pairs "List.rev_map2" (fun mapped x y -> f x y :: mapped) [] a b

let fold_right2 f a b acc =
  if compare_lengths a b <> 0 then invalid_arg "List.fold_right2"
  else fold_left2 (fun acc x y -> f x y acc) acc (rev a) (rev b)

let rec map_pairs name f a b =
  match (a, b) with
  | x :: a, y :: b ->
    let z = f x y in
    z :: map_pairs name f a b
  | [], [] -> []
  | _ -> invalid_arg name

let map2 f a b = map_pairs "List.map2" f a b
let combine a b = map_pairs "List.combine" (fun x y -> (x, y)) a b
let split l = (map fst l, map snd l)

let rec for_all2 p a b =
  match (a, b) with
  | x :: a, y :: b -> p x y && for_all2 p a b
  | [], [] -> true
  | _ -> invalid_arg "List.for_all2"

let rec exists2 p a b =
  match (a, b) with
  | x :: a, y :: b -> p x y || exists2 p a b
  | [], [] -> false
  | _ -> invalid_arg "List.exists2"

(* Searching. Each search finds the tail that starts with its answer. What wraps it is then small
   enough to inline, so that the caller allocates no option and catches Not_found by a jump. *)

let rec for_all p = function [] -> true | x :: rest -> p x && for_all p rest
let rec exists p = function [] -> false | x :: rest -> p x || exists p rest
let rec mem x = function [] -> false | y :: rest -> Stdlib.compare y x = 0 || mem x rest
let rec memq x = function [] -> false | y :: rest -> y == x || memq x rest
let rec seek p = function x :: rest when not (p x) -> seek p rest | l -> l
let find p l = match seek p l with x :: _ -> x | [] -> raise Not_found
let find_opt p l = match seek p l with x :: _ -> Some x | [] -> None

let rec find_map f = function
  | [] -> None
  | x :: rest -> ( match f x with None -> find_map f rest | found -> found)

let rec find_map_from f i = function
  | [] -> None
  | x :: rest -> ( match f i x with None -> find_map_from f (i + 1) rest | found -> found)

let find_mapi f l = find_map_from f 0 l
let find_index p l = find_mapi (fun i x -> if p x then Some i else None) l
let rec filter p = function [] -> [] | x :: rest -> if p x then x :: filter p rest else filter p rest
let find_all = filter

let rec filter_from p i = function
  | [] -> []
  | x :: rest -> if p i x then x :: filter_from p (i + 1) rest else filter_from p (i + 1) rest

let filteri p l = filter_from p 0 l

let rec divide p yes no = function
  | [] -> (rev yes, rev no)
  | x :: rest -> if p x then divide p (x :: yes) no rest else divide p yes (x :: no) rest

let partition p l = divide p [] [] l

let partition_map f l =
  let rec loop lefts rights = function
    | [] -> (rev lefts, rev rights)
    | x :: rest -> (
      match f x with
      | Either.Left y -> loop (y :: lefts) rights rest
      | Either.Right y -> loop lefts (y :: rights) rest)
  in
  loop [] [] l

(* Association lists *)

let rec seek_key key = function
  | (k, _) :: rest when Stdlib.compare k key <> 0 -> seek_key key rest
  | l -> l

let rec seek_same_key key = function (k, _) :: rest when k != key -> seek_same_key key rest | l -> l
let[@inline] first_value = function (_, v) :: _ -> v | [] -> raise Not_found
let[@inline] first_value_opt = function (_, v) :: _ -> Some v | [] -> None
let[@inline] assoc key l = first_value (seek_key key l)
let[@inline] assoc_opt key l = first_value_opt (seek_key key l)
let[@inline] assq key l = first_value (seek_same_key key l)
let[@inline] assq_opt key l = first_value_opt (seek_same_key key l)
let mem_assoc key l = not (is_empty (seek_key key l))
let mem_assq key l = not (is_empty (seek_same_key key l))

(* Copies [l] without the first item of [tail], which is one of its tails. *)
let rec without tail l =
  match l with [] -> [] | x :: rest -> if l == tail then rest else x :: without tail rest

let remove_assoc key l = without (seek_key key l) l
let remove_assq key l = without (seek_same_key key l) l

(* Sorting *)

let rec merge cmp a b =
  match (a, b) with
  | x :: after_x, y :: after_y ->
    if cmp x y <= 0 then x :: merge cmp after_x b else y :: merge cmp a after_y
  | [], rest | rest, [] -> rest

(* A merge that conses on to an accumulator reverses the order, so the levels of the sort rise and
   fall in turn. A comparison may print or count, so the sort compares the same pairs as OCaml's is seen to.
   Of equal items, [sort_uniq] keeps the first. *)

(* Whether [x] may stay before [y], in a run that rises or falls. *)
let[@inline] stays cmp rising x y = cmp x y <= 0 = rising

let rec merge_onto cmp rising merged a b =
  match (a, b) with
  | x :: after_x, y :: after_y ->
    if stays cmp rising x y then merge_onto cmp rising (x :: merged) after_x b
    else merge_onto cmp rising (y :: merged) a after_y
  | [], rest | rest, [] -> rev_append rest merged

(* Sorts the first [n] items of [l], at least two, and also returns what follows them. *)
let rec sort_prefix two three merge rising n l =
  match l with
  | x :: y :: rest when n = 2 -> (two rising x y, rest)
  | x :: y :: z :: rest when n = 3 -> (three rising x y z, rest)
  | _ ->
    let half = n lsr 1 in
    let a, l = sort_prefix two three merge (not rising) half l in
    let b, l = sort_prefix two three merge (not rising) (n - half) l in
    (merge (not rising) a b, l)

let[@inline] sort_with two three merge l =
  match l with [] | [ _ ] -> l | _ -> fst (sort_prefix two three merge true (length l) l)

let sort_three cmp rising x y z =
  let kept = stays cmp rising x y in
  let first = if kept then x else y and second = if kept then y else x in
  if stays cmp rising second z then [ first; second; z ]
  else if stays cmp rising first z then [ first; z; second ]
  else [ z; first; second ]

let stable_sort cmp l =
  sort_with
    (fun rising x y -> if stays cmp rising x y then [ x; y ] else [ y; x ])
    (fun rising x y z -> sort_three cmp rising x y z)
    (fun rising a b -> merge_onto cmp rising [] a b)
    l

let sort = stable_sort
let fast_sort = stable_sort

let rec merge_distinct cmp rising merged a b =
  match (a, b) with
  | x :: after_x, y :: after_y ->
    let order = cmp x y in
    if order = 0 then merge_distinct cmp rising (x :: merged) after_x after_y
    else if order < 0 = rising then merge_distinct cmp rising (x :: merged) after_x b
    else merge_distinct cmp rising (y :: merged) a after_y
  | [], rest | rest, [] -> rev_append rest merged

let two_distinct cmp rising x y =
  let order = cmp x y in
  if order = 0 then [ x ] else if order < 0 = rising then [ x; y ] else [ y; x ]

let three_distinct cmp rising x y z =
  match two_distinct cmp rising x y with
  | [ first; second ] as both ->
    let order = cmp second z in
    if order = 0 then both
    else if order < 0 = rising then [ first; second; z ]
    else
      let order = cmp first z in
      if order = 0 then both else if order < 0 = rising then [ first; z; second ] else [ z; first; second ]
  | _ -> two_distinct cmp rising x z

let sort_uniq cmp l =
  sort_with
    (fun rising x y -> two_distinct cmp rising x y)
    (fun rising x y z -> three_distinct cmp rising x y z)
    (fun rising a b -> merge_distinct cmp rising [] a b)
    l

(* Sequences *)

let rec to_seq l () = match l with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, to_seq rest)
let rec of_seq s = match s () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: of_seq rest

(* Parts *)

let singleton x = [ x ]
let rec first_items n = function x :: rest when n > 0 -> x :: first_items (n - 1) rest | _ -> []
let take n l = if n < 0 then invalid_arg "List.take" else first_items n l
let drop n l = if n < 0 then invalid_arg "List.drop" else skip n l
let rec take_while p = function x :: rest when p x -> x :: take_while p rest | _ -> []
let rec drop_while p = function x :: rest when p x -> drop_while p rest | l -> l

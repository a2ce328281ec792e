type 'a t = 'a array

external length : 'a array -> int = "%array.length"
external get : 'a array -> int -> 'a = "%array.get"
external set : 'a array -> int -> 'a -> unit = "%array.set"
external unsafe_get : 'a array -> int -> 'a = "%array.unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array.unsafe_set"
external make : int -> 'a -> 'a array = "_pml_array_make"
external create_float : int -> float array = "_pml_array_create_float"
external append : 'a array -> 'a array -> 'a array = "_pml_array_append"
external concat : 'a array list -> 'a array = "_pml_array_concat"
external sub : 'a array -> int -> int -> 'a array = "_pml_array_sub"
external copy : 'a array -> 'a array = "_pml_array_copy"
external fill : 'a array -> int -> int -> 'a -> unit = "_pml_array_fill"
external blit : 'a array -> int -> 'a array -> int -> int -> unit = "_pml_array_blit"

(* Building *)

(* The first item decides whether the array is flat, so the array is made inside the loop. That
   leaves one call of [f] for the optimiser to inline. *)
let tabulate n f =
  let a = ref [||] in
  for i = 0 to n - 1 do
    let x = f i in
    if i = 0 then a := make n x else unsafe_set !a i x
  done;
  !a

let init n f = if n < 0 then invalid_arg "Array.init" else tabulate n f

let make_matrix rows columns x =
  if columns < 0 then invalid_arg "Array.make_matrix";
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do
    unsafe_set matrix i (make columns x)
  done;
  matrix

let init_matrix rows columns f =
  if columns < 0 then invalid_arg "Array.init_matrix";
  let matrix = make rows [||] in
  for i = 0 to rows - 1 do
    unsafe_set matrix i (tabulate columns (fun j -> f i j))
  done;
  matrix

(* Traversing *)

let iter f a =
  for i = 0 to length a - 1 do
    f (unsafe_get a i)
  done

let iteri f a =
  for i = 0 to length a - 1 do
    f i (unsafe_get a i)
  done

let map f a = tabulate (length a) (fun i -> f (unsafe_get a i))
let mapi f a = tabulate (length a) (fun i -> f i (unsafe_get a i))
let map_inplace f a = iteri (fun i x -> unsafe_set a i (f x)) a
let mapi_inplace f a = iteri (fun i x -> unsafe_set a i (f i x)) a

let fold_left f acc a =
  let acc = ref acc in
  for i = 0 to length a - 1 do
    acc := f !acc (unsafe_get a i)
  done;
  !acc

let fold_right f a acc =
  let acc = ref acc in
  for i = length a - 1 downto 0 do
    acc := f (unsafe_get a i) !acc
  done;
  !acc

let fold_left_map f acc a =
  let acc = ref acc in
  let step x =
    let next, y = f !acc x in
    acc := next;
    y
  in
  let mapped = map step a in
  (!acc, mapped)

(* Searching *)

(* Returns the first index from [i] on that passes [test], or [n] if none below [n] does. *)
let rec search test i n = if i = n || test i then i else search test (i + 1) n
let index p a = search (fun i -> p (unsafe_get a i)) 0 (length a)
let exists p a = index p a < length a
let for_all p a = search (fun i -> not (p (unsafe_get a i))) 0 (length a) = length a
let mem x a = exists (fun y -> compare y x = 0) a
let memq x a = exists (fun y -> y == x) a

let find_index p a =
  let i = index p a in
  if i < length a then Some i else None

let rec find_map_from f a i =
  if i = length a then None
  else match f i (unsafe_get a i) with None -> find_map_from f a (i + 1) | found -> found

let find_mapi f a = find_map_from f a 0
let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_mapi (fun _ x -> if p x then Some x else None) a

(* Two arrays in step *)

let common_length complaint a b = if length a = length b then length a else invalid_arg complaint

let iter2 f a b =
  for i = 0 to common_length "Array.iter2: arrays must have the same length" a b - 1 do
    f (unsafe_get a i) (unsafe_get b i)
  done

let map_pairs complaint f a b =
  tabulate (common_length complaint a b) (fun i -> f (unsafe_get a i) (unsafe_get b i))

let map2 f a b = map_pairs "Array.map2: arrays must have the same length" f a b
let combine a b = map_pairs "Array.combine" (fun x y -> (x, y)) a b
let split a = (map fst a, map snd a)

let exists_pair complaint p a b =
  let n = common_length complaint a b in
  search (fun i -> p (unsafe_get a i) (unsafe_get b i)) 0 n < n

let exists2 p a b = exists_pair "Array.exists2" p a b
let for_all2 p a b = not (exists_pair "Array.for_all2" (fun x y -> not (p x y)) a b)

(* Sorting. Every index is bounded by a count, never by what [cmp] answers, so an inconsistent
   order cannot lead outside the array. A comparison may print or count, so this compares the
   same pairs as OCaml's stable sort is seen to. *)

let insertion_sort cmp a start stop =
  for i = start + 1 to stop - 1 do
    let x = unsafe_get a i in
    let hole = ref i in
    while !hole > start && cmp (unsafe_get a (!hole - 1)) x > 0 do
      unsafe_set a !hole (unsafe_get a (!hole - 1));
      decr hole
    done;
    unsafe_set a !hole x
  done

(* Merges two neighbouring sorted runs of [a]. The first moves out to [spare]; the output then
   never overtakes what is left of the second. *)
let merge_runs cmp a spare start middle stop =
  let count = middle - start in
  for i = 0 to count - 1 do
    unsafe_set spare i (unsafe_get a (start + i))
  done;
  let i = ref 0 and j = ref middle and out = ref start in
  while !i < count && !j < stop do
    let x = unsafe_get spare !i and y = unsafe_get a !j in
    if cmp x y <= 0 then (
      unsafe_set a !out x;
      incr i)
    else (
      unsafe_set a !out y;
      incr j);
    incr out
  done;
  for k = !i to count - 1 do
    unsafe_set a (!out + k - !i) (unsafe_get spare k)
  done

let short_run = 5

let rec sort_range cmp a spare start stop =
  if stop - start <= short_run then insertion_sort cmp a start stop
  else
    let middle = (start + stop) lsr 1 in
    sort_range cmp a spare middle stop;
    sort_range cmp a spare start middle;
    merge_runs cmp a spare start middle stop

let stable_sort cmp a =
  let n = length a in
  sort_range cmp a (if n <= short_run then a else sub a 0 (n lsr 1)) 0 n

let fast_sort = stable_sort

(* OCaml leaves the order of ties open. Pocaml has promised to keep it, and merging is faster than a heap. *)
let sort = stable_sort

let[@inline never] bad_choice last chosen =
  invalid_arg
    ("Array.shuffle: 'rand " ^ string_of_int (last + 1) ^ "' returned " ^ string_of_int chosen
   ^ ", out of expected range [0; " ^ string_of_int last ^ "]")

let shuffle ~rand a =
  for i = length a - 1 downto 1 do
    let j = rand (i + 1) in
    if j < 0 || j > i then bad_choice i j;
    let chosen = unsafe_get a j in
    unsafe_set a j (unsafe_get a i);
    unsafe_set a i chosen
  done

(* Lists and sequences *)

let to_list a = fold_right (fun x l -> x :: l) a []
let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest

(* Stores the items of a list at indices [i], [i + step] and so on. *)
let rec store_all a i step = function
  | [] -> a
  | x :: rest ->
    unsafe_set a i x;
    store_all a (i + step) step rest

let of_list = function [] -> [||] | x :: rest -> store_all (make (count 1 rest) x) 1 1 rest

let of_seq s =
  match Seq.fold_left (fun l x -> x :: l) [] s with
  | [] -> [||]
  | last :: before ->
    let n = count 1 before in
    store_all (make n last) (n - 2) (-1) before

let rec items_from a i () = if i < length a then Seq.Cons (unsafe_get a i, items_from a (i + 1)) else Seq.Nil
let to_seq a = items_from a 0
let to_seqi a = Seq.mapi (fun i x -> (i, x)) (to_seq a)

(* Comparing *)

let equal eq a b = length a = length b && for_all2 eq a b

let compare cmp a b =
  let rec from i =
    if i = length a then 0 else match cmp (unsafe_get a i) (unsafe_get b i) with 0 -> from (i + 1) | order -> order
  in
  if length a = length b then from 0 else compare (length a) (length b)

let create = make
let make_float = create_float
let create_matrix = make_matrix

module Floatarray = struct
  external create : int -> floatarray = "_pml_array_create_float"
  external length : floatarray -> int = "%array.length"
  external get : floatarray -> int -> float = "%floatarray.get"
  external set : floatarray -> int -> float -> unit = "%floatarray.set"
  external unsafe_get : floatarray -> int -> float = "%floatarray.unsafe_get"
  external unsafe_set : floatarray -> int -> float -> unit = "%floatarray.unsafe_set"
end

(* The items lie unboxed in an ordinary array, whose spare slots repeat one of them. An empty
   array has no item to repeat, so [slots] may be shorter than [capacity] until the first is added.
   [slots] is accessed with bounds checks, which keep a data race from corrupting memory. *)
type 'a t = { mutable slots : 'a array; mutable length : int; mutable capacity : int }

(* Errors *)

let[@inline never] fail name problem = invalid_arg ("Dynarray." ^ name ^ ": " ^ problem)

let[@inline never] out_of_bounds name a i =
  let bounds = if a.length = 0 then "empty dynarray" else "0.." ^ string_of_int (a.length - 1) in
  if i < 0 || (name = "get" && i >= a.capacity) then invalid_arg "index out of bounds"
  else fail name ("index " ^ string_of_int i ^ " out of bounds (" ^ bounds ^ ")")

let[@inline never] missing i length =
  invalid_arg
    ("Invalid dynarray (unsynchronized concurrent length change): missing element at position " ^ string_of_int i
   ^ " < length " ^ string_of_int length)

let[@inline never] length_changed name before after =
  let change = string_of_int before ^ " to " ^ string_of_int after in
  fail name ("a length change from " ^ change ^ " occurred during iteration")

let check_size name what n = if n < 0 then fail name ("negative " ^ what ^ " " ^ string_of_int n ^ " requested")
let[@inline] check_index name a i = if i < 0 || i >= a.length then out_of_bounds name a i
let[@inline] check_length name a n = if a.length <> n then length_changed name n a.length

(* Building and access *)

let own slots = { slots; length = Array.length slots; capacity = Array.length slots }
let create () = own [||]

let make n x =
  check_size "make" "length" n;
  own (Array.make n x)

let init n f =
  check_size "init" "length" n;
  own (Array.init n f)

let length a = a.length
let is_empty a = a.length = 0

let[@inline] get a i =
  check_index "get" a i;
  a.slots.(i)

let[@inline] set a i x =
  check_index "set" a i;
  a.slots.(i) <- x

let get_last a = if a.length = 0 then fail "get_last" "empty array" else a.slots.(a.length - 1)
let find_last a = if a.length = 0 then None else Some a.slots.(a.length - 1)
let to_array a = Array.sub a.slots 0 a.length
let of_array items = own (Array.copy items)
let of_list l = own (Array.of_list l)
let copy a = own (to_array a)

(* Capacity *)

let capacity a = a.capacity

let reallocate a filler =
  let slots = Array.make a.capacity filler in
  Array.blit a.slots 0 slots 0 a.length;
  a.slots <- slots

let set_capacity a n =
  check_size "set_capacity" "capacity" n;
  if n <> a.capacity then (
    a.length <- min a.length n;
    a.capacity <- n;
    if a.length = 0 then a.slots <- [||] else reallocate a a.slots.(0))

let grown n = min Sys.max_array_length (max 8 (if n <= 512 then 2 * n else n + (n / 2)))

let ensure_capacity a n =
  check_size "ensure_capacity" "capacity" n;
  if n > Sys.max_array_length then
    fail "ensure_capacity"
      ("cannot grow to requested length " ^ string_of_int n ^ " (max_array_length is "
     ^ string_of_int Sys.max_array_length ^ ")");
  if n > a.capacity then set_capacity a (max n (grown a.capacity))

let ensure_extra_capacity a n = ensure_capacity a (a.length + n)
let fit_capacity a = set_capacity a a.length
let reset a = set_capacity a 0

(* Adding and removing *)

let[@inline never] make_room a filler =
  if a.length >= a.capacity then a.capacity <- grown a.capacity;
  reallocate a filler

let add_last a x =
  let n = a.length in
  if n >= Array.length a.slots then make_room a x;
  a.slots.(n) <- x;
  a.length <- n + 1

(* Copies [n] items to [at], which may be the end, and lengthens the array if they go past that. *)
let copy_in items from a at n =
  if n > 0 then (
    ensure_capacity a (at + n);
    if Array.length a.slots < a.capacity then reallocate a items.(from);
    Array.blit items from a.slots at n;
    a.length <- max a.length (at + n))

let append_prefix a items n = copy_in items 0 a a.length n
let append_array a items = append_prefix a items (Array.length items)

let append a b =
  let n = b.length in
  append_prefix a b.slots n;
  check_length "append" b n

let[@inline never] bad_region side a pos len =
  fail "blit"
    ("invalid " ^ side ^ " region (" ^ string_of_int pos ^ ".." ^ string_of_int (pos + len) ^ ") in " ^ side
   ^ " dynarray of length " ^ string_of_int a.length)

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  if len < 0 then fail "blit" ("invalid blit length (" ^ string_of_int len ^ ")");
  if src_pos < 0 || src_pos > src.length - len then bad_region "source" src src_pos len;
  if dst_pos < 0 || dst_pos > dst.length then bad_region "target" dst dst_pos len;
  copy_in src.slots src_pos dst dst_pos len

let append_iter a iter source = iter (fun x -> add_last a x) source
let append_list a l = append_iter a List.iter l
let append_seq a s = append_iter a Seq.iter s

let of_seq s =
  let a = create () in
  append_seq a s;
  a

(* A slot that falls spare is overwritten, so that its item can be collected. *)
let[@inline] pop_last_opt a =
  let last = a.length - 1 and slots = a.slots in
  if last < 0 then None
  else
    let x = slots.(last) in
    slots.(last) <- slots.(0);
    a.length <- last;
    Some x

let pop_last a = match pop_last_opt a with Some x -> x | None -> raise Not_found
let remove_last a = ignore (pop_last_opt a)

let truncate a n =
  check_size "truncate" "length" n;
  if n < a.length then (
    Array.fill a.slots n (a.length - n) a.slots.(0);
    a.length <- n)

let clear a = truncate a 0

(* Traversing *)

(* A traversal of [n] items reports a change of length at its end, or here if it runs out sooner. *)
let[@inline] item a n i = if i < a.length then a.slots.(i) else missing i n

let fold_indexed name f acc a =
  let n = a.length and acc = ref acc in
  for i = 0 to n - 1 do
    acc := f !acc i (item a n i)
  done;
  check_length name a n;
  !acc

let iter f a = fold_indexed "iter" (fun () _ x -> f x) () a
let iteri f a = fold_indexed "iteri" (fun () i x -> f i x) () a
let fold_left f acc a = fold_indexed "fold_left" (fun acc _ x -> f acc x) acc a

let fold_right f a acc =
  let n = a.length and acc = ref acc in
  for i = n - 1 downto 0 do
    acc := f (item a n i) !acc
  done;
  check_length "fold_right" a n;
  !acc

let to_list a = fold_right List.cons a []

let map_indexed name f a =
  let n = a.length in
  let mapped = Array.init n (fun i -> f i (item a n i)) in
  check_length name a n;
  own mapped

let map f a = map_indexed "map" (fun _ x -> f x) a
let mapi f a = map_indexed "mapi" f a

let find_indexed name f a =
  let n = a.length in
  let rec from i = if i = n then None else match f i (item a n i) with None -> from (i + 1) | found -> found in
  let found = from 0 in
  check_length name a n;
  found

let find_mapi f a = find_indexed "find_mapi" f a
let find_map f a = find_indexed "find_map" (fun _ x -> f x) a
let find_opt p a = find_indexed "find_opt" (fun _ x -> if p x then Some x else None) a
let find_index p a = find_indexed "find_index" (fun i x -> if p x then Some i else None) a

let search name p a = Option.is_some (find_indexed name (fun _ x -> if p x then Some () else None) a)
let exists p a = search "exists" p a
let for_all p a = not (search "for_all" (fun x -> not (p x)) a)
let mem x a = search "mem" (fun y -> compare y x = 0) a
let memq x a = search "memq" (fun y -> y == x) a

(* The first answer of [f] on the items of two arrays in step. *)
let find_in_pairs name f a b =
  let n = b.length in
  if a.length <> n then fail name "array length mismatch";
  let found = find_indexed name (fun i x -> f x (item b n i)) a in
  check_length name b n;
  found

let search_pairs name p a b = Option.is_some (find_in_pairs name (fun x y -> if p x y then Some () else None) a b)
let exists2 p a b = search_pairs "exists2" p a b
let for_all2 p a b = not (search_pairs "for_all2" (fun x y -> not (p x y)) a b)
let equal eq a b = a.length = b.length && not (search_pairs "equal" (fun x y -> not (eq x y)) a b)

let compare cmp a b =
  let differ x y = match cmp x y with 0 -> None | order -> Some order in
  if a.length <> b.length then a.length - b.length else Option.value (find_in_pairs "compare" differ a b) ~default:0

let select name f a =
  let kept = create () in
  fold_indexed name (fun () _ x -> Option.iter (add_last kept) (f x)) () a;
  kept

let filter p a = select "filter" (fun x -> if p x then Some x else None) a
let filter_map f a = select "filter_map" f a

let rec fixed_items name a n i step () =
  check_length name a n;
  if i < 0 || i >= n then Seq.Nil else Seq.Cons (a.slots.(i), fixed_items name a n (i + step) step)

let to_seq a = fixed_items "to_seq" a a.length 0 1
let to_seq_rev a = fixed_items "to_seq_rev" a a.length (a.length - 1) (-1)
let rec items_from a i () = if i >= a.length then Seq.Nil else Seq.Cons (a.slots.(i), items_from a (i + 1))

let rec items_back_from a i () =
  let i = min i (a.length - 1) in
  if i < 0 then Seq.Nil else Seq.Cons (a.slots.(i), items_back_from a (i - 1))

let to_seq_reentrant a = items_from a 0
let to_seq_rev_reentrant a = items_back_from a (a.length - 1)

let unsafe_to_iarray ~capacity fill =
  let a = create () in
  set_capacity a capacity;
  fill a;
  Iarray.of_array (if Array.length a.slots = a.length then a.slots else to_array a)

(* These are Array's functions, on an array that nothing else can reach. *)

type +'a t = 'a iarray

external view : 'a iarray -> 'a array = "%identity"
external own : 'a array -> 'a iarray = "%identity"
external length : 'a iarray -> int = "%array.length"
external get : 'a iarray -> int -> 'a = "%array.get"
external unsafe_get : 'a iarray -> int -> 'a = "%array.unsafe_get"

let sorted_by sort a =
  let items = Array.copy (view a) in
  sort items;
  own items

let init n f = if n < 0 then invalid_arg "Iarray.init" else own (Array.init n f)
let append a b = own (Array.append (view a) (view b))
let concat arrays = own (Array.concat (List.map view arrays))
let sub a ~pos ~len = own (Array.sub (view a) pos len)
let to_list a = Array.to_list (view a)
let of_list l = own (Array.of_list l)
let to_array a = Array.copy (view a)
let of_array a = own (Array.copy a)
let to_seq a = Array.to_seq (view a)
let to_seqi a = Array.to_seqi (view a)
let of_seq s = own (Array.of_seq s)
let equal eq a b = Array.equal eq (view a) (view b)
let compare cmp a b = Array.compare cmp (view a) (view b)
let iter f a = Array.iter f (view a)
let iteri f a = Array.iteri f (view a)
let map f a = own (Array.map f (view a))
let mapi f a = own (Array.mapi f (view a))
let fold_left f acc a = Array.fold_left f acc (view a)
let fold_left_map f acc a = Pair.map_snd own (Array.fold_left_map f acc (view a))
let fold_right f a acc = Array.fold_right f (view a) acc
let iter2 f a b = Array.iter2 f (view a) (view b)
let map2 f a b = own (Array.map2 f (view a) (view b))
let for_all f a = Array.for_all f (view a)
let exists f a = Array.exists f (view a)
let for_all2 f a b = Array.for_all2 f (view a) (view b)
let exists2 f a b = Array.exists2 f (view a) (view b)
let mem x a = Array.mem x (view a)
let memq x a = Array.memq x (view a)
let find_opt f a = Array.find_opt f (view a)
let find_index f a = Array.find_index f (view a)
let find_map f a = Array.find_map f (view a)
let find_mapi f a = Array.find_mapi f (view a)
let split a = (map fst a, map snd a)
let combine a b = own (Array.combine (view a) (view b))
let sort cmp a = sorted_by (Array.sort cmp) a
let stable_sort cmp a = sorted_by (Array.stable_sort cmp) a
let fast_sort cmp a = sorted_by (Array.fast_sort cmp) a

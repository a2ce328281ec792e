module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type key
  type +!'a t
  val empty : 'a t
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> key * 'a
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> key * 'a
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> key * 'a
  val choose_opt : 'a t -> (key * 'a) option
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

(* AVL trees, in which the heights of a node's two children may differ by [slack]. Whole-tree
   operations are built on [join], after Blelloch, Ferizovic and Sun, "Just Join for Parallel
   Ordered Sets".

   Programs apply [=], [compare], [Hashtbl.hash] and [Marshal] to whole trees. So the order of the
   fields, and the shape that each operation leaves, are those that OCaml's trees are seen to have. *)

type ('k, 'v) tree = Empty | Node of { left : ('k, 'v) tree; key : 'k; data : 'v; right : ('k, 'v) tree; height : int }

let slack = 2
let[@inline] height = function Empty -> 0 | Node n -> n.height
let singleton key data = Node { key; left = Empty; right = Empty; data; height = 1 }

let node left key data right =
  let l = height left and r = height right in
  Node { key; left; right; data; height = 1 + if l > r then l else r }

let[@inline never] rotate_right left key data right =
  match left with
  | Node ({ right = Node inner; _ } as l) when inner.height > height l.left ->
    node (node l.left l.key l.data inner.left) inner.key inner.data (node inner.right key data right)
  | Node l -> node l.left l.key l.data (node l.right key data right)
  | Empty -> assert false

let[@inline never] rotate_left left key data right =
  match right with
  | Node ({ left = Node inner; _ } as r) when inner.height > height r.right ->
    node (node left key data inner.left) inner.key inner.data (node inner.right r.key r.data r.right)
  | Node r -> node (node left key data r.left) r.key r.data r.right
  | Empty -> assert false

let[@inline never] balance left key data right =
  let lean = height left - height right in
  if lean > slack then rotate_right left key data right
  else if lean < -slack then rotate_left left key data right
  else node left key data right

(* Goes down the taller tree until the heights are close, or all the way if the other is empty. *)
let rec join left key data right =
  match (left, right) with
  | Node l, _ when right == Empty || l.height > height right + slack ->
    balance l.left l.key l.data (join l.right key data right)
  | _, Node r when left == Empty || r.height > height left + slack ->
    balance (join left key data r.left) r.key r.data r.right
  | _ -> node left key data right

let rec leftmost = function Node { left = Node _ as left; _ } -> leftmost left | t -> t
let rec rightmost = function Node { right = Node _ as right; _ } -> rightmost right | t -> t

let rec without_leftmost = function
  | Empty -> Empty
  | Node { left = Empty; right; _ } -> right
  | Node n -> balance (without_leftmost n.left) n.key n.data n.right

(* Puts two trees together under the least binding of the second. *)
let[@inline] bridge link left right =
  match leftmost right with
  | Empty -> left
  | Node n -> if left == Empty then right else link left n.key n.data (without_leftmost right)

let concat left right = bridge join left right

let join_opt left key data right =
  match data with Some data -> join left key data right | None -> concat left right

(* A place in a traversal: the next binding, the subtree that follows it, and the rest. *)
type ('k, 'v) cursor = Finished | At of 'k * 'v * ('k, 'v) tree * ('k, 'v) cursor

let rec descend_left t rest =
  match t with Empty -> rest | Node n -> descend_left n.left (At (n.key, n.data, n.right, rest))

let rec descend_right t rest =
  match t with Empty -> rest | Node n -> descend_right n.right (At (n.key, n.data, n.left, rest))

let rec ascending cursor () =
  match cursor with
  | Finished -> Seq.Nil
  | At (key, data, next, rest) -> Seq.Cons ((key, data), ascending (descend_left next rest))

let rec descending cursor () =
  match cursor with
  | Finished -> Seq.Nil
  | At (key, data, next, rest) -> Seq.Cons ((key, data), descending (descend_right next rest))

module Unordered = struct
  let empty = Empty
  let singleton = singleton
  let is_empty = function Empty -> true | Node _ -> false
  let rec count total = function Empty -> total | Node n -> count (count (total + 1) n.left) n.right
  let cardinal t = count 0 t
  let binding = function Node n -> (n.key, n.data) | Empty -> raise Not_found
  let binding_opt = function Node n -> Some (n.key, n.data) | Empty -> None
  let min_binding t = binding (leftmost t)
  let min_binding_opt t = binding_opt (leftmost t)
  let max_binding t = binding (rightmost t)
  let max_binding_opt t = binding_opt (rightmost t)
  let choose = min_binding
  let choose_opt = min_binding_opt

  let rec first p best = function
    | Empty -> best
    | Node n as t -> if p n.key then first p t n.left else first p best n.right

  let rec last p best = function
    | Empty -> best
    | Node n as t -> if p n.key then last p t n.right else last p best n.left

  let find_first p t = binding (first p Empty t)
  let find_first_opt p t = binding_opt (first p Empty t)
  let find_last p t = binding (last p Empty t)
  let find_last_opt p t = binding_opt (last p Empty t)

  let rec iter f = function
    | Empty -> ()
    | Node n ->
      iter f n.left;
      f n.key n.data;
      iter f n.right

  let rec fold f t acc = match t with Empty -> acc | Node n -> fold f n.right (f n.key n.data (fold f n.left acc))
  let rec for_all p = function Empty -> true | Node n -> p n.key n.data && for_all p n.left && for_all p n.right
  let rec exists p = function Empty -> false | Node n -> p n.key n.data || exists p n.left || exists p n.right

  let rec mapi f = function
    | Empty -> Empty
    | Node n ->
      let left = mapi f n.left in
      let data = f n.key n.data in
      Node { key = n.key; left; right = mapi f n.right; data; height = n.height }

  let map f t = mapi (fun _ data -> f data) t

  let rec filter p = function
    | Empty -> Empty
    | Node n as t ->
      let left = filter p n.left in
      let keep = p n.key n.data in
      let right = filter p n.right in
      if not keep then concat left right
      else if left == n.left && right == n.right then t
      else join left n.key n.data right

  let rec filter_map f = function
    | Empty -> Empty
    | Node n ->
      let left = filter_map f n.left in
      let data = f n.key n.data in
      join_opt left n.key data (filter_map f n.right)

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node n ->
      let left_in, left_out = partition p n.left in
      let passes = p n.key n.data in
      let right_in, right_out = partition p n.right in
      if passes then (join left_in n.key n.data right_in, concat left_out right_out)
      else (concat left_in right_in, join left_out n.key n.data right_out)

  let rec prepend t l = match t with Empty -> l | Node n -> prepend n.left ((n.key, n.data) :: prepend n.right l)
  let bindings t = prepend t []
  let to_list = bindings
  let to_seq t = ascending (descend_left t Finished)
  let to_rev_seq t = descending (descend_right t Finished)
end

(* Only what compares keys is here, since a functor's body is compiled once per application. *)
module Make (Key : OrderedType) = struct
  type key = Key.t
  type 'a t = (key, 'a) tree

  include Unordered

  let rec seek key = function
    | Empty -> Empty
    | Node n as t ->
      let order = Key.compare key n.key in
      if order = 0 then t else seek key (if order < 0 then n.left else n.right)

  let[@inline] find key t = match seek key t with Node n -> n.data | Empty -> raise Not_found
  let[@inline] find_opt key t = match seek key t with Node n -> Some n.data | Empty -> None
  let mem key t = not (is_empty (seek key t))

  (* A child that has grown but is still lower than its parent changes neither the parent's
     height nor its balance, so the other child, seldom in the cache, need not be read. *)
  let rec add key data = function
    | Empty -> singleton key data
    | Node n as t ->
      let order = Key.compare key n.key in
      if order = 0 then if n.data == data then t else Node { n with key; data }
      else if order < 0 then
        let left = add key data n.left in
        if left == n.left then t
        else if height left < n.height then Node { n with left }
        else balance left n.key n.data n.right
      else
        let right = add key data n.right in
        if right == n.right then t
        else if height right < n.height then Node { n with right }
        else balance n.left n.key n.data right

  let rec update key f = function
    | Empty -> ( match f None with Some data -> singleton key data | None -> Empty)
    | Node n as t ->
      let order = Key.compare key n.key in
      if order = 0 then
        match f (Some n.data) with
        | Some data -> if n.data == data then t else Node { n with key; data }
        | None -> bridge balance n.left n.right
      else if order < 0 then
        let left = update key f n.left in
        if left == n.left then t
        else if height left = height n.left then Node { n with left }
        else balance left n.key n.data n.right
      else
        let right = update key f n.right in
        if right == n.right then t
        else if height right = height n.right then Node { n with right }
        else balance n.left n.key n.data right

  let remove key t = update key (fun _ -> None) t
  let add_to_list key x t = update key (function None -> Some [ x ] | Some l -> Some (x :: l)) t

  let rec split key = function
    | Empty -> (Empty, None, Empty)
    | Node n ->
      let order = Key.compare key n.key in
      if order = 0 then (n.left, Some n.data, n.right)
      else if order < 0 then
        let below, found, above = split key n.left in
        (below, found, join above n.key n.data n.right)
      else
        let below, found, above = split key n.right in
        (join n.left n.key n.data below, found, above)

  (* Cuts the lower of two trees at the root of the taller, and passes on the parts of both. *)
  let[@inline] align a b k =
    match (a, b) with
    | Node n, _ when n.height >= height b -> k n.key (n.left, Some n.data, n.right) (split n.key b)
    | _, Node n -> k n.key (split n.key a) (n.left, Some n.data, n.right)
    | _, Empty -> Empty

  (* As in OCaml, this calls [f] on the keys in decreasing order, and [union] on children first. *)
  let rec merge f a b =
    align a b @@ fun key (left_a, data_a, right_a) (left_b, data_b, right_b) ->
    let right = merge f right_a right_b in
    let data = f key data_a data_b in
    join_opt (merge f left_a left_b) key data right

  let rec union f a b =
    if a == Empty then b
    else if b == Empty then a
    else
      align a b @@ fun key (left_a, data_a, right_a) (left_b, data_b, right_b) ->
      let left = union f left_a left_b in
      let right = union f right_a right_b in
      let data = match (data_a, data_b) with Some x, Some y -> f key x y | None, data | data, None -> data in
      join_opt left key data right

  let rec compare_from cmp a b =
    match (a, b) with
    | At (key_a, data_a, next_a, a), At (key_b, data_b, next_b, b) ->
      let order = match Key.compare key_a key_b with 0 -> cmp data_a data_b | order -> order in
      if order = 0 then compare_from cmp (descend_left next_a a) (descend_left next_b b) else order
    | Finished, Finished -> 0
    | Finished, _ -> -1
    | _, Finished -> 1

  let compare cmp a b = compare_from cmp (descend_left a Finished) (descend_left b Finished)
  let equal eq a b = compare (fun x y -> if eq x y then 0 else 1) a b = 0

  let rec cursor_at key t rest =
    match t with
    | Empty -> rest
    | Node n ->
      if Key.compare n.key key < 0 then cursor_at key n.right rest
      else cursor_at key n.left (At (n.key, n.data, n.right, rest))

  let to_seq_from key t = ascending (cursor_at key t Finished)
  let add_binding t (key, data) = add key data t
  let add_seq s t = Seq.fold_left add_binding t s
  let of_seq s = add_seq s Empty
  let of_list l = List.fold_left add_binding Empty l
end

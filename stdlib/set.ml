module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t
  val empty : t
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val split : elt -> t -> t * bool * t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val subset : t -> t -> bool
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

(* The trees of Map, which explains them, without the field for data. *)

type 'a tree = Empty | Node of { left : 'a tree; item : 'a; right : 'a tree; height : int }

let slack = 2
let[@inline] height = function Empty -> 0 | Node n -> n.height
let singleton item = Node { item; left = Empty; right = Empty; height = 1 }

let node left item right =
  let l = height left and r = height right in
  Node { item; left; right; height = 1 + if l > r then l else r }

let[@inline never] rotate_right left item right =
  match left with
  | Node ({ right = Node inner; _ } as l) when inner.height > height l.left ->
    node (node l.left l.item inner.left) inner.item (node inner.right item right)
  | Node l -> node l.left l.item (node l.right item right)
  | Empty -> assert false

let[@inline never] rotate_left left item right =
  match right with
  | Node ({ left = Node inner; _ } as r) when inner.height > height r.right ->
    node (node left item inner.left) inner.item (node inner.right r.item r.right)
  | Node r -> node (node left item r.left) r.item r.right
  | Empty -> assert false

let[@inline never] balance left item right =
  let lean = height left - height right in
  if lean > slack then rotate_right left item right
  else if lean < -slack then rotate_left left item right
  else node left item right

let rec join left item right =
  match (left, right) with
  | Node l, _ when right == Empty || l.height > height right + slack -> balance l.left l.item (join l.right item right)
  | _, Node r when left == Empty || r.height > height left + slack -> balance (join left item r.left) r.item r.right
  | _ -> node left item right

(* [join] for the parts of [t], which is itself the answer if they are unchanged. [join] would
   sink the item of a node with one child, so that one cannot be kept. *)
let[@inline] rejoin t left item right =
  match t with
  | Node n when left == n.left && right == n.right && (left == Empty) = (right == Empty) -> t
  | _ -> join left item right

let rec leftmost = function Node { left = Node _ as left; _ } -> leftmost left | t -> t
let rec rightmost = function Node { right = Node _ as right; _ } -> rightmost right | t -> t

let rec without_leftmost = function
  | Empty -> Empty
  | Node { left = Empty; right; _ } -> right
  | Node n -> balance (without_leftmost n.left) n.item n.right

(* Puts two trees together under the least item of the second. *)
let[@inline] bridge link left right =
  match leftmost right with
  | Empty -> left
  | Node n -> if left == Empty then right else link left n.item (without_leftmost right)

let concat left right = bridge join left right

(* Builds a tree from the first [n] items of a sorted list, and also returns the others. *)
let rec build n l =
  if n = 0 then (Empty, l)
  else
    match build (n lsr 1) l with
    | left, item :: l ->
      let right, l = build ((n - 1) lsr 1) l in
      (node left item right, l)
    | _, [] -> assert false

let of_sorted l = fst (build (List.length l) l)

type 'a cursor = Finished | At of 'a * 'a tree * 'a cursor

let rec descend_left t rest = match t with Empty -> rest | Node n -> descend_left n.left (At (n.item, n.right, rest))
let rec descend_right t rest = match t with Empty -> rest | Node n -> descend_right n.right (At (n.item, n.left, rest))

let rec ascending cursor () =
  match cursor with Finished -> Seq.Nil | At (item, next, rest) -> Seq.Cons (item, ascending (descend_left next rest))

let rec descending cursor () =
  match cursor with Finished -> Seq.Nil | At (item, next, rest) -> Seq.Cons (item, descending (descend_right next rest))

module Unordered = struct
  let empty = Empty
  let singleton = singleton
  let is_empty = function Empty -> true | Node _ -> false
  let rec count total = function Empty -> total | Node n -> count (count (total + 1) n.left) n.right
  let cardinal t = count 0 t
  let root = function Node n -> n.item | Empty -> raise Not_found
  let root_opt = function Node n -> Some n.item | Empty -> None
  let min_elt t = root (leftmost t)
  let min_elt_opt t = root_opt (leftmost t)
  let max_elt t = root (rightmost t)
  let max_elt_opt t = root_opt (rightmost t)
  let choose = min_elt
  let choose_opt = min_elt_opt

  let rec first p best = function
    | Empty -> best
    | Node n as t -> if p n.item then first p t n.left else first p best n.right

  let rec last p best = function
    | Empty -> best
    | Node n as t -> if p n.item then last p t n.right else last p best n.left

  let find_first p t = root (first p Empty t)
  let find_first_opt p t = root_opt (first p Empty t)
  let find_last p t = root (last p Empty t)
  let find_last_opt p t = root_opt (last p Empty t)

  let rec iter f = function
    | Empty -> ()
    | Node n ->
      iter f n.left;
      f n.item;
      iter f n.right

  let rec fold f t acc = match t with Empty -> acc | Node n -> fold f n.right (f n.item (fold f n.left acc))
  let rec for_all p = function Empty -> true | Node n -> p n.item && for_all p n.left && for_all p n.right
  let rec exists p = function Empty -> false | Node n -> p n.item || exists p n.left || exists p n.right

  let rec filter p = function
    | Empty -> Empty
    | Node n as t ->
      let left = filter p n.left in
      let keep = p n.item in
      let right = filter p n.right in
      if not keep then concat left right else if left == n.left && right == n.right then t else join left n.item right

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node n ->
      let left_in, left_out = partition p n.left in
      let passes = p n.item in
      let right_in, right_out = partition p n.right in
      if passes then (join left_in n.item right_in, concat left_out right_out)
      else (concat left_in right_in, join left_out n.item right_out)

  let rec prepend t l = match t with Empty -> l | Node n -> prepend n.left (n.item :: prepend n.right l)
  let elements t = prepend t []
  let to_list = elements
  let to_seq t = ascending (descend_left t Finished)
  let to_rev_seq t = descending (descend_right t Finished)
end

(* Only what compares items is here, since a functor's body is compiled once per application. *)
module Make (Item : OrderedType) = struct
  type elt = Item.t
  type t = elt tree

  include Unordered

  let rec seek x = function
    | Empty -> Empty
    | Node n as t ->
      let order = Item.compare x n.item in
      if order = 0 then t else seek x (if order < 0 then n.left else n.right)

  let find x t = root (seek x t)
  let find_opt x t = root_opt (seek x t)
  let mem x t = not (is_empty (seek x t))

  (* As in Map, the other child is read only when this one's height may matter. *)
  let rec add x = function
    | Empty -> singleton x
    | Node n as t ->
      let order = Item.compare x n.item in
      if order = 0 then t
      else if order < 0 then
        let left = add x n.left in
        if left == n.left then t
        else if height left < n.height then Node { n with left }
        else balance left n.item n.right
      else
        let right = add x n.right in
        if right == n.right then t
        else if height right < n.height then Node { n with right }
        else balance n.left n.item right

  let rec remove x = function
    | Empty -> Empty
    | Node n as t ->
      let order = Item.compare x n.item in
      if order = 0 then bridge balance n.left n.right
      else if order < 0 then
        let left = remove x n.left in
        if left == n.left then t
        else if height left = height n.left then Node { n with left }
        else balance left n.item n.right
      else
        let right = remove x n.right in
        if right == n.right then t
        else if height right = height n.right then Node { n with right }
        else balance n.left n.item right

  let rec split x = function
    | Empty -> (Empty, false, Empty)
    | Node n as t ->
      let order = Item.compare x n.item in
      if order = 0 then (n.left, true, n.right)
      else if order < 0 then
        let below, found, above = split x n.left in
        (below, found, rejoin t above n.item n.right)
      else
        let below, found, above = split x n.right in
        (rejoin t n.left n.item below, found, above)

  (* The set operations cut one argument at the root of the other: the taller, for a union. *)

  let rec union a b =
    match (a, b) with
    | Empty, t | t, Empty -> t
    | _, Node { item; height = 1; _ } -> add item a
    | Node { item; height = 1; _ }, _ -> add item b
    | Node n, Node m when n.height >= m.height ->
      let below, _, above = split n.item b in
      rejoin a (union n.left below) n.item (union n.right above)
    | _, Node m ->
      let below, _, above = split m.item a in
      rejoin b (union below m.left) m.item (union above m.right)

  let rec inter a b =
    match (a, b) with
    | Empty, _ | _, Empty -> Empty
    | Node n, _ ->
      let below, found, above = split n.item b in
      let right = inter n.right above in
      let left = inter n.left below in
      if found then rejoin a left n.item right else concat left right

  let rec diff a b =
    match (a, b) with
    | Empty, _ | _, Empty -> a
    | _ when a == b -> Empty
    | Node n, _ ->
      let below, found, above = split n.item b in
      let right = diff n.right above in
      let left = diff n.left below in
      if found then concat left right else rejoin a left n.item right

  let rec disjoint a b =
    match (a, b) with
    | Empty, _ | _, Empty -> true
    | Node n, _ ->
      let below, found, above = split n.item b in
      (not found) && disjoint n.left below && disjoint n.right above

  let rec subset a b =
    match (a, b) with
    | Empty, _ -> true
    | _ when a == b -> true
    | _, Empty -> false
    | Node n, Node m ->
      let order = Item.compare n.item m.item in
      if order = 0 then subset n.left m.left && subset n.right m.right
      else if order < 0 then mem n.item m.left && subset n.left m.left && subset n.right b
      else mem n.item m.right && subset n.left b && subset n.right m.right

  let rec compare_from a b =
    match (a, b) with
    | At (x, next_a, a), At (y, next_b, b) ->
      let order = Item.compare x y in
      if order <> 0 then order
      else if next_a == next_b then compare_from a b
      else compare_from (descend_left next_a a) (descend_left next_b b)
    | Finished, Finished -> 0
    | Finished, _ -> -1
    | _, Finished -> 1

  let compare a b = compare_from (descend_left a Finished) (descend_left b Finished)
  let equal a b = a == b || compare a b = 0

  (* Like [join], for an item and two trees that need not be in order. *)
  let combine left x right =
    let after_left = match rightmost left with Empty -> true | Node n -> Item.compare n.item x < 0 in
    let before_right = match leftmost right with Empty -> true | Node n -> Item.compare x n.item < 0 in
    if after_left && before_right then join left x right else union left (add x right)

  let rec filter_map f = function
    | Empty -> Empty
    | Node n as t -> (
      let left = filter_map f n.left in
      let image = f n.item in
      let right = filter_map f n.right in
      match image with
      | Some x when x == n.item && left == n.left && right == n.right -> t
      | Some x -> combine left x right
      | None -> bridge combine left right)

  let map f t = filter_map (fun x -> Some (f x)) t

  let rec cursor_at x t rest =
    match t with
    | Empty -> rest
    | Node n ->
      if Item.compare n.item x < 0 then cursor_at x n.right rest else cursor_at x n.left (At (n.item, n.right, rest))

  let to_seq_from x t = ascending (cursor_at x t Finished)
  let add_seq s t = Seq.fold_left (fun t x -> add x t) t s
  let of_seq s = add_seq s Empty

  let of_list l =
    if List.compare_length_with l 5 <= 0 then List.fold_left (fun t x -> add x t) Empty l
    else of_sorted (List.sort_uniq Item.compare l)
end

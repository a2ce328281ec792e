module type OrderedType = sig
  type t
  val compare : t -> t -> int
end

module type Min = sig
  type t
  type elt
  val create : unit -> t
  val length : t -> int
  val is_empty : t -> bool
  val add : t -> elt -> unit
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  val min_elt : t -> elt option
  val get_min_elt : t -> elt
  val pop_min : t -> elt option
  val remove_min : t -> unit
  val clear : t -> unit
  val copy : t -> t
  val of_array : elt array -> t
  val of_list : elt list -> t
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  val iter_unordered : (elt -> unit) -> t -> unit
  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
end

module type Max = sig
  type t
  type elt
  val create : unit -> t
  val length : t -> int
  val is_empty : t -> bool
  val add : t -> elt -> unit
  val add_iter : t -> ((elt -> unit) -> 'x -> unit) -> 'x -> unit
  val max_elt : t -> elt option
  val get_max_elt : t -> elt
  val pop_max : t -> elt option
  val remove_max : t -> unit
  val clear : t -> unit
  val copy : t -> t
  val of_array : elt array -> t
  val of_list : elt list -> t
  val of_iter : ((elt -> unit) -> 'x -> unit) -> 'x -> t
  val iter_unordered : (elt -> unit) -> t -> unit
  val fold_unordered : ('acc -> elt -> 'acc) -> 'acc -> t -> 'acc
end

module type OrderedPolyType = sig
  type 'a t
  val compare : 'a t -> 'b t -> int
end

module type MinPoly = sig
  type 'a t
  type 'a elt
  val create : unit -> 'a t
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val add : 'a t -> 'a elt -> unit
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  val min_elt : 'a t -> 'a elt option
  val get_min_elt : 'a t -> 'a elt
  val pop_min : 'a t -> 'a elt option
  val remove_min : 'a t -> unit
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val of_array : 'a elt array -> 'a t
  val of_list : 'a elt list -> 'a t
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
end

module type MaxPoly = sig
  type 'a t
  type 'a elt
  val create : unit -> 'a t
  val length : 'a t -> int
  val is_empty : 'a t -> bool
  val add : 'a t -> 'a elt -> unit
  val add_iter : 'a t -> (('a elt -> unit) -> 'x -> unit) -> 'x -> unit
  val max_elt : 'a t -> 'a elt option
  val get_max_elt : 'a t -> 'a elt
  val pop_max : 'a t -> 'a elt option
  val remove_max : 'a t -> unit
  val clear : 'a t -> unit
  val copy : 'a t -> 'a t
  val of_array : 'a elt array -> 'a t
  val of_list : 'a elt list -> 'a t
  val of_iter : (('a elt -> unit) -> 'x -> unit) -> 'x -> 'a t
  val iter_unordered : ('a elt -> unit) -> 'a t -> unit
  val fold_unordered : ('acc -> 'a elt -> 'acc) -> 'acc -> 'a t -> 'acc
end

(* A binary heap: no item comes [before] its parent, and the children of slot i are at 2i + 1 and
   2i + 2. Sifting moves a hole and stores its item once, at the end. *)
module Heap = struct
  let rec sift_up before heap hole x =
    let parent = (hole - 1) / 2 in
    if hole > 0 && before x (Dynarray.get heap parent) then (
      Dynarray.set heap hole (Dynarray.get heap parent);
      sift_up before heap parent x)
    else Dynarray.set heap hole x

  let rec sift_down before heap hole x =
    let left = (2 * hole) + 1 and n = Dynarray.length heap in
    let child =
      if left + 1 < n && before (Dynarray.get heap (left + 1)) (Dynarray.get heap left) then left + 1 else left
    in
    if child < n && before (Dynarray.get heap child) x then (
      Dynarray.set heap hole (Dynarray.get heap child);
      sift_down before heap child x)
    else Dynarray.set heap hole x

  let add before heap x =
    Dynarray.add_last heap x;
    sift_up before heap (Dynarray.length heap - 1) x

  let first heap = if Dynarray.is_empty heap then None else Some (Dynarray.get heap 0)
  let get_first heap = match first heap with Some x -> x | None -> invalid_arg "empty priority queue"

  let remove before heap =
    match Dynarray.pop_last_opt heap with
    | Some last when not (Dynarray.is_empty heap) -> sift_down before heap 0 last
    | _ -> ()

  let[@inline] pop before heap =
    let x = first heap in
    remove before heap;
    x

  let arrange before heap =
    for i = (Dynarray.length heap / 2) - 1 downto 0 do
      sift_down before heap i (Dynarray.get heap i)
    done;
    heap
end

(* One structure serves all four signatures: each shows only the names for its own end. *)
module Make (Order : sig
  type 'a t

  val before : 'a t -> 'a t -> bool
end) =
struct
  let create = Dynarray.create
  let length = Dynarray.length
  let is_empty = Dynarray.is_empty
  let clear = Dynarray.clear
  let copy = Dynarray.copy
  let iter_unordered = Dynarray.iter
  let fold_unordered = Dynarray.fold_left
  let add q x = Heap.add Order.before q x
  let add_iter q iter source = iter (add q) source
  let of_array items = Heap.arrange Order.before (Dynarray.of_array items)
  let of_list l = Heap.arrange Order.before (Dynarray.of_list l)

  let of_iter iter source =
    let q = Dynarray.create () in
    Dynarray.append_iter q iter source;
    Heap.arrange Order.before q

  let min_elt = Heap.first
  let get_min_elt = Heap.get_first
  let pop_min q = Heap.pop Order.before q
  let remove_min q = Heap.remove Order.before q
  let max_elt = min_elt
  let get_max_elt = get_min_elt
  let pop_max = pop_min
  let remove_max = remove_min
end

module MakeMinPoly (Item : OrderedPolyType) = struct
  type 'a elt = 'a Item.t
  type 'a t = 'a elt Dynarray.t

  include Make (struct
    type 'a t = 'a elt

    let before a b = Item.compare a b < 0
  end)
end

module MakeMaxPoly (Item : OrderedPolyType) = MakeMinPoly (struct
  type 'a t = 'a Item.t

  let compare a b = Item.compare b a
end)

module MakeMin (Item : OrderedType) = struct
  type elt = Item.t
  type t = elt Dynarray.t

  include Make (struct
    type 'a t = elt

    let before a b = Item.compare a b < 0
  end)
end

module MakeMax (Item : OrderedType) = MakeMin (struct
  type t = Item.t

  let compare a b = Item.compare b a
end)

module E = Internal_ephemeron

type !'a t = { slots : E.t } [@@unboxed]

let create n = if n < 0 || n > E.max_ephe_length then invalid_arg "Weak.create" else { slots = E.create n }
let length w = E.length w.slots
let within w first count = first >= 0 && count >= 0 && first <= length w - count
let[@inline] checked name w i = if within w i 1 then w.slots else invalid_arg name
let get (w : 'a t) i : 'a option = E.get_key (checked "Weak.get" w i) i
let get_copy (w : 'a t) i : 'a option = E.get_key_copy (checked "Weak.get_copy" w i) i
let check w i = E.check_key (checked "Weak.check" w i) i

let set (w : 'a t) i (item : 'a option) =
  let slots = checked "Weak.set" w i in
  match item with Some x -> E.set_key slots i x | None -> E.unset_key slots i

let fill w first count item =
  if not (within w first count) then invalid_arg "Weak.fill";
  for i = first to first + count - 1 do set w i item done

let blit (a : 'a t) i (b : 'a t) j count =
  if not (within a i count && within b j count) then invalid_arg "Weak.blit";
  E.blit_key a.slots i b.slots j count

module type S = sig
  type data
  type t

  val create : int -> t
  val clear : t -> unit
  val merge : t -> data -> data
  val add : t -> data -> unit
  val remove : t -> data -> unit
  val find : t -> data -> data
  val find_opt : t -> data -> data option
  val find_all : t -> data -> data list
  val mem : t -> data -> bool
  val iter : (data -> unit) -> t -> unit
  val fold : (data -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val count : t -> int
  val stats : t -> int * int * int * int * int * int
end

(* Each item's hash lies beside it, so that most misses need not read the item. *)
type 'a bucket = { items : 'a t; hashes : int array }

module Make (H : Hashtbl.HashedType) = struct
  type data = H.t

  (* [slots] is the length of all the buckets together. Items die unnoticed, so the table is rebuilt
     for those that are left whenever that reaches [most_slots]. *)
  type t = { mutable buckets : data bucket array; mutable slots : int; mutable most_slots : int; least : int }

  let slots_per_bucket = 8
  let new_bucket size : data bucket = { items = create size; hashes = Array.make size 0 }

  let start t size =
    t.buckets <- Array.make size (new_bucket 0);
    t.slots <- 0;
    t.most_slots <- slots_per_bucket * size

  let create size =
    let t = { buckets = [||]; slots = 0; most_slots = 0; least = max 7 (min size (1 lsl 24)) } in
    start t t.least;
    t

  let clear t = start t t.least
  let index t hash = hash land max_int mod Array.length t.buckets

  let fold_slots f t init =
    let in_bucket acc b =
      let acc = ref acc in
      for i = 0 to length b.items - 1 do acc := f b i !acc done;
      !acc
    in
    Array.fold_left in_bucket init t.buckets

  let fold f t init = fold_slots (fun b i acc -> match get b.items i with Some x -> f x acc | None -> acc) t init
  let iter f t = fold (fun x () -> f x) t ()
  let count t = fold_slots (fun b i n -> if check b.items i then n + 1 else n) t 0

  let insert t hash x =
    let at = index t hash in
    let b = t.buckets.(at) in
    let size = Array.length b.hashes in
    let rec vacancy i = if i < size && check b.items i then vacancy (i + 1) else i in
    let i = vacancy 0 in
    if i = size then begin
      let longer = new_bucket (size + (size / 2) + 3) in
      blit b.items 0 longer.items 0 size;
      Array.blit b.hashes 0 longer.hashes 0 size;
      t.buckets.(at) <- longer;
      t.slots <- t.slots + Array.length longer.hashes - size
    end;
    set t.buckets.(at).items i (Some x);
    t.buckets.(at).hashes.(i) <- hash

  let rebuild t =
    let before = { t with buckets = t.buckets } in
    start t (max t.least (count before / 2) lor 1);
    fold_slots (fun b i () -> Option.iter (insert t b.hashes.(i)) (get b.items i)) before ();
    t.most_slots <- max t.most_slots (2 * t.slots)

  let add_hashed t hash x =
    if t.slots >= t.most_slots then rebuild t;
    insert t hash x

  let add t x = add_hashed t (H.hash x) x

  (* Calls [found] on the first equal item from a place in its bucket on. *)
  let rec search b hash x i ~found ~missing =
    if i = Array.length b.hashes then missing ()
    else
      match if b.hashes.(i) = hash then get b.items i else None with
      | Some y when H.equal y x -> found b i y
      | Some _ | None -> search b hash x (i + 1) ~found ~missing

  let[@inline] look t hash x = search t.buckets.(index t hash) hash x 0
  let item _ _ y = y
  let find t x = look t (H.hash x) x ~found:item ~missing:(fun () -> raise Not_found)
  let find_opt t x = look t (H.hash x) x ~found:(fun _ _ y -> Some y) ~missing:(fun () -> None)
  let mem t x = look t (H.hash x) x ~found:(fun _ _ _ -> true) ~missing:(fun () -> false)
  let remove t x = look t (H.hash x) x ~found:(fun b i _ -> set b.items i None) ~missing:ignore

  let merge t x =
    let hash = H.hash x in
    look t hash x ~found:item ~missing:(fun () -> add_hashed t hash x; x)

  let find_all t x =
    let hash = H.hash x in
    let rec gather all b i y = search b hash x (i + 1) ~found:(gather (y :: all)) ~missing:(fun () -> y :: all) in
    look t hash x ~found:(gather []) ~missing:(fun () -> [])

  let stats t =
    let sizes = Array.map (fun b -> Array.length b.hashes) t.buckets in
    let n = Array.length sizes in
    Array.sort Int.compare sizes;
    (n, count t, t.slots, sizes.(0), sizes.(n / 2), sizes.(n - 1))
end

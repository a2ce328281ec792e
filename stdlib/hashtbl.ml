module Table = Internal_table

type ('a, 'b) t = ('a, 'b) Table.t

type statistics = {
  num_bindings : int;
  num_buckets : int;
  max_bucket_length : int;
  bucket_histogram : int array;
}

external hash : 'a -> int = "%hash"
external seeded_hash : int -> 'a -> int = "_pml_hash_seeded" [@@pure]
external seeded_hash_param : int -> int -> int -> 'a -> int = "_pml_hash_param" [@@pure]
external entropy : unit -> int = "_pml_entropy" [@@noalloc]

let hash_param meaningful total x = seeded_hash_param meaningful total 0 x
let randomized = ref false
let randomize () = randomized := true
let is_randomized () = !randomized
let[@inline never] new_seed random = if Option.value random ~default:!randomized then entropy () land 0x3FFFFFFF else 0
let create ?random n = Table.create ~seed:(new_seed random) n

(* What never looks at a key, and so serves every kind of table. *)
module Keyless = struct
  let clear = Table.clear
  let reset = Table.reset
  let copy = Table.copy
  let length = Table.length
  let iter = Table.iter
  let fold = Table.fold
  let filter_map_inplace = Table.filter_map_inplace
  let to_seq = Table.to_seq
  let to_seq_keys = Table.to_seq_keys
  let to_seq_values = Table.to_seq_values

  let stats t =
    let lengths = Table.chain_lengths t in
    let longest = Array.fold_left max 0 lengths in
    let histogram = Array.make (longest + 1) 0 in
    Array.iter (fun n -> histogram.(n) <- histogram.(n) + 1) lengths;
    {
      num_bindings = length t;
      num_buckets = Array.length lengths;
      max_bucket_length = longest;
      bucket_histogram = histogram;
    }
end

include Keyless

(* Only the unseeded hash is specialised to the type of the key. *)
let[@inline] hash_from seed key = if seed = 0 then hash key else seeded_hash seed key

(* Not [=], under which a key that holds a NaN could never be found. *)
let same a b = compare a b = 0
let add t key data = Table.add hash_from t key data
let locate t key = Table.locate hash_from same t key
let[@inline] find t key = Table.data (locate t key)
let[@inline] find_opt t key = Table.data_opt (locate t key)
let[@inline] mem t key = Table.found (locate t key)
let find_all t key = Table.find_all hash_from same t key
let replace t key data = Table.replace hash_from same t key data
let remove t key = Table.remove hash_from same t key
let add_seq t s = Seq.iter (fun (key, data) -> add t key data) s
let replace_seq t s = Seq.iter (fun (key, data) -> replace t key data) s

let of_seq s =
  let t = create 16 in
  replace_seq t s;
  t

let rebuild ?random t =
  Table.rehash seeded_hash ~seed:(match new_seed random with 0 -> Table.seed t | seed -> seed) t

module type HashedType = sig
  type t
  val equal : t -> t -> bool
  val hash : t -> int
end

module type SeededHashedType = sig
  type t
  val equal : t -> t -> bool
  val seeded_hash : int -> t -> int
end

module type S = sig
  type key
  type !'a t
  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : 'a t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededS = sig
  include S
  val create : ?random:bool -> int -> 'a t
end

module MakeSeeded (Key : SeededHashedType) = struct
  type key = Key.t
  type 'a t = (key, 'a) Table.t

  include Keyless

  let create = create
  let add t key data = Table.add Key.seeded_hash t key data
  let locate t key = Table.locate Key.seeded_hash Key.equal t key
  let[@inline] find t key = Table.data (locate t key)
  let[@inline] find_opt t key = Table.data_opt (locate t key)
  let[@inline] mem t key = Table.found (locate t key)
  let find_all t key = Table.find_all Key.seeded_hash Key.equal t key
  let replace t key data = Table.replace Key.seeded_hash Key.equal t key data
  let remove t key = Table.remove Key.seeded_hash Key.equal t key
  let add_seq t s = Seq.iter (fun (key, data) -> add t key data) s
  let replace_seq t s = Seq.iter (fun (key, data) -> replace t key data) s

  let of_seq s =
    let t = create 16 in
    replace_seq t s;
    t
end

module Make (Key : HashedType) = struct
  include MakeSeeded (struct
    type t = Key.t

    let equal = Key.equal
    let seeded_hash _ key = Key.hash key
  end)

  let create n = Table.create ~seed:0 n
end

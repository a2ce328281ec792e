module E = Internal_ephemeron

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
  val length : 'a t -> int
  val stats : 'a t -> Hashtbl.statistics
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
  val clean : 'a t -> unit
  val stats_alive : 'a t -> Hashtbl.statistics
end

module type SeededS = sig
  include S

  val create : ?random:bool -> int -> 'a t
end

(* How a key of one, two or any number of parts lies in an ephemeron. *)
module type Keys = sig
  type key

  val seeded_hash : int -> key -> int
  val make : key -> 'a -> E.t
  val matches : E.t -> key -> bool
end

let holding keys datum =
  let e = E.create keys in
  E.set_data e datum;
  e

let is_alive e =
  let rec from i = i = E.length e || (E.check_key e i && from (i + 1)) in
  from 0

let has e i same key = match E.get_key e i with Some held -> same held key | None -> false
let seeds = lazy (Random.State.make_self_init ())

module Table (K : Keys) = struct
  type key = K.key

  (* An entry never changes, so a copy of the table can share it. *)
  type entry = { hash : int; binding : E.t }
  type !'a t = { mutable buckets : entry list array; mutable size : int; seed : int; first_length : int }

  let create ?(random = Hashtbl.is_randomized ()) guess =
    let rec enough n = if n >= guess || n >= 1 lsl 24 then n else enough (2 * n) in
    let first_length = enough 16 and seed = if random then Random.State.bits (Lazy.force seeds) else 0 in
    { buckets = Array.make first_length []; size = 0; seed; first_length }

  let start t length =
    t.buckets <- Array.make length [];
    t.size <- 0

  let clear t = start t (Array.length t.buckets)
  let reset t = start t t.first_length
  let copy t = { t with buckets = Array.copy t.buckets }
  let length t = t.size
  let index t hash = hash land (Array.length t.buckets - 1)
  let live = List.filter (fun entry -> is_alive entry.binding)

  let clean t =
    Array.map_inplace live t.buckets;
    t.size <- Array.fold_left (fun n bucket -> n + List.length bucket) 0 t.buckets

  let push t entry =
    let i = index t entry.hash in
    t.buckets.(i) <- entry :: t.buckets.(i);
    t.size <- t.size + 1

  (* A table that cleaning leaves half full doubles, so that the next cleaning is far off. *)
  let make_room t =
    clean t;
    let before = t.buckets in
    if t.size >= Array.length before then begin
      start t (2 * Array.length before);
      Array.iter (fun bucket -> List.iter (push t) (List.rev bucket)) before
    end

  let add (t : 'a t) key (datum : 'a) =
    push t { hash = K.seeded_hash t.seed key; binding = K.make key datum };
    if t.size > 2 * Array.length t.buckets then make_room t

  let binds hash key entry = entry.hash = hash && K.matches entry.binding key

  let[@inline] search over (t : 'a t) key =
    let hash = K.seeded_hash t.seed key in
    over (fun entry : 'a option -> if binds hash key entry then E.get_data entry.binding else None)
      t.buckets.(index t hash)

  let find_opt t key = search List.find_map t key
  let find_all t key = search List.filter_map t key
  let find t key = match find_opt t key with Some datum -> datum | None -> raise Not_found
  let mem t key = Option.is_some (find_opt t key)

  (* Puts what [change] makes of the rest of its bucket in the place of a key's latest entry. *)
  let edit t key change ~missing =
    let hash = K.seeded_hash t.seed key in
    let i = index t hash in
    let rec scan passed = function
      | [] -> missing ()
      | entry :: rest when binds hash key entry -> t.buckets.(i) <- List.rev_append passed (change hash rest)
      | entry :: rest -> scan (entry :: passed) rest
    in
    scan [] t.buckets.(i)

  let remove t key = edit t key (fun _ rest -> t.size <- t.size - 1; rest) ~missing:ignore

  let replace t key datum =
    edit t key (fun hash rest -> { hash; binding = K.make key datum } :: rest) ~missing:(fun () -> add t key datum)

  let add_seq t pairs = Seq.iter (fun (key, datum) -> add t key datum) pairs
  let replace_seq t pairs = Seq.iter (fun (key, datum) -> replace t key datum) pairs

  let of_seq pairs =
    let t = create 16 in
    replace_seq t pairs;
    t

  let statistics buckets : Hashtbl.statistics =
    let lengths = Array.map List.length buckets in
    let max_bucket_length = Array.fold_left max 0 lengths in
    let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
    Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
    { num_bindings = Array.fold_left ( + ) 0 lengths; num_buckets = Array.length lengths; max_bucket_length;
      bucket_histogram }

  let stats t = statistics t.buckets
  let stats_alive t = statistics (Array.map live t.buckets)
end

module Unseeded (H : Hashtbl.HashedType) = struct
  include H

  let seeded_hash (_ : int) key = hash key
end

module Plain (T : SeededS) = struct
  include T

  let create guess = create ~random:false guess

  let of_seq pairs =
    let t = create 16 in
    replace_seq t pairs;
    t
end

(* An ephemeron and a list of them, at the types of their keys and data. *)
type ('k, 'd) typed = E.t
type ('k, 'd) chain = { mutable latest_first : E.t list }

module Chain = struct
  let make () = { latest_first = [] }
  let push chain e = chain.latest_first <- e :: chain.latest_first
  let length chain = List.length chain.latest_first
  let clear chain = chain.latest_first <- []
  let first chain wanted = Option.bind (List.find_opt wanted chain.latest_first) E.get_data

  let drop chain wanted =
    match List.find_opt wanted chain.latest_first with
    | Some found -> chain.latest_first <- List.filter (fun e -> e != found) chain.latest_first
    | None -> ()
end

module K1 = struct
  type ('k, 'd) t = ('k, 'd) typed

  let make key datum =
    let e = holding 1 datum in
    E.set_key e 0 key;
    e

  let holds key e = has e 0 ( == ) key
  let query e key = if holds key e then E.get_data e else None

  module MakeSeeded (H : Hashtbl.SeededHashedType) = Table (struct
    type key = H.t

    let seeded_hash = H.seeded_hash
    let make = make
    let matches e key = has e 0 H.equal key
  end)

  module Make (H : Hashtbl.HashedType) = Plain (MakeSeeded (Unseeded (H)))

  module Bucket = struct
    type ('k, 'd) t = ('k, 'd) chain

    let add b key datum = Chain.push b (make key datum)
    let remove b key = Chain.drop b (holds key)
    let find b key = Chain.first b (holds key)

    include Chain
  end
end

module K2 = struct
  type ('k1, 'k2, 'd) t = ('k1 * 'k2, 'd) typed

  let make key1 key2 datum =
    let e = holding 2 datum in
    E.set_key e 0 key1;
    E.set_key e 1 key2;
    e

  let holds key1 key2 e = has e 0 ( == ) key1 && has e 1 ( == ) key2
  let query e key1 key2 = if holds key1 key2 e then E.get_data e else None

  module MakeSeeded (H1 : Hashtbl.SeededHashedType) (H2 : Hashtbl.SeededHashedType) = Table (struct
    type key = H1.t * H2.t

    let seeded_hash seed (key1, key2) = H1.seeded_hash seed key1 + (65599 * H2.seeded_hash seed key2)
    let make (key1, key2) datum = make key1 key2 datum
    let matches e (key1, key2) = has e 0 H1.equal key1 && has e 1 H2.equal key2
  end)

  module Make (H1 : Hashtbl.HashedType) (H2 : Hashtbl.HashedType) = Plain (MakeSeeded (Unseeded (H1)) (Unseeded (H2)))

  module Bucket = struct
    type ('k1, 'k2, 'd) t = ('k1 * 'k2, 'd) chain

    let add b key1 key2 datum = Chain.push b (make key1 key2 datum)
    let remove b key1 key2 = Chain.drop b (holds key1 key2)
    let find b key1 key2 = Chain.first b (holds key1 key2)

    include Chain
  end
end

module Kn = struct
  type ('k, 'd) t = ('k, 'd) typed

  let make keys datum =
    let e = holding (Array.length keys) datum in
    Array.iteri (E.set_key e) keys;
    e

  let has_all e same keys =
    let rec from i = i = Array.length keys || (has e i same keys.(i) && from (i + 1)) in
    E.length e = Array.length keys && from 0

  let holds keys e = has_all e ( == ) keys
  let query e keys = if holds keys e then E.get_data e else None

  module MakeSeeded (H : Hashtbl.SeededHashedType) = Table (struct
    type key = H.t array

    let seeded_hash seed keys = Array.fold_left (fun hash key -> (65599 * hash) + H.seeded_hash seed key) 0 keys
    let make = make
    let matches e keys = has_all e H.equal keys
  end)

  module Make (H : Hashtbl.HashedType) = Plain (MakeSeeded (Unseeded (H)))

  module Bucket = struct
    type ('k, 'd) t = ('k, 'd) chain

    let add b keys datum = Chain.push b (make keys datum)
    let remove b keys = Chain.drop b (holds keys)
    let find b keys = Chain.first b (holds keys)

    include Chain
  end
end

(** The hash table behind [Hashtbl] and its functors. The caller supplies the hash of a seed and a
    key, and the equality of keys where needed. Values without a comment are as in [Hashtbl]. *)

type (!'k, !'v) t

val create : seed:int -> int -> ('k, 'v) t
(** An empty table with at least that many buckets, which remembers [seed] for its caller. *)

val seed : ('k, 'v) t -> int
(** The seed that the table was created with. *)

val chain_lengths : ('k, 'v) t -> int array
(** The number of bindings in each bucket. *)

val rehash : (int -> 'k -> int) -> seed:int -> ('k, 'v) t -> ('k, 'v) t
(** A copy in which each key is hashed again, from the new seed. *)

type ('k, 'v) chain
(** A binding, or the lack of one. *)

val locate : (int -> 'k -> int) -> ('k -> 'k -> bool) -> ('k, 'v) t -> 'k -> ('k, 'v) chain
(** The key's latest binding. The three functions that read it are small enough to inline. *)

val data : ('k, 'v) chain -> 'v
(** The binding's value; raises [Not_found] if there is none. *)

val data_opt : ('k, 'v) chain -> 'v option
(** The binding's value, if any. *)

val found : ('k, 'v) chain -> bool
(** Whether there is a binding. *)

val length : ('k, 'v) t -> int
val clear : ('k, 'v) t -> unit
val reset : ('k, 'v) t -> unit
val copy : ('k, 'v) t -> ('k, 'v) t
val add : (int -> 'k -> int) -> ('k, 'v) t -> 'k -> 'v -> unit
val find_all : (int -> 'k -> int) -> ('k -> 'k -> bool) -> ('k, 'v) t -> 'k -> 'v list
val replace : (int -> 'k -> int) -> ('k -> 'k -> bool) -> ('k, 'v) t -> 'k -> 'v -> unit
val remove : (int -> 'k -> int) -> ('k -> 'k -> bool) -> ('k, 'v) t -> 'k -> unit
val fold : ('k -> 'v -> 'acc -> 'acc) -> ('k, 'v) t -> 'acc -> 'acc
val iter : ('k -> 'v -> unit) -> ('k, 'v) t -> unit
val filter_map_inplace : ('k -> 'v -> 'v option) -> ('k, 'v) t -> unit
val to_seq : ('k, 'v) t -> ('k * 'v) Seq.t
val to_seq_keys : ('k, 'v) t -> 'k Seq.t
val to_seq_values : ('k, 'v) t -> 'v Seq.t

(** The table behind a [let[@memo]] function. Domains may share one without a lock: a race can
    lose an entry, so that a result is computed again, but never gives a wrong one. *)

type ('k, 'v) t

val create : unit -> ('k, 'v) t
(** An empty table. *)

val deep_hash : 'k -> int
(** A hash that looks further into a list or a tree than [Hashtbl.hash] does. *)

val find : ('k, 'v) t -> int -> 'k -> 'v option
(** The result kept for a structurally equal key that has this hash. *)

val add : ('k, 'v) t -> int -> 'k -> 'v -> unit
(** Keeps the result for a key that has this hash. *)

type t = bool = false | true

external not : bool -> bool = "%not"
external ( && ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external equal : bool -> bool -> bool = "%same"
external compare : bool -> bool -> int = "%int.compare"
external seeded_hash : int -> bool -> int = "_pml_hash_seeded" [@@pure]
external hash : bool -> int = "%hash"

let to_int b = if b then 1 else 0
let to_float b = if b then 1. else 0.
let to_string = string_of_bool

external logand : bool -> bool -> bool = "%int.and"
external logor : bool -> bool -> bool = "%int.or"
external logxor : bool -> bool -> bool = "%not_same"

type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"

let chr n = if n lsr 8 = 0 then unsafe_chr n else invalid_arg "Char.chr"

let escaped = function
  | '\'' -> "\\'"
  | '\\' -> "\\\\"
  | '\n' -> "\\n"
  | '\t' -> "\\t"
  | '\r' -> "\\r"
  | '\b' -> "\\b"
  | ' ' .. '~' as c -> string_of_char c
  | c ->
    (if c < '\010' then "\\00" else if c < '\100' then "\\0" else "\\") ^ string_of_int (code c)

let lowercase_ascii c = if c >= 'A' && c <= 'Z' then unsafe_chr (code c + 32) else c
let uppercase_ascii c = if c >= 'a' && c <= 'z' then unsafe_chr (code c - 32) else c
let compare a b = code a - code b
let equal (a : t) b = a = b

external seeded_hash : int -> t -> int = "_pml_hash_seeded" [@@pure]
external hash : t -> int = "%hash"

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

let lowercase = function '\192' .. '\214' | '\216' .. '\222' as c -> unsafe_chr (code c + 32) | c -> lowercase_ascii c
let uppercase = function '\224' .. '\246' | '\248' .. '\254' as c -> unsafe_chr (code c - 32) | c -> uppercase_ascii c

module Ascii = struct
  let min = '\000'
  let max = '\127'
  let is_valid c = c <= max
  let is_upper c = c >= 'A' && c <= 'Z'
  let is_lower c = c >= 'a' && c <= 'z'
  let is_letter c = is_upper c || is_lower c
  let is_digit c = c >= '0' && c <= '9'
  let is_alphanum c = is_letter c || is_digit c
  let is_white c = c = ' ' || (c >= '\t' && c <= '\r')
  let is_blank c = c = ' ' || c = '\t'
  let is_graphic c = c >= '!' && c <= '~'
  let is_print c = c >= ' ' && c <= '~'
  let is_control c = c < ' ' || c = max
  let is_hex_digit = function '0' .. '9' | 'a' .. 'f' | 'A' .. 'F' -> true | _ -> false
  let uppercase = uppercase_ascii
  let lowercase = lowercase_ascii
  let refuse c kind = invalid_arg (escaped c ^ ": not a " ^ kind ^ " digit")
  let digit_to_int c = if is_digit c then code c - code '0' else refuse c "decimal"
  let digit_of_int n = unsafe_chr (code '0' + abs (n mod 10))

  let hex_digit_to_int c =
    if is_digit c then digit_to_int c
    else if is_hex_digit c then code (lowercase c) - code 'a' + 10
    else refuse c "hexadecimal"

  let lower_hex_digit_of_int n =
    let value = abs (n mod 16) in
    if value < 10 then digit_of_int value else unsafe_chr (code 'a' + value - 10)

  let upper_hex_digit_of_int n = uppercase (lower_hex_digit_of_int n)
end

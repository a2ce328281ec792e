(* Matches of every kind of pattern, each tried on enough values to reach every arm. *)
let each title f inputs = print_endline (title ^ ": " ^ String.concat " " (List.map f inputs))

type t = A | B | C of int | D of t * t | E of { left : t; mutable count : int }

let nested = function
  | D (A, A) | D (B, B) -> "same"
  | D ((A | B), C n) | D (C n, (A | B)) when n > 0 -> "positive" ^ string_of_int n
  | D (_, (D _ as inner)) | E { left = D _ as inner; _ } -> if inner = D (A, A) then "inner-aa" else "inner"
  | E { count = 0 | 1; _ } -> "few"
  | C (0 | 2 | 4) -> "even"
  | A | C _ -> "a-or-c"
  | _ -> "other"

let classify = function
  | 'a' | 'e' | 'i' | 'o' | 'u' -> "vowel"
  | 'a' .. 'm' | 'A' .. 'M' -> "early"
  | 'k' .. 'z' -> "late"
  | '0' .. '9' as digit when digit <> '5' -> "digit"
  | '\000' .. '\031' | '\255' -> "control"
  | _ -> "other"

let keyword = function
  | "" -> "0" | "if" | "in" -> "1" | "it" -> "2" | "then" -> "3" | "than" -> "4" | "else" -> "5"
  | "a\000b" -> "6" | _ -> "-"

let floats = function 0. -> "zero" | 1.5 | -1.5 -> "half" | x when x <> x -> "nan" | _ -> "other"
let wide = function 0L -> "zero" | -1L | 0x7fffffffffffffffL -> "edge" | _ -> "other"
let ints = function -4611686018427387904 -> "min" | 4611686018427387903 -> "max" | -1 -> "minus" | _ -> "other"
let arrays = function [||] -> "empty" | [| x |] | [| 0.; x |] -> string_of_float x | [| _; _ |] -> "two" | _ -> "many"
let tags = function `A | `B 0 -> "a" | `B n -> string_of_int n | `C (`A, _) -> "ca" | _ -> "other"

(* A guard runs once, with the first alternative that matches. *)
let guarded pair = match pair with (x, _ | _, x) when (print_int x; x > 1) -> "yes" | _ -> "no"

let lazies pair =
  match pair with (false, _) -> "skipped" | (true, lazy 1) -> "one" | (true, lazy _) -> "forced"

let whole a b = match (a, b) with (0, _) -> (9, 9) | (_, 0) as p -> p | p -> (snd p, fst p)

(* Each column doubles the paths, which must not double the code. *)
let product = function
  | (A | B), (A | B), (A | B), (A | B), (A | B), (A | B), (A | B), (A | B), (C n | D (C n, _)), (A | B) -> n
  | _ -> -1

let () =
  each "nested" nested
    [ D (A, A); D (B, B); D (A, C 3); D (C 4, B); D (A, C 0); D (C 1, D (A, A)); E { left = D (A, B); count = 0 };
      E { left = A; count = 1 }; E { left = A; count = 2 }; C 2; C 3; A; B ];
  each "chars" classify [ 'a'; 'b'; 'l'; 'M'; 'n'; 'u'; 'z'; '4'; '5'; '\n'; '\255'; '{' ];
  each "strings" keyword [ ""; "if"; "in"; "it"; "is"; "of"; "then"; "than"; "thin"; "else"; "a\000b"; "a\000c"; "i" ];
  each "floats" floats [ 0.; -0.; 1.5; -1.5; nan; 2. ];
  each "int64" wide [ 0L; -1L; Int64.max_int; 1L ];
  each "ints" ints [ min_int; max_int; -1; 0 ];
  each "arrays" arrays [ [||]; [| 1. |]; [| 0.; 2. |]; [| 1.; 2. |]; [| 1.; 2.; 3. |] ];
  each "tags" tags [ `A; `B 0; `B 7; `C (`A, 1); `C (`Z, 1); `D ];
  each "guard" guarded [ (1, 2); (2, 1) ];
  each "lazy" lazies [ (false, lazy (print_string "never"; 0)); (true, lazy 1); (true, lazy (print_string "!"; 2)) ];
  each "whole" (fun (a, b) -> let x, y = whole a b in string_of_int ((10 * x) + y)) [ (0, 1); (1, 0); (1, 2) ];
  each "product" (fun last -> string_of_int (product (A, B, A, B, A, B, A, B, D (C 7, A), last))) [ A; B; C 0 ]

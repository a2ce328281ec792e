(* [@tail_mod_cons] fixes the order of effects as OCaml does, and takes no stack. *)
let p s x = print_string s; x

type t = N | D of int * t * int | R of { x : int; rest : t } | Both of t * t

let[@tail_mod_cons] rec middle n = if n = 0 then N else D (p "l" 1, middle (p "r" (n - 1)), p "m" 2)
let[@tail_mod_cons] rec three n = if n = 0 then [] else p "a" 1 :: p "b" 2 :: p "c" 3 :: three (p "r" (n - 1))
let[@tail_mod_cons] rec record n = if n = 0 then N else R { x = p "x" n; rest = record (p "r" (n - 1)) }

let[@tail_mod_cons] rec inside n =
  if n = 0 then [] else p "a" 1 :: (print_string "s"; p "b" 2 :: if p "?" (n > 1) then inside (n - 1) else p "z" [])

let[@tail_mod_cons] rec guarded = function
  | [] -> []
  | s :: rest -> ( match int_of_string s with n -> n :: guarded rest | exception Failure _ -> guarded rest)

let[@tail_mod_cons] rec even f n = if n = 0 then N else D (f n, odd f (n - 1), 0)
and[@tail_mod_cons] odd f n = if n = 0 then N else Both (N, Both (even f (n - 1), N))

let[@tail_mod_cons] rec tags n = if n = 0 then `End else `More (n, tags (n - 1))
let[@tail_mod_cons] rec map f = function [] -> [] | x :: rest -> f x :: map f rest
let[@tail_mod_cons] rec append a b = match a with [] -> b | x :: rest -> x :: append rest b

let[@tail_mod_cons] rec flatten = function
  | [] -> []
  | l :: rest ->
    let[@tail_mod_cons] rec each = function [] -> flatten rest | x :: more -> x :: each more in
    each l

let rec depth n = function N -> n | D (_, t, _) | R { rest = t; _ } | Both (N, t) | Both (t, _) -> depth (n + 1) t
let rec count n = function `End -> n | `More (_, rest) -> count (n + 1) rest

let () =
  List.iter (fun f -> f (); print_newline ())
    [ (fun () -> ignore (middle 2)); (fun () -> ignore (three 2)); (fun () -> ignore (record 2)); (fun () -> ignore (inside 2)) ];
  List.iter print_int (guarded [ "1"; "x"; "2" ]);
  let n = 300_000 in
  let floats = map float (List.init n Fun.id) in
  Printf.printf " %d %d %g %d\n" (depth 0 (even succ n)) (count 0 (tags n))
    (List.fold_left ( +. ) 0. (append floats floats)) (List.length (flatten (map (fun x -> [ x; x ]) floats)))

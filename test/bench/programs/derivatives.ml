(* Symbolic work: repeated differentiation with simplification, and products of sparse polynomials. *)
type expr = Const of int | X | Add of expr * expr | Mul of expr * expr | Pow of expr * int | Sin of expr | Cos of expr

let add a b =
  match (a, b) with
  | Const m, Const n -> Const (m + n)
  | Const 0, e | e, Const 0 -> e
  | _ when a = b -> Mul (Const 2, a)
  | _ -> Add (a, b)

let rec mul a b =
  match (a, b) with
  | Const m, Const n -> Const (m * n)
  | Const 0, _ | _, Const 0 -> Const 0
  | Const 1, e | e, Const 1 -> e
  | e, Const n -> mul (Const n) e
  | Const m, Mul (Const n, e) -> Mul (Const (m * n), e)
  | _ -> Mul (a, b)

let rec derive = function
  | Const _ -> Const 0
  | X -> Const 1
  | Add (a, b) -> add (derive a) (derive b)
  | Mul (a, b) -> add (mul (derive a) b) (mul a (derive b))
  | Pow (a, n) -> mul (mul (Const n) (if n = 2 then a else Pow (a, n - 1))) (derive a)
  | Sin a -> mul (Cos a) (derive a)
  | Cos a -> mul (mul (Const (-1)) (Sin a)) (derive a)

let rec size = function
  | Const _ | X -> 1
  | Add (a, b) | Mul (a, b) -> 1 + size a + size b
  | Pow (a, _) | Sin a | Cos a -> 1 + size a

let rec repeat n f x = if n = 0 then x else repeat (n - 1) f (f x)

(* A polynomial lists its terms by falling exponents of three variables. *)
let rec plus p q =
  match (p, q) with
  | [], r | r, [] -> r
  | (e, c) :: p', (f, d) :: q' ->
    if e > f then (e, c) :: plus p' q
    else if e < f then (f, d) :: plus p q'
    else (e, (c + d) mod 1_000_003) :: plus p' q'

let times p q =
  List.fold_left
    (fun sum ((i, j, k), c) -> plus sum (List.map (fun ((l, m, n), d) -> ((i + l, j + m, k + n), c * d mod 1_000_003)) q))
    [] p

let () =
  let total = ref 0 in
  for k = 1 to 40 do
    total := !total + size (repeat 8 derive (Mul (Sin (Pow (Add (X, Const k), 3)), Cos (Mul (X, Sin X)))))
  done;
  Printf.printf "%d nodes\n" !total;
  let base = [ ((1, 0, 0), 1); ((0, 1, 0), 2); ((0, 0, 1), 3); ((0, 0, 0), 1) ] in
  let p = repeat 15 (times base) base in
  let square = times p p in
  Printf.printf "%d terms, checksum %d\n" (List.length square) (List.fold_left (fun h (_, c) -> ((h * 31) + c) mod 1_000_003) 0 square)

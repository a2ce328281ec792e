(* Stresses GADTs: a typed interpreter, whose values are plain ints, floats, pairs and closures. *)
type (_, _) var = Here : ('a * 'env, 'a) var | Next : ('env, 'a) var -> ('b * 'env, 'a) var

type (_, _, _) op =
  | Add : (int, int, int) op
  | Sub : (int, int, int) op
  | Mul : (int, int, int) op
  | Mod : (int, int, int) op
  | Less : (int, int, bool) op
  | Plus : (float, float, float) op
  | Minus : (float, float, float) op
  | Times : (float, float, float) op
  | Over : (float, float, float) op
  | Below : (float, float, bool) op

type (_, _) term =
  | Const : 'a -> ('env, 'a) term
  | Var : ('env, 'a) var -> ('env, 'a) term
  | Op : ('a, 'b, 'c) op * ('env, 'a) term * ('env, 'b) term -> ('env, 'c) term
  | To_float : ('env, int) term -> ('env, float) term
  | If : ('env, bool) term * ('env, 'a) term * ('env, 'a) term -> ('env, 'a) term
  | Pair : ('env, 'a) term * ('env, 'b) term -> ('env, 'a * 'b) term
  | First : ('env, 'a * 'b) term -> ('env, 'a) term
  | Second : ('env, 'a * 'b) term -> ('env, 'b) term
  | Let : ('env, 'a) term * ('a * 'env, 'b) term -> ('env, 'b) term
  | Fix : ('a * (('a -> 'b) * 'env), 'b) term -> ('env, 'a -> 'b) term
  | Apply : ('env, 'a -> 'b) term * ('env, 'a) term -> ('env, 'b) term
  | Fold : ('env, int) term * ('env, 'a) term * ('a * (int * 'env), 'a) term -> ('env, 'a) term

let rec lookup : type env a. (env, a) var -> env -> a = fun var env ->
  match (var, env) with Here, (value, _) -> value | Next var, (_, rest) -> lookup var rest

let operate : type a b c. (a, b, c) op -> a -> b -> c = fun op x y ->
  match op with
  | Add -> x + y
  | Sub -> x - y
  | Mul -> x * y
  | Mod -> x mod y
  | Less -> x < y
  | Plus -> x +. y
  | Minus -> x -. y
  | Times -> x *. y
  | Over -> x /. y
  | Below -> x < y

let rec eval : type env a. env -> (env, a) term -> a = fun env -> function
  | Const value -> value
  | Var var -> lookup var env
  | Op (op, left, right) ->
    let x = eval env left in
    operate op x (eval env right)
  | To_float n -> float_of_int (eval env n)
  | If (test, yes, no) -> if eval env test then eval env yes else eval env no
  | Pair (left, right) ->
    let x = eval env left in
    (x, eval env right)
  | First pair -> fst (eval env pair)
  | Second pair -> snd (eval env pair)
  | Let (value, body) -> eval (eval env value, env) body
  | Fix body ->
    let rec self x = eval (x, (self, env)) body in
    self
  | Apply (f, x) ->
    let f = eval env f in
    f (eval env x)
  | Fold (count, start, step) ->
    let result = ref (eval env start) in
    for i = 1 to eval env count do
      result := eval (!result, (i, env)) step
    done;
    !result

let v0 = Var Here
let v1 = Var (Next Here)

let fibonacci n =
  let call k = Apply (v1, Op (Sub, v0, Const k)) in
  Apply (Fix (If (Op (Less, v0, Const 2), v0, Op (Add, call 1, call 2))), Const n)

(* The midpoint rule for 4 / (1 + x * x), from 0 to 1. *)
let pi steps =
  let x = Op (Over, Op (Minus, To_float v1, Const 0.5), Const (float_of_int steps)) in
  let height = Op (Over, Const 4., Op (Plus, Const 1., Op (Times, v0, v0))) in
  Op (Over, Fold (Const steps, Const 0., Op (Plus, v0, Let (x, height))), Const (float_of_int steps))

(* A pair of a pseudo-random number and a count of those in the lower half. *)
let lower_half steps =
  let next = Op (Mod, Op (Add, Op (Mul, First v0, Const 48271), v1), Const 2147483647) in
  let low = Op (Below, To_float v0, Const 1073741824.) in
  Second (Fold (Const steps, Pair (Const 1, Const 0), Let (next, Pair (v0, If (low, Op (Add, Second v1, Const 1), Second v1)))))

let () =
  let depth = read_int () in
  let steps = read_int () in
  Printf.printf "fibonacci %d\n" (eval () (fibonacci depth));
  Printf.printf "pi %.9f\n" (eval () (pi steps));
  Printf.printf "low %d\n" (eval () (lower_half steps))

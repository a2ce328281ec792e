(* A small Prolog: unification on mutable variables with a trail, and search by continuations. *)
type term = Var of variable | App of string * term list
and variable = { mutable value : term option }

let trail = Stack.create ()
let fresh () = Var { value = None }
let rec resolve = function Var { value = Some t } -> resolve t | t -> t

let rec unify a b =
  match (resolve a, resolve b) with
  | Var x, Var y when x == y -> true
  | Var x, t | t, Var x -> x.value <- Some t; Stack.push x trail; true
  | App (f, xs), App (g, ys) -> f = g && List.compare_lengths xs ys = 0 && List.for_all2 unify xs ys

let ( === ) a b k =
  let mark = Stack.length trail in
  if unify a b then k ();
  while Stack.length trail > mark do (Stack.pop trail).value <- None done

let ( &&> ) first second k = first (fun () -> second k)
let ( ||> ) first second k = first k; second k
let exists f k = f (fresh ()) k
let atom name = App (name, [])
let nil = atom "[]"
let ( @: ) x rest = App (".", [ x; rest ])

let rec append a b c =
  ((a === nil) &&> (b === c))
  ||> exists @@ fun x -> exists @@ fun a' -> exists @@ fun c' -> (a === x @: a') &&> (c === x @: c') &&> append a' b c'

let rec permutation l p =
  ((l === nil) &&> (p === nil))
  ||> exists @@ fun x -> exists @@ fun rest -> exists @@ fun front -> exists @@ fun back -> exists @@ fun others ->
      append front (x @: back) l &&> append front back others &&> (p === x @: rest) &&> permutation others rest

let rec text t =
  match resolve t with
  | Var _ -> "_"
  | App (".", [ x; rest ]) -> text x ^ text rest
  | App ("[]", []) -> ""
  | App (name, _) -> name

let () =
  let word = List.fold_right ( @: ) (List.map atom [ "a"; "b"; "c" ]) nil and x = fresh () and y = fresh () in
  append x y word (fun () -> Printf.printf "%s+%s " (text x) (text y));
  print_newline ();
  permutation word x (fun () -> Printf.printf "%s " (text x));
  print_newline ();
  let found = ref 0 in
  try append x word y (fun () -> print_endline (text y); incr found; if !found = 3 then raise Exit) with Exit -> ()

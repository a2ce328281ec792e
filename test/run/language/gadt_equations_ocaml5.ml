(* Where an equation changes a value's type: columns that depend on others, parameters that follow a
   witness, and the arms that are dead in a clone. *)
type point = { x : float; y : float }
type cell = { mutable n : int; tag : string }
type acc = { mutable sum : float }

type _ ty =
  | Int : int ty
  | Float : float ty
  | Word : int64 ty
  | Char : char ty
  | Text : string ty
  | Point : point ty
  | Cell : cell ty
  | Acc : acc ty
  | Later : 'a ty -> 'a lazy_t ty
  | Pair : 'a ty * 'b ty -> ('a * 'b) ty
  | Items : 'a ty -> 'a array ty
  | Maybe : 'a ty -> 'a option ty
  | Fn : 'a ty * 'b ty -> ('a -> 'b) ty

let one = Array.length Sys.argv

let classify : type a. a ty -> a -> string = fun t v ->
  match (t, v) with
  | Int, 0 | Float, 0. | Word, 0L | Text, "" -> "zero"
  | Char, 'a' .. 'z' -> "letter"
  | Int, 97 -> "ninety-seven"
  | Point, { x = 1.; _ } -> "unit x"
  | Cell, { n = 1; _ } -> "first cell"
  | Later Float, (lazy 2.) -> "two later"
  | Pair (Int, _), (1, _) -> "int one"
  | Pair (Float, _), (1., _) -> "float one"
  | Pair (_, Text), (_, "s") -> "with s"
  | Pair (Pair (Float, Int), _), ((a, b), _) -> Printf.sprintf "%g" (a *. float b)
  | Items Float, [| a; b |] -> Printf.sprintf "%g" (a +. b)
  | Items Int, [| a; b |] -> string_of_int (a + b)
  | Maybe Float, Some 3. -> "some three"
  | Maybe Int, Some 3 -> "some 3"
  | _ -> "other"

(* The witness that decides the third column is in a different column for each row. *)
let crossed : type a. a ty option -> a ty option -> a -> string = fun l r v ->
  match (l, r, v) with
  | Some Float, _, 1.5 -> "left float"
  | _, Some Int, 1 -> "right int"
  | _, Some Text, "1" -> "right text"
  | Some Int, _, 2 -> "left int"
  | _, Some Float, 2.5 -> "right float"
  | _ -> "none"

let () =
  List.iter print_endline
    [ classify Int 0; classify Int 97; classify Float (-0.); classify Word 0L; classify Text ""; classify Char 'a';
      classify Char '0'; classify Point { x = float one; y = 0. }; classify Cell { n = one; tag = "" };
      classify (Later Float) (lazy (float one +. 1.)); classify (Pair (Int, Int)) (one, 2);
      classify (Pair (Float, Text)) (float one, "s"); classify (Pair (Word, Text)) (1L, "s");
      classify (Pair (Pair (Float, Int), Int)) ((1.5, 3), 0); classify (Items Float) [| 1.; 2.5 |];
      classify (Items Int) [| 1; 2 |]; classify (Items Text) [| "a"; "b" |]; classify (Maybe Float) (Some 3.);
      classify (Maybe Int) (Some 3); classify (Maybe Text) (Some "3");
      crossed (Some Float) None 1.5; crossed None (Some Int) one; crossed None (Some Text) "1";
      crossed (Some Int) (Some Int) 2; crossed (Some Float) (Some Float) 2.5; crossed None None () ]

(* Small enough to be inlined at each type, with the witness unknown. *)
let[@inline] bump : type a. a ty -> a -> a = fun t v ->
  match t with
  | Int -> v + 1
  | Float -> v +. 1.
  | Word -> Int64.succ v
  | Cell -> v.n <- v.n + 1; v
  | Acc -> v.sum <- v.sum +. 1.; v
  | Point -> { v with x = v.x +. 1. }
  | Fn (Int, Int) -> fun n -> v (n + 1)
  | Pair (Float, _) -> (fst v +. 1., snd v)
  | _ -> v

let[@inline] read : type a. a ty -> a -> float = fun t v ->
  match t with
  | Int -> float v
  | Float -> v
  | Word -> Int64.to_float v
  | Cell -> v.n <- v.n + 1; float v.n
  | Acc -> v.sum <- v.sum +. 1.; v.sum
  | Point -> v.x
  | Text -> float (String.length v)
  | Fn (Int, Int) -> float (v 1)
  | Fn (Float, Fn (Float, Float)) -> v 1. 2.
  | Pair (Float, _) -> fst v
  | Items Float -> v.(0)
  | Maybe _ -> ( match v with None -> 0. | Some _ -> 1.)
  | _ -> nan

let rec repeat : type a. a ty -> int -> a -> a = fun t n v -> if n = 0 then v else repeat t (n - 1) (bump t v)

let () =
  let hide = Sys.opaque_identity in
  let[@inline] both t v = Printf.printf "%g %g, " (read (hide t) v) (read (hide t) (repeat (hide t) 2 v)) in
  for _ = 1 to one do
    both Int 1; both Float 1.5; both Word 2L; both Text "abc"; both Point { x = 1.; y = 2. };
    both (Fn (Int, Int)) (fun n -> n * 2); both (Fn (Float, Fn (Float, Float))) ( +. );
    both (Pair (Float, Int)) (0.5, 1); both (Items Float) [| 7. |]; both (Maybe Int) None;
    Printf.printf "%g %g\n" (read (hide Cell) { n = 1; tag = "" }) (read (hide Acc) { sum = 1. })
  done

(* A parameter is a float only once the one before it has matched. *)
let[@inline never] [@warning "-8"] halve (type a) (Float : a ty) (v : a) : float = (v : float) /. 2.

type (_, _) eq = Refl : ('a, 'a) eq

let[@inline never] swap (type a) (Refl : (a, float * int) eq) ((f, n) : a) = (n, f)

let () =
  Printf.printf "%g %d " (halve Float 3.) (fst (swap Refl (1., one)));
  match halve Int one with _ -> () | exception Match_failure _ -> print_endline "no match"

(* Refutations, and matches that only the indices make exhaustive. *)
type never = |
type _ only = Number : int -> int only | Name : string -> string only | Nothing : never -> 'a only

let number : int only -> int = function Number n -> n | Nothing _ -> .
let same : type a. a only * a only -> bool = function
  | Number a, Number b -> a = b
  | Name a, Name b -> a = b
  | _ -> .

let () = Printf.printf "%d %b %b\n" (number (Number one)) (same (Number 1, Number one)) (same (Name "a", Name "b"))

(* When defaults, lazy patterns and binding operators run; exit that raises; matches whose subject changes. *)
let p s x = print_string s; x
let nl = print_newline
let staged ?a = print_string "S"; fun x -> x + Option.value a ~default:0
let () = ignore (List.map (p "f" staged) [1;2]); nl ()
let dflt ?(a = p "d" 1) = fun x -> x + a
let () = ignore (List.map dflt [1;2]); nl ()
let () = let g = dflt ?a:None in print_string "|"; ignore (g 1, g 2); nl ()
let d2 ?(a = p "a" 1) ?(b = p "b" 2) x y = a+b+x+y
let () = let g = d2 1 in print_string "|"; ignore (g 1, g 2); nl ()
let d3 ?(a = p "a" 1) x = fun y -> a+x+y
let () = let g = d3 1 in print_string "|"; ignore (g 1, g 2); nl ()
let d4 ?(a = p "a" 1) x : int -> int = function y -> a+x+y
let () = let g = d4 1 in print_string "|"; ignore (g 1, g 2); nl ()
let d5 ?(a = p "a" 1) x = (function y -> a+x+y)
let () = let g = d5 1 in print_string "|"; ignore (g 1, g 2); nl ()
let d6 ?(a = p "a" 1) x (type t) = function (y:t) -> a+x
let () = let g = d6 1 in print_string "|"; ignore (g 1, g 2); nl ()
let d7 ?(a = p "a" 1) x = begin function y -> a+x+y end
let () = let g = d7 1 in print_string "|"; ignore (g 1, g 2); nl ()
let d8 = fun (lazy a) -> function y -> a+y
let () = let g = d8 (lazy (p "l" 1)) in print_string "|"; ignore (g 1, g 2); nl ()
let d9 (Some a) = function y -> a+y
let () = let g = d9 None in print_string "|"; (try ignore (g 1) with Match_failure (_,l,c) -> Printf.printf "%d:%d" l c); nl ()
let d10 {contents=a} = function y -> a+y
let () = let r = ref 1 in let g = d10 r in r := 5; print_int (g 1); nl ()
let d11 : type a. a Lazy.t -> a -> a = fun (lazy a) -> function _ -> a
let () = let g = d11 (lazy (p "l" 1)) in print_string "|"; ignore (g 1); nl ()
let d12 (lazy a) (lazy b) ?(c = p "c" 1) (lazy d) = a+b+c+d
let () = ignore (d12 (lazy (p "a" 1)) (lazy (p "b" 1)) (lazy (p "d" 1))); nl ()
let d13 ?(a = p "a" 1) x = function[@inline] y -> a+x+y
let () = let g = d13 1 in print_string "|"; ignore (g 1); nl ()
let d14 ?(a = p "a" 1) x = fun y -> function z -> a+x+y+z
let () = let g = d14 1 in print_string "|"; ignore (g 1 2, g 1 2); nl ()
let d15 x = fun ?(a = p "a" 1) y -> function z -> a+x+y+z
let () = let g = d15 1 2 in print_string "|"; ignore (g 1, g 2); nl ()
let d16 (lazy x) = fun y -> function z -> x+y+z
let () = let g = d16 (lazy (p "l" 1)) in print_string "|"; ignore (g 1 1); nl ()
let ( let* ) x f = print_string "L"; f x
let ( and* ) a b = print_string "A"; (a,b)
let ( and+ ) a b = print_string "B"; (a,b)
let () = let* a = p "a" 1 and* b = p "b" 2 and+ c = p "c" 3 and* d = p "d" 4 in ignore (a+b+c+d); nl ()
let ( let@ ) = ( @@ )
let () = let@ x = p "f" (fun k -> k 1) in ignore x; nl ()
let ( let> ) = ( |> ) and ( and& ) = ( && ) and ( and| ) = ( + )
let () = let> x = p "x" 1 in ignore x; nl ()
let () = ignore ((p "a" 1) |> (p "f" succ) |> (p "g" succ)); nl ()
let () = ignore (p "g" succ @@ p "f" succ @@ p "a" 1); nl ()
let lab ~a ~b c = a+b+c
let () = ignore (p "c" 1 |> lab ~b:(p "b" 1) ~a:(p "a" 1)); nl ()
let () = ignore (p "c" 1 |> lab ~b:(p "b" 1)); nl ()
let () = ignore (lab (p "c" 1) ~a:(p "a" 1)); nl ()
let () = ignore ((lab ~b:(p "b" 1)) ~a:(p "a" 1) (p "c" 1)); nl ()
let () = ignore (ListLabels.fold_left ~init:(p "i" 0) (p "l" [1])); nl ()
let () = ignore (StringLabels.sub ~len:(p "l" 0) (p "s" "")); nl ()
let () = ignore (ArrayLabels.sub ~len:(p "l" 0) (p "s" [||])); nl ()
let () = let (a, b) = (p "a" 1, p "b" 2) and c = p "c" 3 in ignore (a+b+c); nl ()
let () = let (a, (b, c)) = if p "?" true then (p "a" 1, (p "b" 2, p "c" 2)) else (0,(0,0)) in ignore (a+b+c); nl ()
exception E of int
let () = at_exit (let first = ref 3 in fun () -> if !first > 0 then (decr first; raise (E !first)))
let quit () = if Sys.opaque_identity true then exit 0
let () = try for i = 1 to 2 do if i = 2 then raise (E 9); quit () done with E n -> print_int n; nl ()
let () = match List.iter (fun _ -> raise (E 4)) [] with () -> nl () | exception E _ -> ()
type r = { mutable a : int option; b : bool }
let g r = match r with
  | { b = false } -> 0 | { a = None } -> 1 | _ when (r.a <- None; false) -> 2 | { a = Some y } -> y
let () = try print_int (min 3 (g {a = Some 3; b = true}) * 0); nl () with Match_failure _ -> print_endline "0"
let h a = match a with [| None; _ |] -> 0 | [| _; Some (lazy false) |] -> 1 | [| Some (lazy x); _ |] -> if x then 2 else 2 | _ -> 2
let () = let a = [| Some (lazy true); None |] in a.(1) <- Some (lazy (a.(0) <- None; true)); print_int (h a); nl ()

(* The order of effects in labelled, partial and nested applications. *)
let p s x = print_string s; x
let f ~a = print_string "A"; fun ~b -> print_string "B"; fun ~c -> print_string "C"; fun ~d -> print_string "D"; fun ~e -> a+b+c+d+e
let g ?a = print_string "A"; fun ?b -> print_string "B"; fun ~c -> print_string "C"; fun ~d -> print_string "D"; fun ~e -> c+d+e
let nl = print_newline
let _ = (p "f" f) ~a:(p "a" 1) ~b:(p "b" 1) ~d:(p "d" 1) ~e:(p "e" 1) let () = nl ()
let _ = (p "f" f) ~d:(p "d" 1) ~e:(p "e" 1) let () = nl ()
let _ = (p "f" g) ~a:(p "a" 1) ~b:(p "b" 1) ~d:(p "d" 1) ~e:(p "e" 1) let () = nl ()
let h = (p "f" f) ~b:(p "b" 1) ~e:(p "e" 1) let h = p "|" h ~a:1 let h = p "|" h ~c:1 let h = p "|" h ~d:1 let () = nl ()
let h = (p "f" g) ~b:(p "b" 1) ~e:(p "e" 1) let h = (p "|" h) ~a:1 let h = p "|" h ~c:1 let h = p "|" h ~d:1 let () = nl ()
let h = (p "f" g) ~a:(p "a" 1) ~e:(p "e" 1) let h = (p "|" h) ~b:1 let h = p "|" h ~c:1 let h = p "|" h ~d:1 let () = nl ()
let k ~a ~b ~c ~d = a+b+c+d
let _ = k ~a:(p "a" 1) ~b:(p "b" 1) ~d:(p "d" 1) let () = nl ()
let _ = k ~a:(p "a" 1) ~c:(p "c" 1) ~d:(p "d" 1) let () = nl ()
let _ = (p "f" f) ~a:(p "a" 1) ~b:(p "b" 1) let () = nl ()
let _ = (p "f" (fun a b -> a + b)) (p "a" 1) (p "b" 1) let () = nl ()
let _ = ((p "f" (fun a -> print_string "A"; fun b -> a + b)) (p "a" 1)) (p "b" 1) let () = nl ()
let m a = print_string "A"; fun b -> a + b
let _ = m (p "a" 1) (p "b" 1) let () = nl ()
let _ = (m (p "a" 1)) (p "b" 1) let () = nl ()
let _ = (p "b" 1) |> m (p "a" 1)  let () = nl ()
let _ = m (p "a" 1) @@ (p "b" 1)  let () = nl ()
let _ = (p "a" [|1|]).(p "b" 0) <- p "c" 1 let () = nl ()

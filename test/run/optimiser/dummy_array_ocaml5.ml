(* An array of integers that is cast to any array is not flat, though it comes to hold floats. *)
let put a i x = a.(i) <- x and at a i = a.(i)
let blank n : 'a array = Obj.magic (Array.make n 0)
let () = let a = blank 2 in put a 1 3.5; print_float (at a 1); print_newline ()

(* The only cast to a tuple or a type variable is from Obj.t, which may hold anything. *)
let put a i x = a.(i) <- x and at a i = a.(i)
let unit_t = Obj.repr ()
let[@inline never] second_if b (p : int * int) = if b then snd p else 0
let () = print_int (second_if false (Obj.obj unit_t) + second_if true (Array.length Sys.argv, 2)); print_newline ()
let fresh n : 'a array = Array.make n (Obj.obj unit_t)
let () = let a = fresh 2 in put a 0 2.5; print_float (at a 0); print_newline ()

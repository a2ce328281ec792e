let cell = ref []
let () = cell := [ 1 ]
let () = cell := [ "one" ]
let both f = (f 1, f "one")
let identity : 'a. 'a -> 'a = fun x -> x + 1
let first (type a) (x : a) = print_string x
let leak = let module M = struct type t = A end in M.A

let a = Obj.magic 1
let b = Marshal.to_string 1 []
let c = Str.regexp "a+"
let d = Unix.fork ()
let e = Z.of_int 1
let f = output_value stdout 1
let g = String.lowercase "A"
let h = Gc.finalise ignore
let i = List.take 2 [ 1; 2; 3 ]
let j = StringLabels.lowercase "A"
let k = List.(drop 1 [ 1 ])
let l = Unix.(getcwd ())
let m = Unix.(print_endlin)
open Core
let follows = Int.of_string_exn (hidden_by_core 1)

let code = function `Red -> 1 | `Green -> 2
let a = code `Gren
let b = code (`Red 1)
let c (x : [ `A | `B ]) = match x with `A -> 1 | `C -> 2
let d (x : [ `A | `B ]) = (x :> [ `A ])
let e = function #int -> 1
let f = function `Ajiuhws -> 1 | `Azkbxqx -> 2

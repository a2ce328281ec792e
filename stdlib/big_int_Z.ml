include Big_int

let power = Z.pow
let power_big = power_big_int_positive_big_int
let big_int_of_string = Z.of_string
let and_big_int = Z.logand
let or_big_int = Z.logor
let xor_big_int = Z.logxor

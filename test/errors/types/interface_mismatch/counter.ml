let secret = 1
let next n = float_of_int n

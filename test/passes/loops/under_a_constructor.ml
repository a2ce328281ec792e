let rec range a b = if a > b then [] else a :: range (a + 1) b
let _ = Sys.opaque_identity range

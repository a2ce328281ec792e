let test (a : int) (b : float) (c : string) (d : int * string) (e : int list) =
  (a < 1, b = 2., c >= "c", d <> (1, "d"), compare e [ 1 ])

let _ = Sys.opaque_identity test

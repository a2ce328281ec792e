let[@inline never] walk a b c d e f g h i j =
  let[@inline never] rec left n = if n = 0 then a + b + c + d + e else 1 + right (n - 1)
  and[@inline never] right n = if n = 0 then f + g + h + i + j else 1 + left (n - 1) in
  left a

let _ = Sys.opaque_identity walk

let f x =
  let pair = (x, 6 * 7) in
  match if x > 0 then Some (fst pair) else None with Some y -> y + snd pair | None -> 0

let _ = Sys.opaque_identity f

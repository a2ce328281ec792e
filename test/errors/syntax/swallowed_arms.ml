let describe a b =
  match a with
  | 0 ->
    match b with
    | 0 -> "both"
    | 1 -> "first"
  | _ -> "neither"

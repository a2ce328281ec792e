exception Found of int

let search a =
  try
    for i = 0 to Array.length a - 1 do
      if a.(i) > 0 && not (a.(i) = 7) then raise (Found i)
    done;
    None
  with Found i when i > 1 -> Some i

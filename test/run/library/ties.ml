(* OCaml leaves open what becomes of equal items. Pocaml keeps their order, and of duplicates the first. *)
let by_key (a, _) (b, _) = compare (a : int) b

module Keyed = Set.Make (struct
  type t = int * int

  let compare = by_key
end)

let () =
  for n = 1 to 40 do
    let items = List.init n (fun i -> (i * i mod 3, i)) in
    let sorted = Array.of_list items in
    Array.sort by_key sorted;
    assert (Array.to_list sorted = List.sort compare items);
    let same = List.init n (fun i -> (i / 2, i)) in
    let firsts = List.filter (fun (_, i) -> i mod 2 = 0) same in
    assert (List.sort_uniq by_key same = firsts);
    assert (Keyed.elements (Keyed.of_list same) = firsts)
  done;
  print_endline "kept"

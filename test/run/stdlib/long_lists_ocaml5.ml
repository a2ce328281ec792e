(* No list function overflows the stack at ten million items. *)
let l = List.init 10_000_000 Fun.id
let count name l = Printf.printf "%s %d\n" name (List.length l)

let () =
  count "map" (List.map succ l);
  count "append" (l @ [ 0 ]);
  count "concat" (List.concat [ l; [ 0 ] ]);
  count "filter" (List.filter (fun x -> x > 0) l);
  count "map2" (List.map2 ( + ) l l);
  count "merge" (List.merge compare l [ max_int ]);
  count "of_seq" (List.of_seq (List.to_seq l));
  Printf.printf "fold_right %d\n" (List.fold_right ( + ) l 0)

(* Stresses Marshal: a map of records is written and read back, whole and then piece by piece. *)
module Index = Map.Make (Int)

type entry = { name : string; scores : float array; tags : int list }

let copy (v : 'a) : 'a = Marshal.from_string (Marshal.to_string v []) 0
let entry i = { name = string_of_int i; scores = Array.make (i mod 4) (float i); tags = List.init (i mod 5) (( * ) i) }

let () =
  let index = ref Index.empty in
  for i = 1 to 50_000 do index := Index.add (i * 7919 mod 100_003) (entry i) !index done;
  for _ = 1 to 8 do index := Index.map copy (copy !index) done;
  let weight _ e total = total + String.length e.name + Array.length e.scores + List.fold_left ( + ) 0 e.tags in
  Printf.printf "%d\n" (Index.fold weight !index 0)

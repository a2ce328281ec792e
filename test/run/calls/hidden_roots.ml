(* LLVM would like to keep only a + 8k across the allocation, an address outside the array. *)
let[@inline never] shifted_sum k first last =
  let a = Sys.opaque_identity (Array.init 40 (fun i -> i * i)) in
  let cells = ref [] in
  for i = first to last do
    cells := Array.unsafe_get a (i + k) :: !cells
  done;
  List.fold_left ( + ) 0 !cells

let[@inline never] shifted_text k first last =
  let s = Sys.opaque_identity (String.init 26 (fun i -> Char.chr (97 + i))) in
  let cells = ref [] in
  for i = first to last do
    cells := String.unsafe_get s (i + k) :: !cells
  done;
  String.of_seq (List.to_seq !cells)

(* The inner loop cannot collect, but its address can be hoisted out of one that does. *)
let[@inline never] nested k first last =
  let a = Sys.opaque_identity (Array.init 40 float_of_int) in
  let sums = ref [] in
  for round = 1 to Sys.opaque_identity 5 do
    let sum = ref (float round) in
    for i = first to last do
      sum := !sum +. Array.unsafe_get a (i + k)
    done;
    sums := !sum :: !sums
  done;
  List.fold_left ( +. ) 0. !sums

(* Boxes that share one allocation check must each stay reachable across a call. *)
let[@inline never] churn n = List.length (List.init n (fun i -> [ i ]))

let[@inline never] neighbours x =
  let a = [| x; x + 1 |] and b = [| x + 2; x + 3 |] and c = [| x + 4; x + 5 |] and d = [| x + 6; x + 7 |] in
  let n = churn 20 in
  let i = n land 1 in
  a.(i) + b.(1 - i) + c.(i) + d.(1 - i)

let () =
  let hide = Sys.opaque_identity in
  Printf.printf "%d\n" (shifted_sum (hide (-100_000)) (hide 100_000) (hide 100_039));
  Printf.printf "%s\n" (shifted_text (hide (-100_000)) (hide 100_000) (hide 100_025));
  Printf.printf "%g\n" (nested (hide (-100_000)) (hide 100_000) (hide 100_039));
  Printf.printf "%d\n" (neighbours (hide 10))

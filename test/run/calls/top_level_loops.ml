(* Loops at the top level are compiled apart from the code around them, with which they share
   variables, assignable variables, exits and handlers. *)
let size = Sys.opaque_identity 50
let total = ref 0
let names = ref []

let () =
  let squares = Array.init size (fun i -> i * i) and scale = float size /. 8. in
  let best = ref 0. and steps = ref 0 and mask = Int64.of_int (size * 1000) in
  Printf.printf "start %d %g\n" (Array.length squares) scale;
  if size > 10 then
    for i = 0 to size - 1 do
      for j = i to size - 1 do
        total := !total + squares.(j) - squares.(i);
        best := max !best (scale *. float (j - i))
      done;
      if i mod 20 = 0 then names := string_of_int i :: !names
    done
  else print_endline "too small";
  Printf.printf "%d %g %s\n" !total !best (String.concat "," !names);
  while !total > 1 do
    total := if !total land 1 = 0 then !total / 2 else (3 * !total) + 1;
    incr steps
  done;
  let found =
    try
      for i = 0 to size do
        incr steps;
        if squares.(i) > 5000 then raise Exit
      done;
      "none"
    with
    | Exit -> "early"
    | Invalid_argument text -> text
  in
  let add x = x + !steps + truncate scale in
  Printf.printf "%s %d %Ld %d\n" found !steps mask (List.fold_left (fun a x -> a + add x) 0 [ 1; 2; 3 ])

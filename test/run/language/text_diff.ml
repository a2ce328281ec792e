(* A word diff by longest common subsequence, and paragraph filling by dynamic programming. *)
type 'a edit = Keep of 'a | Drop of 'a | Insert of 'a

let diff a b =
  let n, m = (Array.length a, Array.length b) in
  let best = Array.make_matrix (n + 1) (m + 1) 0 in
  for i = n - 1 downto 0 do
    for j = m - 1 downto 0 do
      best.(i).(j) <- (if a.(i) = b.(j) then 1 + best.(i + 1).(j + 1) else max best.(i + 1).(j) best.(i).(j + 1))
    done
  done;
  Seq.unfold
    (fun (i, j) ->
      match (i < n, j < m) with
      | false, false -> None
      | true, true when a.(i) = b.(j) -> Some (Keep a.(i), (i + 1, j + 1))
      | true, true when best.(i + 1).(j) < best.(i).(j + 1) -> Some (Insert b.(j), (i, j + 1))
      | true, _ -> Some (Drop a.(i), (i + 1, j))
      | false, true -> Some (Insert b.(j), (i, j + 1)))
    (0, 0)

let render to_string edits =
  let out = Buffer.create 80 in
  Seq.iter
    (fun e ->
      let mark, (Keep x | Drop x | Insert x) = ((match e with Keep _ -> "" | Drop _ -> "-" | Insert _ -> "+"), e) in
      Printf.bprintf out "%s%s " mark (to_string x))
    edits;
  String.trim (Buffer.contents out)

let words text = String.split_on_char ' ' text |> List.filter (( <> ) "") |> Array.of_list

let fill width words =
  let n = Array.length words in
  let rec plans = lazy (Array.init (n + 1) (fun i -> lazy (plan i)))
  and plan i =
    let rec try_until j used ((best, _) as so_far) =
      if j = n || used + String.length words.(j) > width then so_far
      else
        let used = used + String.length words.(j) and (lazy (cost, lines)) = (Lazy.force plans).(j + 1) in
        let cost = cost + if j = n - 1 then 0 else (width - used) * (width - used) in
        try_until (j + 1) (used + 1) (if cost < best then (cost, Array.sub words i (j - i + 1) :: lines) else so_far)
    in
    if i = n then (0, []) else try_until i 0 (max_int, [])
  in
  snd (plan 0)

let () =
  let before = words "the slow river carries small boats past the old mill" in
  let after = words "the river  carries big boats and barges past the mill at night" in
  print_endline (render Fun.id (diff before after));
  print_endline (render string_of_float (diff [| 1.; nan; 3. |] [| 1.; nan; 2.; 3. |]));
  List.iter (fun line -> Printf.printf "|%-18s|\n" (String.concat " " (Array.to_list line))) (fill 18 after)

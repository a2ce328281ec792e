(* Graph searches on a weighted grid: breadth first with a table of points, and Dijkstra's with a set as its queue. *)
module Frontier = Set.Make (struct
    type t = int * (int * int)
    let compare = compare
  end)

let side = 350

let grid =
  let seed = ref 12 in
  Array.init side (fun _ ->
      Array.init side (fun _ ->
          seed := (!seed * 48271) mod 2147483647;
          if !seed mod 7 = 0 then None else Some (1 + (!seed / 7 mod 9))))

let neighbours (x, y) =
  [ (x + 1, y); (x - 1, y); (x, y + 1); (x, y - 1) ]
  |> List.filter (fun (x, y) -> x >= 0 && y >= 0 && x < side && y < side && grid.(x).(y) <> None)

let breadth_first start =
  let seen = Hashtbl.create 64 and queue = Queue.create () in
  Hashtbl.add seen start 0;
  Queue.add start queue;
  while not (Queue.is_empty queue) do
    let here = Queue.pop queue in
    let steps = Hashtbl.find seen here in
    List.iter
      (fun next ->
         if not (Hashtbl.mem seen next) then begin
           Hashtbl.add seen next (steps + 1);
           Queue.add next queue
         end)
      (neighbours here)
  done;
  Hashtbl.fold (fun _ steps (count, far) -> (count + 1, max far steps)) seen (0, 0)

let cheapest start =
  let cost = Array.make_matrix side side max_int in
  let rec visit frontier total =
    match Frontier.min_elt_opt frontier with
    | None -> total
    | Some ((d, (x, y)) as best) ->
      let frontier = Frontier.remove best frontier in
      if d > cost.(x).(y) then visit frontier total
      else
        let relax frontier (x, y) =
          let d = d + Option.get grid.(x).(y) in
          if d < cost.(x).(y) then (cost.(x).(y) <- d; Frontier.add (d, (x, y)) frontier) else frontier
        in
        visit (List.fold_left relax frontier (neighbours (x, y))) (total + d)
  in
  visit (Frontier.singleton (0, start)) 0

let () =
  List.iter
    (fun start ->
       let count, far = breadth_first start in
       Printf.printf "%d cells, %d steps at most, total cost %d\n" count far (cheapest start))
    [ (5, 5); (170, 180); (340, 20) ]

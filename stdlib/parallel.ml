(* A range is halved this many times, whatever the number of cores, so that a reduction groups its
   operands alike on every machine. *)
let halvings = 8

(* Applies [piece] to the parts of a range that is not empty, and joins the results in order. *)
let rec divide depth piece join first last =
  if depth = halvings || first = last then piece first last
  else begin
    let middle = first + ((last - first) lsr 1) in
    let upper = Future.spawn (fun () -> divide (depth + 1) piece join (middle + 1) last) in
    match divide (depth + 1) piece join first middle with
    | lower -> join lower (Future.await upper)
    | exception e ->
      (try ignore (Future.await upper) with _ -> ());
      raise e
  end

let for_ first last f =
  let piece first last =
    for i = first to last do
      f i
    done
  in
  if first <= last then divide 0 piece (fun () () -> ()) first last

let iter f a = for_ 0 (Array.length a - 1) (fun i -> f a.(i))

let init n f =
  let piece first last = [ Array.init (last - first + 1) (fun i -> f (first + i)) ] in
  if n < 0 then invalid_arg "Parallel.init"
  else if n = 0 then [||]
  else Array.concat (divide 0 piece ( @ ) 0 (n - 1))

let map f a = init (Array.length a) (fun i -> f a.(i))

let reduce_range op start first last f =
  let rec fold total i last = if i = last then total else fold (op total (f (i + 1))) (i + 1) last in
  let piece first last = fold (f first) first last in
  if first <= last then op start (divide 0 piece op first last) else start

let reduce op start a = reduce_range op start 0 (Array.length a - 1) (fun i -> a.(i))

(* Type, Iarray and Atomic.Loc. *)

type binding = Binding : 'a Type.Id.t * 'a -> binding

let rec find : type a. a Type.Id.t -> binding list -> a option =
 fun key -> function
  | [] -> None
  | Binding (other, value) :: rest -> (
    match Type.Id.provably_equal key other with Some Equal -> Some value | None -> find key rest)

let () =
  let ratio = Type.Id.make () and name = Type.Id.make () and absent : float Type.Id.t = Type.Id.make () in
  let store = [ Binding (name, "x"); Binding (ratio, 0.5) ] in
  print_endline (show (find ratio store, find name store, find absent store, Type.Id.uid ratio = Type.Id.uid absent))

let () =
  let source = [| 3.; 1.; 2. |] in
  let a = Iarray.of_array source and b : int iarray = [| 1; 2; 3 |] in
  source.(0) <- 0.;
  (Iarray.to_array a).(1) <- 0.;
  let sorted = Iarray.sort compare a in
  print_endline (show (Iarray.to_list a, Iarray.to_list sorted, Iarray.get sorted 2, Iarray.length b));
  print_endline (show Iarray.(to_list (combine (sub (append b b) ~pos:2 ~len:3) (map truncate a))));
  print_endline (show (Iarray.to_list (Dynarray.unsafe_to_iarray ~capacity:4 (fun d -> Dynarray.add_last d 'x'))));
  try ignore (Iarray.get b 3) with Invalid_argument message -> print_endline message

type counters = { label : string; mutable hits : int; [@atomic] mutable log : int list [@atomic] }

let () =
  let c = { label = "hits"; hits = 0; log = [] } in
  let rec record n =
    let seen = c.log in
    if not (Atomic.Loc.compare_and_set [%atomic.loc c.log] seen (n :: seen)) then record n
  in
  let work () = for n = 1 to 20_000 do Atomic.Loc.incr [%atomic.loc c.hits]; record n done in
  let other = Domain.spawn work in
  work ();
  Domain.join other;
  let hits = Atomic.Loc.exchange [%atomic.loc c.hits] 7 in
  Printf.printf "%s %d %d %d\n" c.label hits (Atomic.Loc.get [%atomic.loc c.hits]) (List.length c.log)

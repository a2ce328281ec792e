(* StdLabels and MoreLabels: each label reaches the right parameter, and the types are the plain modules'. *)
module Plain = Map.Make (Int)
open StdLabels
open MoreLabels
module M = Map.Make (Int)
module S = Set.Make (Int)
module H = Hashtbl.Make (struct type t = int let equal = ( = ) let hash = Fun.id end)

let show name l = print_endline (name ^ ": " ^ String.concat ~sep:" " (List.map l ~f:string_of_int))

let () =
  let l = List.init ~f:(fun i -> i * i mod 7) ~len:6 in
  show "List" (List.sort l ~cmp:compare @ List.filteri l ~f:( < ) @ List.map2 l (List.rev l) ~f:( - ));
  show "folds" [ List.fold_left l ~init:1 ~f:( - ); List.fold_right l ~init:1 ~f:( - ); Bool.to_int (List.mem 4 ~set:l) ];
  let a = Array.init 6 ~f:succ in
  Array.blit ~len:2 ~dst:a ~dst_pos:3 ~src:a ~src_pos:0;
  Array.fill a ~len:1 ~pos:2 0;
  show "Array" (a.(0) :: Array.to_list (Array.sub a ~len:4 ~pos:1) @ [ Array.length (Array.make_matrix ~dimy:1 ~dimx:3 0) ]);
  let b = Bytes.make 6 '.' in
  Bytes.blit_string ~src:"labels" ~src_pos:1 ~dst:b ~dst_pos:2 ~len:3;
  Bytes.fill b ~pos:0 ~len:1 '!';
  List.iter ~f:print_endline (String.split_on_char ~sep:'b' (String.sub (Bytes.to_string b) ~pos:0 ~len:5));
  let t = Hashtbl.create 1 and h = H.create 1 in
  List.iteri l ~f:(fun data key -> Hashtbl.replace t ~data ~key; H.add h ~key ~data);
  show "Hashtbl" (Hashtbl.fold t ~init:[] ~f:(fun ~key ~data l -> key :: data :: l) @ H.find_all h 4);
  let m = List.fold_left l ~init:Plain.empty ~f:(fun m key -> M.add m ~key ~data:(-key)) in
  show "Map" (M.fold (M.update m ~key:2 ~f:(fun _ -> None)) ~init:[] ~f:(fun ~key ~data l -> key :: data :: l));
  show "Set" (S.fold (S.filter (S.of_list l) ~f:(( < ) 0)) ~init:[] ~f:List.cons)

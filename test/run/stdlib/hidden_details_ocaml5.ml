(* What OCaml's manual leaves open but programs can see: the shapes of trees and tables, the order of
   callbacks, and the numbers that a seed gives. Each line sums up many random cases. *)

let log = Buffer.create 1024
let note n = Buffer.add_int64_le log (Int64.of_int n)
let[@inline never] shape v = Buffer.add_string log (Marshal.to_string v [ No_sharing ])

let[@inline never] trial name rounds f =
  Random.init 1;
  Buffer.clear log;
  for _ = 1 to rounds do f () done;
  Printf.printf "%s %s\n" name (Digest.to_hex (Digest.string (Buffer.contents log)))

(* Items are equal if their tens are, so the units show which of two was kept. *)
module Key = struct type t = int let compare a b = compare (a / 10) (b / 10) end
module S = Set.Make (Key)
module M = Map.Make (Key)

let[@inline never] item () = Random.int 600
let[@inline never] items () = List.init (Random.int (1 lsl Random.int 7)) (fun _ -> item ())
let[@inline never] test x = note x; x mod 3 <> 0
let[@inline never] noisy a b = note a; note b; Key.compare a b

let () =
  let pool = Array.make 8 S.empty in
  let pick () = pool.(Random.int 8) in
  let sets name f =
    trial ("Set." ^ name) 300 (fun () ->
        let a = pick () in
        let result = f a (pick ()) in
        shape result;
        pool.(Random.int 8) <- (if Random.bool () then result else List.fold_right S.add (items ()) result);
        if Random.int 3 = 0 then pool.(Random.int 8) <- S.of_seq (List.to_seq (items ())))
  in
  sets "add" (fun a _ -> S.add (item ()) a);
  sets "remove" (fun a _ -> List.fold_right S.remove (items ()) a);
  sets "of_list" (fun _ _ -> S.of_list (List.rev (S.elements (S.of_seq (List.to_seq (items ()))))));
  sets "union" S.union;
  sets "inter" S.inter;
  sets "diff" S.diff;
  sets "split" (fun a _ -> let low, _, high = S.split (item ()) a in shape low; high);
  sets "filter" (fun a _ -> S.filter test a);
  sets "partition" (fun a _ -> let yes, no = S.partition test a in shape no; yes);
  sets "map" (fun a _ -> S.map (fun x -> if test x then x else x * 7 mod 600) a);
  sets "filter_map" (fun a _ -> S.filter_map (fun x -> if test x then Some (x + (x mod 2 * 25)) else None) a);
  sets "queries" (fun a b -> shape (S.for_all test a, S.exists (fun x -> not (test x)) b, S.choose_opt a); a)

let () =
  let fresh () = M.of_list (List.map (fun k -> (k, k)) (items ())) in
  let maps name f = trial ("Map." ^ name) 200 (fun () -> let a = fresh () in shape (f a (fresh ()))) in
  let some k v = if test k then Some v else None in
  maps "add" (fun a b -> M.fold M.add a b);
  maps "remove" (fun a b -> M.fold (fun k _ -> M.remove k) a b);
  maps "update" (fun a b -> M.fold (fun k v -> M.update k (fun _ -> some k v)) a b);
  maps "merge" (M.merge (fun k x y -> some k (Option.value x ~default:0 - Option.value y ~default:1)));
  maps "union" (M.union (fun k x y -> some k (x - y)));
  maps "split" (fun a _ -> let low, _, high = M.split (item ()) a in shape low; high);
  maps "filter" (fun a b -> shape (M.partition (fun k _ -> test k) b); M.filter (fun k _ -> test k) a);
  maps "filter_map" (fun a b -> shape (M.map test b); M.filter_map some a);
  maps "queries" (fun a b -> shape (M.for_all (fun k _ -> test k) a, M.exists (fun k _ -> not (test k)) b); a)

let () =
  let arrays name sort = trial name 200 (fun () -> let a = Array.of_list (items ()) in sort noisy a; shape a) in
  trial "List.sort" 200 (fun () -> shape (List.sort noisy (items ())));
  arrays "Array.stable_sort" Array.stable_sort

let () =
  trial "Hashtbl" 100 (fun () ->
      let t = Hashtbl.create 1 and keys = List.map ref (items () @ items ()) in
      List.iter (fun k -> Hashtbl.add t k !k; if test !k then incr k) keys;
      List.iter (fun k -> if test k then Hashtbl.replace t (ref k) 0 else Hashtbl.remove t (ref k)) (items ());
      shape t;
      Hashtbl.iter (fun k v -> if test v && Hashtbl.length t < 200 then Hashtbl.add t (ref (!k + 1)) (v + 1)) t;
      shape (t, Hashtbl.hash t, Hashtbl.rebuild t));
  trial "Queue, Stack and Buffer" 50 (fun () ->
      let q = Queue.of_seq (List.to_seq (items ())) and b = Buffer.create 3 in
      Queue.iter (fun x -> if test x then ignore (Queue.take_opt q) else if x > 300 then Queue.add (x - 300) q) q;
      Seq.iter (fun x -> note x; ignore (Queue.take_opt q)) (Seq.take 3 (Queue.to_seq q));
      Queue.iter (fun x -> Buffer.add_string b (string_of_int x)) q;
      let store = Obj.field (Obj.repr b) 0 in
      shape (q, Stack.of_seq (Queue.to_seq q), Obj.field store 1, Obj.field (Obj.repr b) 1));
  trial "Buffer.add_substitute" 3000 (fun () ->
      Buffer.add_substitute log (fun name -> "<" ^ name ^ ">") (String.init (Random.int 8) (fun _ -> "$$\\(){}a_1 ".[Random.int 11])))

let () =
  let wide () = Int64.shift_right (Random.bits64 ()) (Random.int 64) in
  let range name narrow f =
    trial name 2000 (fun () -> let a = narrow (wide ()) in let b = narrow (wide ()) in shape (f ~min:(min a b) ~max:(max a b)))
  in
  range "int_in_range" Int64.to_int Random.int_in_range;
  range "int32_in_range" Int64.to_int32 Random.int32_in_range;
  range "int64_in_range" Fun.id Random.int64_in_range;
  range "nativeint_in_range" Int64.to_nativeint Random.nativeint_in_range;
  trial "bounds" 2000 (fun () ->
      let n = wide () in
      note (Random.full_int (max 1 (Int64.to_int n)));
      shape (Random.int64 (max 1L n));
      shape (Random.int32 (max 1l (Int64.to_int32 n)));
      shape (Random.float 3.);
      shape (Random.bits32 ()));
  trial "split" 3 (fun () -> shape (Random.State.to_binary_string (Random.split ())));
  trial "domains" 3 (fun () -> note (Domain.join (Domain.spawn Random.bits)); note (Random.bits ()));
  trial "digests" 100 (fun () ->
      let s = String.init (Random.int 5 * 64 + Random.int 3 * 28) (fun i -> Char.chr (i land 255)) in
      shape Digest.[ string s; BLAKE128.string s; BLAKE256.string s; BLAKE512.string s ])

(* Observed functions that are defined in loops, functors, handlers and methods, or as names for externals. *)
let one = Array.length Sys.argv
let say l = List.iter (fun b -> print_string (if b then "T" else "F")) l; print_newline ()
let seen = ref []
let () = for i = 1 to 2 * one do
  let get () = print_string ""; fun x -> x + 1 in
  seen := get () :: get () :: (fun x -> x + i) :: (fun x -> x) :: !seen done
let () = say (List.map (fun f -> List.length (List.filter ((==) f) !seen) > 1) !seen)
let poly () = print_string ""; let rec eq a b = a = b || (false && eq b a) in eq
let () = say [poly () == (poly () : int -> int -> bool); poly () 1. 1.; List.memq (poly ()) [poly (); (fun (a:string) _ -> a = "")]]
module F (X : sig end) = struct let mk () = print_string ""; fun y -> y end
let local () = let module M = F (struct end) in (M.mk () : int -> int)
let () = say [local () == local ()]
let outer n = let helper x = x + 1 in let inner () = ignore n; fun y -> helper y in inner ()
let () = say [outer 1 1 = 2; (let f = outer 1 in f == f)]
let nested () = try (fun () -> 1) with Not_found -> (fun () -> 2)
let () = say [nested () == nested ()]
class c = object method f = print_string ""; fun x -> x + 1 end
let () = let o = new c in say [o#f == o#f]
let tbl = Hashtbl.create 3
let () = List.iter (fun n -> Hashtbl.replace tbl n (let eq = (=) in fun x -> eq x n)) [1;2]; say [Hashtbl.find tbl 1 == Hashtbl.find tbl 2]
let f () = let cmp = compare in let l = [cmp; cmp] in (List.hd l 1 2, List.memq cmp l, List.sort cmp [2.;1.])
let () = let (a,b,c) = f () in say [a < 0; b; c = [1.;2.]]
let g x = let add = (+) in match x with Some n when List.fold_left add 0 [n] > 0 -> List.fold_left add n [1] | _ -> (fun () -> List.fold_left add 0 [2]) ()
let () = say [g (Some 1) = 2; g None = 2]
let h () = let neg = not in if one > 5 then raise Exit; let r = ref [] in for _ = 1 to 2 do r := neg :: !r done; match !r with [a;b] -> a == b | _ -> false
let () = say [h ()]
let k () = (raise Exit : unit); let p = (+) in List.map (p 1) (List.map2 p [1] [2])
let () = try ignore (k ()) with Exit -> say [true]
let o = let m = ( * ) in object method l = List.fold_left m 1 [2;3] method k = let d = (/) in List.fold_left d 8 [2] end
let () = say [o#l = 6; o#k = 4]
let rec lz = lazy (let s = succ in List.map s [1]) and z = let q = pred in fun () -> List.map q (Lazy.force lz)
let () = say [z () = [1]]

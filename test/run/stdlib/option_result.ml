(* Option, Result, Either, Fun and Lazy. *)
let seed = ref 1
let random n = seed := ((!seed * 1103515245) + 12345) land 0x7FFFFFFF; (!seed lsr 8) mod n
let log = Buffer.create 80
let say fmt = Printf.bprintf log fmt
let int = say "%d "
let seen x = say "<%d>" x; x
let list show l = say "["; List.iter show l; say "] "
let ints = list int
let bool = say "%b "
let option show = function None -> say "None " | Some x -> say "Some "; show x
let pair f g (x, y) = f x; g y

(* Prints what [f] logs or raises on the first three inputs, and a checksum over all of them. *)
let check name inputs f =
  let sum = ref 0 in
  print_string name;
  inputs |> List.iteri (fun i x ->
    Buffer.clear log;
    (try f x with e -> say "%s " (Printexc.to_string e));
    String.iter (fun c -> sum := ((!sum * 31) + Char.code c) land 0xFFFFFF) (Buffer.contents log);
    if i < 3 then print_string (" | " ^ String.trim (Buffer.contents log)));
  Printf.printf " | %06x\n" !sum

let some_list n = List.init (random n) (fun _ -> random 30 - 10)
let lists = [] :: [ 2; 1; 2 ] :: [ min_int; 5 ] :: List.init 40 (fun i -> some_list (i + 1))
let pairs =
  ([], []) :: ([ 1; 2 ], [ 1; 4 ]) :: ([ 1 ], [ 1; 2 ])
  :: List.concat_map (fun l -> [ (l, l); (l, List.rev l); (l, some_list 6) ]) lists
let even x = seen x land 1 = 0
let half x = if even x then Some (x / 2) else None

let couples l = List.concat_map (fun a -> List.map (fun b -> (a, b)) l) l
let result = function Ok x -> say "Ok %d " x | Error e -> say "Error %d " e

let () =
  let open Option in
  let all = [ none; some 2; Some 3 ] in
  let each name f = check name all f in
  each "Option.value" (fun o -> bool (is_none o); bool (is_some o); int (value o ~default:9); int (get o));
  each "bind join" (fun o -> option int (bind o half); option int (join (map half o)));
  each "fold iter" (fun o -> int (fold ~none:9 ~some:succ o); iter int o);
  check "equal compare" (couples all) (fun (a, b) -> bool (equal ( = ) a b); int (compare ( - ) a b));
  each "conversions" (fun o -> result (to_result ~none:9 o); ints (to_list o); Seq.iter int (to_seq o))

let () =
  let open Result in
  let all = [ ok 2; error 2; Ok 5; Error 7 ] in
  let each name f = check name all f in
  each "Result.value" (fun r -> bool (is_ok r); bool (is_error r); int (value r ~default:9); int (get_ok r));
  each "get_error" (fun r -> int (get_error r));
  each "bind join" (fun r -> result (bind r error); result (join (map (fun x -> Ok (-x)) r)));
  each "map_error fold" (fun r -> result (map_error succ r); int (fold ~ok:succ ~error:pred r));
  each "iter" (fun r -> iter int r; iter_error (say "!%d") r);
  check "equal compare" (couples all) (fun (a, b) -> bool (equal ~ok:( = ) ~error:( < ) a b); int (compare ~ok:( - ) ~error:( + ) a b));
  each "conversions" (fun r -> option int (to_option r); ints (to_list r); Seq.iter int (to_seq r))

let () =
  let open Either in
  let all = [ left 2; right 2; Left 5; Right 7 ] in
  let each name f = check name all f in
  let show = iter ~left:(say "Left %d ") ~right:(say "Right %d ") in
  each "Either.find" (fun e -> bool (is_left e); bool (is_right e); option int (find_left e); option int (find_right e));
  each "map" (fun e -> show (map_left succ e); show (map_right succ e); show (map ~left:succ ~right:pred e));
  each "fold for_all" (fun e -> int (fold ~left:succ ~right:pred e); bool (for_all ~left:even ~right:(( < ) 3) e));
  check "equal compare" (couples all) (fun (a, b) -> bool (equal ~left:( = ) ~right:( < ) a b); int (compare ~left:( - ) ~right:( + ) a b))

let fail_if failing e () = say "run "; if failing then raise e

let () =
  check "Fun" [ 1 ] (fun x -> ints Fun.[ id x; const x 2; flip ( - ) x 5 ]; bool (Fun.negate even x));
  check "protect" [ (false, false); (true, false); (true, true); (false, true) ] (fun (work, finally) ->
    Fun.protect ~finally:(fail_if finally (Failure "finally")) (fail_if work Not_found))

let () =
  let open Lazy in
  let each name f = check name [ (fun () -> lazy (seen 1)); (fun () -> from_val 2); (fun () -> from_fun (fun () -> seen 3)) ] (fun make -> f (make ())) in
  each "Lazy.force" (fun l -> bool (is_val l); int (force l); bool (is_val l); int (force l));
  each "force_val" (fun l -> int (force_val l); int (force_val l));
  each "map" (fun l -> let m = map (fun x -> float (seen x)) l in bool (is_val m); say "%g" (force m));
  each "map_val" (fun l -> let m = map_val seen l in bool (is_val m); int (force m));
  check "a failure is kept" [ lazy (fail_if true Not_found ()) ] (fun l -> (try force l with Not_found -> bool (is_val l)); force l);
  check "a cycle" [ () ] (fun () -> let rec l = lazy (seen 1 + force l) in for _ = 1 to 2 do try int (force l) with Undefined -> say "undefined " done)

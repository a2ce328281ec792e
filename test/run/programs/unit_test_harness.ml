(* A teacher's grading script. *)
type outcome = Pass | Fail of { expected : string; got : string } | Crash of exn
type test = Test of string * outcome Lazy.t | Suite of string * test list
let ( >:: ) name f = Test (name, lazy (try f () with e -> Crash e)) and ( >::: ) name l = Suite (name, l)
let equal ?(cmp = ( = )) ~printer expected got = if cmp expected got then Pass else Fail { expected = printer expected; got = printer got }
let raises e f = match f () with _ -> Fail { expected = Printexc.to_string e; got = "a value" } | exception x when x = e -> Pass
let list p l = Format.(asprintf "[@[%a@]]" (pp_print_list ~pp_sep:(fun f () -> fprintf f ";@ ") p) l)
let ints = equal ~printer:(list Format.pp_print_int)
module Student = struct
  let rec dedup = function a :: b :: t when a = b -> dedup (b :: t) | a :: t -> a :: t | [] -> []
  let mean l = List.fold_left ( +. ) 0. l /. float_of_int (List.length l)
  let[@warning "-8"] rec last = function [ x ] -> x | _ :: t -> last t
  let rotate _ _ = failwith "Unimplemented"
end
let suite = "homework" >::: Student.[
    "dedup" >::: [ ("pair" >:: fun () -> ints [ 1 ] (dedup [ 1; 1 ])); "later" >:: fun () -> ints [ 1; 2 ] (dedup [ 1; 2; 2 ]) ];
    ("mean" >:: fun () -> equal ~cmp:(fun a b -> Float.abs (a -. b) < 1e-9) ~printer:string_of_float 0.15 (mean [ 0.1; 0.2 ]));
    ("last" >:: fun () -> raises Not_found (fun () -> last []));
    ("head" >:: fun () -> raises (Failure "hd") (fun () -> List.hd []));
    "rotate" >:: fun () -> ints [] (rotate 1 []) ]
let rec report depth = function
  | Suite (name, l) -> Printf.printf "%*s%s\n" depth "" name; List.fold_left (fun n t -> n + report (depth + 2) t) 0 l
  | Test (name, lazy result) ->
    Printf.printf "%*s%-*s" depth "" (12 - depth) name;
    match result with
    | Pass -> print_endline "ok"; 0
    | Fail { expected; got } -> Printf.printf "expected %s, got %s\n" expected got; 1
    | Crash (Match_failure (_, line, _)) -> Printf.printf "no case on line %d\n" line; 1
    | Crash e -> Printf.printf "raised %s\n" (Printexc.to_string e); 1
let () = let failed = report 0 suite in Printf.eprintf "%d failed\n" failed; exit (min failed 1)

(* Overflows the stack in many ways, again and again. What was built before must survive. *)
let kept = ref (List.init 1000 string_of_int)
let table = Hashtbl.create 16
let rec plain n = 1 + plain (n + 1)

let rec allocating n =
  let cell = Sys.opaque_identity [ n ] in
  let below = allocating (n + 1) in
  below + List.length cell

let rec storing n =
  Hashtbl.replace table (n land 1023) (string_of_int n);
  1 + storing (n + 1)

let rec calling_c n =
  let order = compare (Sys.opaque_identity (n, "a")) (n, if n land 63 = 0 then Printf.sprintf "%e" 0.5 else "b") in
  order + calling_c (n + 1)

let rec handling n = try 1 + handling (n + 1) with Not_found -> 0

let overflows () =
  let count = ref 0 in
  for _ = 1 to 2 do
    List.iter
      (fun runaway ->
         let latest = ref [] in
         try
           latest := List.rev !kept;
           print_int (runaway 0)
         with Stack_overflow ->
           incr count;
           kept := List.rev !latest)
      [ plain; allocating; storing; calling_c; handling ]
  done;
  !count

let report count =
  let whole = Hashtbl.fold (fun key text ok -> ok && int_of_string text land 1023 = key) table true in
  Printf.printf "%d overflows, intact: %b\n" count (whole && !kept = List.init 1000 string_of_int)

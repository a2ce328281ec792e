(* Every kind of store into old boxes, small and large, with collections in between. *)
let sum_of a = Array.fold_left (fun sum l -> List.fold_left ( + ) sum l) 0 a

let () =
  List.iter
    (fun n ->
       let a = Array.make n [] and cell = ref [] and promise = lazy (List.init n Fun.id) in
       Gc.minor ();
       for i = 0 to n - 1 do
         if i mod 7 = 0 then a.(i) <- [ i; n ]
       done;
       cell := [ n; n ];
       ignore (Lazy.force promise);
       Gc.minor ();
       let stored = sum_of a in
       Array.fill a (n / 2) (n / 4) [ stored ];
       Gc.minor ();
       Array.blit (Array.init (n / 3) (fun i -> [ i ])) 0 a 1 (n / 3);
       Gc.compact ();
       Printf.printf "%d %d %d %d\n" stored (sum_of a) (sum_of [| !cell |]) (List.length (Lazy.force promise)))
    [ 4; 255; 256; 4095; 9000 ]

(* Only an address outside the array would be left if the compiler dropped its base. *)
let[@inline never] shifted_sum k =
  let a = Array.init 100 (fun i -> [ i ]) and sum = ref 0 in
  for i = -k to 99 - k do
    sum := !sum + List.hd (Sys.opaque_identity (List.rev_append a.(i + k) [ 0 ]))
  done;
  !sum

let () = Printf.printf "%d\n" (shifted_sum (Sys.opaque_identity (-100_000)))

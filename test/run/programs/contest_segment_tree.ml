(* Range additions and range sums, read with Scanf. *)
let n, q = Scanf.scanf " %d %d" (fun a b -> a, b)
let a = Array.init n (fun _ -> Scanf.scanf " %d" Fun.id)
let ( += ) r x = r := !r + x
let ( .!() ) t i = t.(i) and ( .!()<- ) t i x = t.(i) <- t.(i) + x
let sum = Array.make (4 * n) 0 and pending = Array.make (4 * n) 0
let rec add k l r x y v =
  if y <= l || r <= x then ()
  else if x <= l && r <= y then (pending.!(k) <- v; sum.!(k) <- v * (r - l))
  else begin
    let m = (l + r) lsr 1 in
    add (2*k) l m x y v; add (2*k+1) m r x y v;
    sum.!(k) <- v * (min r y - max l x)
  end
let rec query k l r x y =
  if y <= l || r <= x then 0
  else if x <= l && r <= y then sum.!(k)
  else let m = (l + r) / 2 in
    pending.(k) * (min r y - max l x) + query (2*k) l m x y + query (2*k+1) m r x y
let () = Array.iteri (fun i -> add 1 0 n i (i + 1)) a
let () =
  let total = ref 0 in
  for _ = 1 to q do
    Scanf.scanf " %c %d %d" @@ fun c l r -> match c with
    | 'A' -> Scanf.scanf " %d" @@ add 1 0 n (l - 1) r
    | _ -> let s = query 1 0 n (l - 1) r in total += s; Printf.printf "%d\n" s
  done;
  Printf.printf "total %+012d\n" !total;
  (try while true do Scanf.scanf " %[^,\n]%_[,]" (function "" -> raise Exit | w -> Printf.printf "<%s>" w) done with Exit | End_of_file -> ());
  Scanf.scanf " %d" print_int

(* Loops at the ends of the integers, closures made in loops, and the __LOC__ family. *)
let count from limit = let n = ref 0 in for _ = from to limit do incr n done; !n
let count_down from limit = let n = ref 0 in for _ = from downto limit do incr n done; !n

module Inner = struct
  let here () = __FUNCTION__
  let value = __FUNCTION__
end

let saved = ref []
let () = for i = 1 to 3 do let square = i * i in saved := (fun () -> square + i) :: !saved done
let after_loop = List.map (fun f -> f ()) !saved

let () =
  Printf.printf "%d %d %d %d\n" (count (max_int - 2) max_int) (count 1 0) (count_down (min_int + 1) min_int) (count_down 0 1);
  List.iter (Printf.printf "%d ") after_loop;
  let limit = ref 3 in
  for i = 1 to !limit do limit := 10; print_int i done;
  let n = ref 0 in
  while (incr n; !n < 10 && not (!n mod 7 = 0 || !n < 0)) do () done;
  Printf.printf " %d\n" !n;
  Printf.printf "%s %s %d %s %s\n" __FILE__ __MODULE__ __LINE__ (Inner.here ()) Inner.value;
  print_endline __LOC__;
  let _, line, first, last = __POS__ in
  Printf.printf "%d %d %d\n" line first last;
  let where, v = __LOC_OF__ (1 + 2) in
  Printf.printf "%s %d %d\n" where v (fst (__LINE_OF__ ()))

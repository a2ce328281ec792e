(* Gaussian elimination and root finding: float arrays, flat records and user-defined indexing. *)
type matrix = { size : int; cells : float array }
type complex = { re : float; im : float }
type running = { mutable sum : float; mutable error : float }

let ( .%{} ) m (i, j) = m.cells.((i * m.size) + j)
let ( .%{}<- ) m (i, j) x = m.cells.((i * m.size) + j) <- x
let init size f = { size; cells = Array.init (size * size) (fun k -> f (k / size) (k mod size)) }

exception Singular of int

let determinant ?(tolerance = 1e-12) m =
  let m = { m with cells = Array.copy m.cells } and result = ref 1. in
  for k = 0 to m.size - 1 do
    let pivot = ref k in
    for i = k + 1 to m.size - 1 do if abs_float m.%{i, k} > abs_float m.%{!pivot, k} then pivot := i done;
    if abs_float m.%{!pivot, k} < tolerance then raise (Singular k);
    if !pivot <> k then begin
      result := -. !result;
      for j = 0 to m.size - 1 do
        let t = m.%{k, j} in
        m.%{k, j} <- m.%{!pivot, j};
        m.%{!pivot, j} <- t
      done
    end;
    result := !result *. m.%{k, k};
    for i = k + 1 to m.size - 1 do
      for j = m.size - 1 downto k do m.%{i, j} <- m.%{i, j} -. (m.%{i, k} /. m.%{k, k} *. m.%{k, j}) done
    done
  done;
  !result

let mul a b = { re = (a.re *. b.re) -. (a.im *. b.im); im = (a.re *. b.im) +. (a.im *. b.re) }
let div a ({ re; im } as b) = let n = (re *. re) +. (im *. im) and p = mul a { b with im = -.im } in { re = p.re /. n; im = p.im /. n }

let rec cube_root ~steps z =
  if steps = 0 then z
  else let q = div { re = 1.; im = 0. } (mul z z) in
    cube_root ~steps:(steps - 1) { re = ((2. *. z.re) +. q.re) /. 3.; im = ((2. *. z.im) +. q.im) /. 3. }

let () =
  let hilbert n = init n (fun i j -> 1. /. float (i + j + 1)) in
  Printf.printf "%h %g\n" (determinant (hilbert 5)) (determinant (init 3 (fun i j -> if i + j = 2 then 2. else 0.)));
  (try print_float (determinant ~tolerance:1e-6 (hilbert 9)) with Singular k -> Printf.printf "singular at %d\n" k);
  (match cube_root { re = -1.; im = 1. } ~steps:20 with { re; im } -> Printf.printf "%.12f %.12f\n" re im);
  let k = { sum = 0.; error = 0. } in
  for _ = 1 to 10_000 do
    let y = 0.1 -. k.error in
    let t = k.sum +. y in
    k.error <- t -. k.sum -. y;
    k.sum <- t
  done;
  Printf.printf "%.17g %b\n" k.sum (compare { re = 1.; im = nan } { re = 1.; im = 0. } < 0);
  print_endline (try string_of_float (hilbert 2).%{2, 0} with Invalid_argument why -> why)

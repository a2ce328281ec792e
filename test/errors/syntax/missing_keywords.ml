open List;

let a x =
  if x > 0
    print_int x

let b () = for i = 1 to 10 print_int i done

let c l =
  match l
    [] -> 0
  | _ -> 1

let d x = let y = x + 1; y * 2

let e cells =
  cells.(0) <- 1
  cells.(1) <- 2

let f x =
  if x > 0 then
    print_int x;
    print_newline ()
  end

let one = 1

let g x =
  y = x + 1 in
  y

let rec even n = n = 0 || odd (n - 1)
and rec odd n = n <> 0 && even (n - 1)

module Names = Set.Make String

let size = length [ 1 ]

let a = (1 + (2 * 3)
let b = [1; 2; 3
let c = [|1; 2]
let d = { contents = 1
let e x =
  if x then begin
    print_int 1;
    print_int 2

let f n =
  for i = 1 to n do
    print_int i

let g = List.map (fun x -> (x + 1) [1; 2] |> List.rev
let h = (1 + 2))
let i = [(1; 2]
module M = struct
  let x = 1

let half x =
  let h = x / 2 in

let nothing =

let plus = 1 +
type t = A

let opened () =
  begin
    print_int 1;

let fine = half 4 + nothing + plus
let ends = fun x ->

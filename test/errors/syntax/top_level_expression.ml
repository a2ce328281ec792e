let limit = 3
for i = 1 to limit do print_int i done

let x = 1
let y = 2 in print_int y

let f () =
  print_int 1
  let z = 3 in
  print_int z

let none = None
print_int 4

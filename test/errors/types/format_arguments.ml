let () =
  Printf.printf "first\n"
  Printf.printf "second\n"

let () = Printf.printf "%d\n" List.length [ 1 ]
let label = Printf.sprintf "total: " 3
let () = Printf.printf ("%d %s\n", -1, string_of_int 2)
let () = Printf.fprintf stderr "%d" 1 2
let () = print_endline "total: " "3"

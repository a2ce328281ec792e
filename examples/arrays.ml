(* Indexing, matrices, and a copy that shares nothing with its original. *)

let digits row = row |> Array.to_list |> List.map string_of_int |> String.concat ""
let cells matrix = digits (Array.concat (Array.to_list matrix))

let fibonacci n =
  let table = Array.make (n + 2) 1 in
  table.(0) <- 0;
  for i = 2 to n do
    table.(i) <- table.(i - 1) + table.(i - 2)
  done;
  table.(n)

let () =
  let b = [| 1; 2; 3 |] in
  Printf.printf "b[1] = %d\n" b.(1);
  let matrix = Array.init 3 (fun row -> Array.map (( + ) (3 * row)) b) in
  Printf.printf "matrix = %s\n" (cells matrix);
  Printf.printf "matrix[2] = %s\n" (digits matrix.(2));
  let copy = Array.map Array.copy matrix in
  matrix.(0).(0) <- -1;
  Printf.printf "matrix = %s\ncm = %s\n" (cells matrix) (cells copy);
  Printf.printf "%d\n" (fibonacci 10)

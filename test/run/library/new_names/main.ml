(* Names that the library has gained, or has got back, leave a program's own meanings alone. *)
let take n _ = n
let create = "mine"

module Opened = struct
  open List
  open String

  let () = Printf.printf "%d %s\n" (take 7 [ 1 ]) create
end

module Included = struct
  let drop = "own drop"

  include List
end

let () = Printf.printf "%s %d\n" Included.drop (List.length (Included.take 1 [ 1; 2 ]))
let () = Printf.printf "%d %d\n" List.(take 3 []) Array.(compare 2 1)

(* These are the files beside this one. *)
let () = Digest.(print_endline MD5.name)
let () = print_endline Pair.name

(* OCaml's Unix has a stdout and a read of its own, with which this has errors. *)
let read () = "own read"

open Unix

let () =
  print_endline (read ());
  flush stdout

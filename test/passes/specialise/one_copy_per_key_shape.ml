let rec member x = function [] -> false | y :: rest -> x = y || member x rest
let rec length = function [] -> 0 | _ :: rest -> 1 + length rest
let () = if member 1 [ 2 ] && member "a" [ "b" ] then exit (length [ 1 ] + length [ "a" ])

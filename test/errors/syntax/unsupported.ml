class counter = object end
let a = object method m = 1 end
let b o = o#m
let c = new counter
type d = < m : int >
type _ e = Int : int e
module rec A : sig end = struct end
external f : int -> int = "f"
let%lwt g = 1
let h = [%sexp 1]
let i a = a.{0}
let j f = try f () with effect Yield, k -> ()
#require "str"
#load "unix.cma"
#show List

(* A small Lisp that reads its program with Scanf. *)
type value = Nil | Int of int | Sym of string | Pair of cell | Prim of (value list -> value) | Closure of { params : value; body : value; env : env }
and cell = { mutable car : value; mutable cdr : value }
and env = (string, value) Hashtbl.t list
exception Error of string
let error fmt = Printf.ksprintf (fun s -> raise (Error s)) fmt
let cons car cdr = Pair { car; cdr }
let rec items = function Pair { car; cdr } -> car :: items cdr | _ -> []
let rec out oc = function
  | Int n -> Printf.fprintf oc "%d" n | Sym s -> output_string oc s
  | Prim _ | Closure _ -> output_string oc "#<procedure>"
  | Nil | Pair _ as l -> Printf.fprintf oc "(%t)" (fun oc -> List.iteri (fun i -> Printf.fprintf oc "%s%a" (if i > 0 then " " else "") out) (items l))
let rec read () = match Scanf.scanf " %0c" Fun.id with
  | '(' -> Scanf.scanf "(" (); tail ()
  | '\'' -> Scanf.scanf "'" (); cons (Sym "quote") (cons (read ()) Nil)
  | _ -> Scanf.scanf "%[^() \n]" (fun w -> try Int (int_of_string w) with Failure _ -> Sym w)
and tail () = if Scanf.scanf " %0c" (( = ) ')') then Scanf.scanf ")" Nil else let x = read () in cons x (tail ())
let rec eval env = function
  | Sym s -> (match List.find_map (Fun.flip Hashtbl.find_opt s) env with Some v -> v | None -> error "unbound %s" s)
  | Pair _ as e -> begin match items e with
      | [ Sym "quote"; x ] -> x
      | [ Sym "if"; c; a; b ] -> eval env (if eval env c != Nil then a else b)
      | [ Sym "lambda"; params; body ] -> Closure { params; body; env }
      | [ Sym "define"; Sym s as name; x ] -> Hashtbl.replace (List.hd env) s (eval env x); name
      | all -> match List.map (eval env) all with
        | Prim f :: args -> f args
        | Closure c :: args ->
          let frame = Hashtbl.create 4 in
          List.iter2 (fun[@warning "-8"] (Sym p) -> Hashtbl.add frame p) (items c.params) args; eval (frame :: c.env) c.body
        | _ -> error "not a procedure" end
  | v -> v
let arith op = Prim (function [ Int a; Int b ] -> op a b | l -> error "%d bad operands" (List.length l))
let globals = Hashtbl.of_seq @@ List.to_seq [
    "+", arith (fun a b -> Int (a + b)); "*", arith (fun a b -> Int (a * b)); "<", arith (fun a b -> if a < b then Sym "t" else Nil);
    "cons", Prim (function [ a; b ] -> cons a b | _ -> error "cons") ]
let () = try while true do
      try Printf.printf "%a\n" out (eval [ globals ] (read ())) with Error m | Invalid_argument m -> Printf.printf "error: %s\n" m
    done with End_of_file -> ()

(* Parser combinators in continuation-passing style, behind binding operators. *)
module Parser : sig
  type +'a t
  val return : 'a -> 'a t
  val ( let* ) : 'a t -> ('a -> 'b t) -> 'b t
  val ( let+ ) : 'a t -> ('a -> 'b) -> 'b t
  val ( and+ ) : 'a t -> 'b t -> ('a * 'b) t
  val ( <|> ) : 'a t -> 'a t -> 'a t
  val satisfy : (char -> bool) -> char t
  val fix : ('a t -> 'a t) -> 'a t
  val run : 'a t -> string -> ('a, [> `Stuck of int ]) result
end = struct
  type 'a t = { run : 'r. string -> int -> ok:('a -> int -> 'r) -> fail:(int -> 'r) -> 'r }
  let return x = { run = fun _ i ~ok ~fail:_ -> ok x i }
  let ( let* ) p f = { run = fun s i ~ok ~fail -> p.run s i ~fail ~ok:(fun x j -> (f x).run s j ~ok ~fail) }
  let ( let+ ) p f = let* x = p in return (f x)
  let ( and+ ) p q = let* x = p in let+ y = q in x, y
  let ( <|> ) p q = { run = fun s i ~ok ~fail -> p.run s i ~ok ~fail:(fun j -> q.run s i ~ok ~fail:(fun k -> fail (max j k))) }
  let satisfy f = { run = fun s i ~ok ~fail -> if i < String.length s && f s.[i] then ok s.[i] (i + 1) else fail i }
  let fix f = let rec p = lazy (f r) and r = { run = fun s i ~ok ~fail -> (Lazy.force p).run s i ~ok ~fail } in r
  let run p s = p.run s 0 ~fail:(fun i -> Error (`Stuck i)) ~ok:(fun x i -> if i = String.length s then Ok x else Error (`Stuck i))
end
open Parser
let ( *> ) p q = let+ _ = p and+ y = q in y
let ( <* ) p q = let+ x = p and+ _ = q in x
let ( <$ ) x p = p *> return x
let char c = satisfy (Char.equal c)
let many p = fix (fun m -> (let+ x = p and+ xs = m in x :: xs) <|> return [])
let chain p op = let+ x = p and+ r = many (let+ f = op and+ y = p in fun x -> f x y) in List.fold_left ( |> ) x r
let digit = let+ c = satisfy (function '0' .. '9' -> true | _ -> false) in int_of_char c - 48
let number = let+ d = digit and+ ds = many digit in List.fold_left (fun a d -> 10 * a + d) d ds
let expr = fix @@ fun expr ->
  let atom = number <|> (char '(' *> expr <* char ')') in
  chain (chain atom ((( * ) <$ char '*') <|> (( / ) <$ char '/'))) ((( + ) <$ char '+') <|> (( - ) <$ char '-'))
let () = [ "1+2*3"; "(10-4)/2-1"; "2*(3"; ""; "1/0" ] |> List.iter begin fun s ->
  match run expr s with
  | Ok n -> Printf.printf "%-12s= %d\n" s n
  | Error `Stuck i -> Printf.printf "%-12Sstuck at %d\n" s i
  | exception Division_by_zero -> print_endline "undefined"
end

(* A compiler from a small imperative language to stack code, and the loop that runs it. *)
type expr = Num of int | Get of string | Bin of char * expr * expr | Load of expr

type stmt =
  | Set of string * expr
  | Store of expr * expr
  | While of expr * stmt list
  | If of expr * stmt list * stmt list

type instr = Push of int | Fetch of int | Put of int | Op of char | Peek | Poke | Jump of int | Branch of int | Halt

let slots : (string, int) Hashtbl.t = Hashtbl.create 8

let slot name =
  match Hashtbl.find_opt slots name with
  | Some i -> i
  | None ->
    let i = Hashtbl.length slots in
    Hashtbl.add slots name i;
    i

let rec expr = function
  | Num n -> [ Push n ]
  | Get x -> [ Fetch (slot x) ]
  | Bin (op, a, b) -> expr a @ expr b @ [ Op op ]
  | Load a -> expr a @ [ Peek ]

let rec stmt = function
  | Set (x, e) -> expr e @ [ Put (slot x) ]
  | Store (a, e) -> expr a @ expr e @ [ Poke ]
  | While (c, body) ->
    let c = expr c and body = block body in
    c @ [ Branch (List.length body + 1) ] @ body @ [ Jump (-(List.length c + List.length body + 2)) ]
  | If (c, yes, no) ->
    let yes = block yes and no = block no in
    expr c @ [ Branch (List.length yes + 1) ] @ yes @ [ Jump (List.length no) ] @ no

and block stmts = List.concat_map stmt stmts

type machine = { code : instr array; vars : int array; memory : int array; stack : int array; mutable sp : int; mutable pc : int }

exception Halted

let push m v =
  m.stack.(m.sp) <- v;
  m.sp <- m.sp + 1

let pop m =
  m.sp <- m.sp - 1;
  m.stack.(m.sp)

let step m =
  let instr = m.code.(m.pc) in
  m.pc <- m.pc + 1;
  match instr with
  | Push n -> push m n
  | Fetch i -> push m m.vars.(i)
  | Put i -> m.vars.(i) <- pop m
  | Op op ->
    let b = pop m in
    let a = pop m in
    push m
      (match op with
       | '+' -> a + b
       | '-' -> a - b
       | '*' -> a * b
       | '<' -> if a < b then 1 else 0
       | '=' -> if a = b then 1 else 0
       | _ -> invalid_arg "operator")
  | Peek -> push m m.memory.(pop m)
  | Poke ->
    let v = pop m in
    m.memory.(pop m) <- v
  | Jump d -> m.pc <- m.pc + d
  | Branch d -> if pop m = 0 then m.pc <- m.pc + d
  | Halt -> raise Halted

let sieve n =
  let next x by = Set (x, Bin ('+', Get x, by)) in
  [ Set ("i", Num 2);
    While (Bin ('<', Get "i", Num n),
           [ If (Bin ('=', Load (Get "i"), Num 0),
                 [ next "count" (Num 1);
                   Set ("j", Bin ('*', Get "i", Get "i"));
                   While (Bin ('<', Get "j", Num n), [ Store (Get "j", Num 1); next "j" (Get "i") ]) ],
                 []);
             next "i" (Num 1) ]) ]

let () =
  for round = 1 to 20 do
    let n = 100_000 + round in
    let code = Array.of_list (block (sieve n) @ [ Halt ]) in
    let m = { code; vars = Array.make 8 0; memory = Array.make n 0; stack = Array.make 64 0; sp = 0; pc = 0 } in
    (try while true do step m done with Halted -> ());
    if round mod 10 = 0 then Printf.printf "%d primes below %d\n" m.vars.(slot "count") n
  done

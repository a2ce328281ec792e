(* Automata in the formats of ocamllex and ocamlyacc, written out by hand. *)

let table numbers =
  let b = Buffer.create 16 in
  List.iter (Buffer.add_int16_le b) numbers;
  Buffer.contents b

(* Gives each state a row of its own, of [width] cells, with what [pick] finds in its moves. *)
let cells width rows pick =
  List.concat (List.mapi (fun state row -> List.init width (fun c -> pick state c (List.assoc_opt c row))) rows)

type token = Plus | Semi | Eof | Number of int

(* digit+ ('.' digit+ as fraction)? | '+' | ';' | ' ' | eof. The moves are (state, program). *)
let lexer =
  let digits target = List.init 10 (fun d -> (48 + d, (target, 0))) in
  let rows =
    [ digits 1 @ [ (43, (4, 0)); (59, (5, 0)); (32, (6, 0)); (256, (7, 0)) ]; (46, (2, 1)) :: digits 1; digits 3; digits 3 ]
  in
  let bases = [ 0; 257; 514; 771 ] and check = table (cells 257 rows (fun state _ move -> if move = None then -1 else state)) in
  let moves part = table (cells 257 rows (fun _ _ move -> Option.fold move ~none:0 ~some:part)) in
  { Lexing.lex_base = table (bases @ [ -2; -3; -4; -5 ]); lex_backtrk = table [ -1; 0; -1; 0 ];
    lex_default = table [ -1; -1; -1; -1 ]; lex_trans = moves fst; lex_check = check;
    lex_base_code = table (bases @ [ 0; 0; 0; 0 ]); lex_backtrk_code = table [ 0; 4; 0; 7 ];
    lex_default_code = table [ 0; 0; 0; 0 ]; lex_trans_code = moves snd; lex_check_code = check;
    lex_code = "\255" ^ "\001\255\255" ^ "\000\255\255" ^ "\000\001\255" }

let rec token engine (b : Lexing.lexbuf) =
  b.lex_mem <- [| -1; -1 |];
  let rec from state =
    match engine lexer state b with
    | 0 ->
      Option.iter (Printf.printf "(fraction %s)") (Lexing.sub_lexeme_opt b b.lex_mem.(0) b.lex_curr_pos);
      Number (truncate (float_of_string (Lexing.lexeme b)))
    | 1 -> Plus
    | 2 -> Semi
    | 3 -> token engine b
    | 4 -> Eof
    | state -> b.refill_buff b; from state
  in
  from 0

(* 1 all: lines EOF    2 lines: (nothing)    3 | lines sum SEMI    4 | lines error SEMI
   5 sum: NUMBER       6 | sum PLUS NUMBER   7 the entry point: 1 all *)
let parser =
  let width = 260 and error = 256 and plus = 257 and semi = 258 and number = 259 in
  let rows = [ []; [ (1, 1) ]; [ (0, 4); (error, 5); (number, 6) ]; [ (semi, 8) ]; [ (semi, 9); (plus, 10) ]; [ (number, 11) ] ] in
  let shifts = List.map (( * ) width) [ 1; 0; 0; 2; 0; 3; 0; 4; 0; 0; 5; 0 ] in
  let value stack n : int = Parsing.peek_val stack n in
  let report name = Printf.printf "%s@%d-%d " name (Parsing.symbol_start ()) (Parsing.symbol_end ()) in
  let actions =
    [| (fun _ -> assert false); (fun stack -> report "all"; value stack 1); (fun _ -> report "nothing"; 0);
       (fun stack -> Printf.printf "line@%d-%d " (Parsing.rhs_start 2) (Parsing.rhs_end 2); value stack 2 + value stack 1);
       (fun stack -> print_string "skipped "; value stack 2);
       (fun stack -> if value stack 0 = 13 then raise Parsing.Parse_error else value stack 0);
       (fun stack -> value stack 2 + value stack 0); (fun stack -> raise (Parsing.YYexit (Obj.repr (value stack 0)))) |]
  in
  { Parsing.actions = Array.map (fun action stack -> Obj.repr (action stack)) actions;
    transl_const = [| plus; semi; 0 |]; transl_block = [| number |];
    lhs = table [ 0; 1; 2; 2; 2; 3; 3; 0 ]; len = table [ 0; 2; 0; 3; 3; 1; 3; 2 ];
    defred = table [ 0; 2; 7; 0; 1; 0; 5; 0; 4; 3; 0; 6 ]; dgoto = table [ 0; 2; 3; 7 ];
    sindex = table shifts; rindex = table (List.map (fun _ -> 0) shifts); gindex = table [ 0; 0; 0; 0 ];
    tablesize = (6 * width) - 1; table = table (cells width rows (fun _ _ -> Option.value ~default:0));
    check = table (cells width rows (fun _ c target -> if target = None then -1 else c));
    error_function = Printf.printf "[%s] "; names_const = ""; names_block = "" }

let parse engine lexbuf =
  match Parsing.yyparse parser 1 (token engine) lexbuf with
  | total -> Printf.printf "= %d\n" total
  | exception Failure message -> print_endline message
  | exception Parsing.Parse_error -> Printf.printf "gave up at the end: %b\n" (Parsing.is_current_lookahead Eof)

(* A reader that gives one byte at a time, so that every state asks for more. *)
let trickle text =
  let next = Seq.to_dispenser (String.to_seq text) in
  Lexing.from_function (fun b _ -> match next () with Some c -> Bytes.set b 0 c; 1 | None -> 0)

let () =
  List.iter (fun text -> parse Lexing.engine (Lexing.from_string text)) [ " 1 + 2; 30;"; ""; "1 + + 2 2; 4;"; "13; 5;"; "1 +"; "1.;" ];
  List.iter (fun text -> parse Lexing.new_engine (trickle text)) [ "1.25 + 2;"; String.make 3000 '0' ^ "7.5;" ]

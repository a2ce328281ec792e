{ open Parser }

let letter = ['a'-'z' 'A'-'Z' '_']
let digit = ['0'-'9']

rule token = parse
  | [' ' '\t']+ | "//" [^ '\n']* { token lexbuf }
  | '\n' { Lexing.new_line lexbuf; token lexbuf }
  | "/*" { comment lexbuf }
  | "function" { FUNCTION }
  | "var" { VAR }
  | "if" { IF }
  | "else" { ELSE }
  | "while" { WHILE }
  | "return" { RETURN }
  | letter (letter | digit)* as name { NAME name }
  | digit+ as n { NUMBER (int_of_string n) }
  | '"' ([^ '"' '\n']* as s) '"' { TEXT s }
  | '+' { PLUS }
  | '-' { MINUS }
  | '*' { STAR }
  | '/' { SLASH }
  | '<' { LESS }
  | "==" { EQUAL }
  | "&&" { AND }
  | "||" { OR }
  | '=' { GETS }
  | '(' { LPAREN }
  | ')' { RPAREN }
  | '[' { LBRACKET }
  | ']' { RBRACKET }
  | '{' { LBRACE }
  | '}' { RBRACE }
  | ',' { COMMA }
  | ';' { SEMI }
  | eof { EOF }

and comment = parse
  | "*/" { token lexbuf }
  | '\n' { Lexing.new_line lexbuf; comment lexbuf }
  | _ { comment lexbuf }

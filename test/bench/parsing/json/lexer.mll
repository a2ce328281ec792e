{ open Parser }

let digits = ['0'-'9']+

rule token = parse
  | [' ' '\t']+ { token lexbuf }
  | '\n' { Lexing.new_line lexbuf; token lexbuf }
  | '-'? digits as n { INT (int_of_string n) }
  | '-'? digits '.' digits (['e' 'E'] ['+' '-']? digits)? as x { FLOAT (float_of_string x) }
  | "null" { NULL }
  | "true" { BOOL true }
  | "false" { BOOL false }
  | '"' { STRING (text (Buffer.create 16) lexbuf) }
  | '{' { LBRACE }
  | '}' { RBRACE }
  | '[' { LBRACKET }
  | ']' { RBRACKET }
  | ':' { COLON }
  | ',' { COMMA }
  | eof { EOF }

and text buffer = parse
  | '"' { Buffer.contents buffer }
  | "\\n" { Buffer.add_char buffer '\n'; text buffer lexbuf }
  | '\\' (_ as c) { Buffer.add_char buffer c; text buffer lexbuf }
  | [^ '"' '\\']+ as s { Buffer.add_string buffer s; text buffer lexbuf }

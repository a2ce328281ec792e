%{ open Syntax %}

%token <int> INT
%token <float> FLOAT
%token <bool> BOOL
%token <string> STRING
%token NULL LBRACE RBRACE LBRACKET RBRACKET COLON COMMA EOF

%start <Syntax.t> file

%%

file: v = value EOF { v }

value:
  | NULL { Null }
  | b = BOOL { Bool b }
  | n = INT { Int n }
  | x = FLOAT { Float x }
  | s = STRING { String s }
  | LBRACKET items = separated_list(COMMA, value) RBRACKET { Array items }
  | LBRACE members = separated_list(COMMA, separated_pair(STRING, COLON, value)) RBRACE { Object members }

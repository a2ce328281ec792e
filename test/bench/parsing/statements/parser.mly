%{ open Syntax %}

%token <int> NUMBER
%token <string> NAME TEXT
%token FUNCTION VAR IF ELSE WHILE RETURN EOF
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" LESS "<" EQUAL "==" AND "&&" OR "||" GETS "="
%token LPAREN "(" RPAREN ")" LBRACKET "[" RBRACKET "]" LBRACE "{" RBRACE "}" COMMA "," SEMI ";"

%nonassoc THEN
%nonassoc ELSE
%left "||"
%left "&&"
%nonassoc "<" "=="
%left "+" "-"
%left "*" "/"
%nonassoc NEGATE
%nonassoc "["

%start <Syntax.definition list> file

%%

file: all = definition* EOF { all }

definition:
  | FUNCTION name = NAME "(" params = separated_list(",", NAME) ")" body = block { { name; params; body; span = $loc } }

block: "{" body = statement* "}" { body }

statement:
  | VAR x = NAME "=" e = expr ";" { Declare (x, e) }
  | place = expr "=" e = expr ";" { Assign (place, e) }
  | IF "(" test = expr ")" yes = statement %prec THEN { If (test, yes, None) }
  | IF "(" test = expr ")" yes = statement ELSE no = statement { If (test, yes, Some no) }
  | WHILE "(" test = expr ")" body = statement { While (test, body) }
  | RETURN e = expr? ";" { Return e }
  | e = expr ";" { Do e }
  | body = block { Block body }

expr:
  | n = NUMBER { Number n }
  | s = TEXT { Text s }
  | x = NAME { Name (x, $startpos) }
  | "(" e = expr ")" { e }
  | "-" e = expr %prec NEGATE { Negate e }
  | a = expr op = operator b = expr { Binary (op, a, b) }
  | f = NAME "(" args = separated_list(",", expr) ")" { Call (f, args) }
  | a = expr "[" i = expr "]" { Index (a, i) }

%inline operator:
  | "+" { Add } | "-" { Subtract } | "*" { Multiply } | "/" { Divide }
  | "<" { Less } | "==" { Equal } | "&&" { And } | "||" { Or }

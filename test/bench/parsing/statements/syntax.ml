type operator = Add | Subtract | Multiply | Divide | Less | Equal | And | Or

type expr =
  | Number of int
  | Text of string
  | Name of string * Lexing.position
  | Negate of expr
  | Binary of operator * expr * expr
  | Call of string * expr list
  | Index of expr * expr

type statement =
  | Declare of string * expr
  | Assign of expr * expr
  | If of expr * statement * statement option
  | While of expr * statement
  | Return of expr option
  | Do of expr
  | Block of statement list

type definition = { name : string; params : string list; body : statement list; span : Lexing.position * Lexing.position }

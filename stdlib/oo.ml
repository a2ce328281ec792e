(* An object starts with its table and its number, and a table with the function that copies. *)
type table = { copier : 'a. 'a -> 'a }

external table : < .. > -> table = "%field0"
external id : < .. > -> int = "%field1"

let copy o = (table o).copier o

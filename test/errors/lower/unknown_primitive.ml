external unused : int -> int = "%never_needed"
external triple : int -> int = "%tripleint"

let () = print_int (triple 1)

type 'a t = 'a lazy_t

exception Undefined = Internal_lazy.Undefined

external force : 'a t -> 'a = "%lazy.force"
external from_fun : (unit -> 'a) -> 'a t = "%lazy.make"
external from_val : 'a -> 'a t = "%lazy.of_value"

let is_val = Internal_lazy.is_forced
let force_val = Internal_lazy.force_unguarded
let map f l = lazy (f (force l))
let map_val f l = if is_val l then from_val (f (force l)) else map f l
let lazy_from_fun = from_fun
let lazy_from_val = from_val
let lazy_is_val = is_val

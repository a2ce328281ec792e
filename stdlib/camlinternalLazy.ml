type 'a t = 'a lazy_t

exception Undefined = Lazy.Undefined

let force_lazy_block = Lazy.force
let force_gen ~only_val l = if only_val then Lazy.force_val l else Lazy.force l

let size (v : [< `Small | `Large ]) = match v with `Small -> 1 | _ -> 2
let n = size (`Large : [ `Large ])

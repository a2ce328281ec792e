let unknown = ref []
let cache = ref None
type later = Later
let () = cache := Some Later
let both f = f ~x:1 ~y:2 + f ~y:2 ~x:1
let rec delayed = lazy total and total = 42
let probe f loud = match f () with None | exception Exit when loud -> 0 | _ -> 1
let settle v = ignore (match v with `Yes -> 1 | `No -> 0); (v : [ `Yes ])
let narrowed : 'a. 'a -> [> `A ] -> int = fun _ (`A : [ `A ]) -> 0
module type Api = sig val first : 'a. 'a * 'b -> 'a end
module Events : sig type t = private .. end = struct type t = .. end
type Events.t += Forged
module type Cell = sig type t val content : t end
let content (module C : Cell with type t = 'v) = C.content
module A = struct type t = { x : int } end
module B = struct type t = { x : int } end
let other (r : B.t) = r.A.x

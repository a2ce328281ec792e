type t = A
let pair = (1, 2)
let half = 0.5
let some = Some 1
let guarded = function n when n > 0 -> n
let labelled ~x = x
let size = List.length []
let joined = "a" ^ "b"
let count = list_lenght []
let rec ones = 1 :: ones
let annotated (x : float) = x
let () = for i = 1 to 2 do () done

external gettimeofday : unit -> float = "_pml_time_of_day" [@@noalloc]
external sleepf : float -> unit = "_pml_sleep"

let time () = floor (gettimeofday ())
let sleep seconds = sleepf (float_of_int seconds)

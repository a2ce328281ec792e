let a = Dynlink.loadfile "plugin.cmxs"
let b = Gc.Memprof.stop ()
let c = String.lowercase "A"
let d = Stream.of_list [ 1 ]
open Core
let e = whatever_core_has

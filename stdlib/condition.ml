type t

external create : unit -> t = "_pml_condition_create"
external wait : t -> Mutex.t -> unit = "_pml_condition_wait"
external signal : t -> unit = "_pml_condition_signal" [@@noalloc]
external broadcast : t -> unit = "_pml_condition_broadcast" [@@noalloc]

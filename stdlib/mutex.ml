type t

external create : unit -> t = "_pml_mutex_create"
external lock : t -> unit = "_pml_mutex_lock"
external try_lock : t -> bool = "_pml_mutex_try_lock" [@@noalloc]
external unlock : t -> unit = "_pml_mutex_unlock"

let protect m f =
  lock m;
  match f () with
  | result ->
    unlock m;
    result
  | exception e ->
    unlock m;
    raise e

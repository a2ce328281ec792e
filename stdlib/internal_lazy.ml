exception Undefined

(* A lazy value's second field is its thunk until it is forced, and its value afterwards. *)
type 'a box = { mutable state : int; mutable contents : 'a }

external before : 'a lazy_t -> (unit -> 'a) box = "%identity"
external after : 'a lazy_t -> 'a box = "%identity"

let forced = 0
let pending = 1
let running = 2

(* One that came from Marshal or Obj.magic may be its bare content, as a forced one can be in OCaml. *)
external is_immediate : 'a lazy_t -> bool = "%is_imm"
external tag : 'a lazy_t -> int = "%tag"
external bare : 'a lazy_t -> 'a = "%identity"

let is_bare l = is_immediate l || tag l <> 246
let is_forced l = is_bare l || (before l).state = forced
let undefined () = raise Undefined

(* Drops the thunk while it runs, so that what it captured can be collected meanwhile. *)
let[@inline] run l =
  let box = before l in
  let thunk = box.contents in
  box.state <- running;
  box.contents <- undefined;
  let value = thunk () in
  (after l).contents <- value;
  box.state <- forced;
  value

let force_unguarded l =
  if is_bare l then bare l
  else
    let state = (before l).state in
    if state = pending then run l else if state = forced then (after l).contents else raise Undefined

let[@inline never] force l =
  let box = before l in
  if box.state <> pending then force_unguarded l
  else
    try run l
    with e ->
      box.contents <- (fun () -> raise e);
      box.state <- pending;
      raise e

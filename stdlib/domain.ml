type id = int

external start : (unit -> unit) -> Internal_locals.locals -> id = "_pml_domain_spawn"
external outlast_threads : unit -> unit = "_pml_domain_outlast_threads"
external self : unit -> id = "_pml_domain_self" [@@noalloc]
external self_index : unit -> int = "_pml_domain_index" [@@noalloc]
external cpu_relax : unit -> unit = "_pml_domain_relax" [@@noalloc]
external recommended_domain_count : unit -> int = "_pml_domain_cores" [@@noalloc]

let is_main_domain () = self () = 0

module DLS = struct
  type 'a key = 'a Internal_locals.key

  let get = Internal_locals.get
  let set = Internal_locals.set

  let new_key ?split_from_parent initial =
    let key = Internal_locals.key initial in
    Option.iter (Internal_locals.bequeath key) split_from_parent;
    key
end

let exit_actions : (unit -> unit) list DLS.key = Internal_locals.key (fun () -> [])

let at_exit action =
  if is_main_domain () then Stdlib.at_exit action
  else DLS.set exit_actions (action :: DLS.get exit_actions)

(* Runs a domain's exit actions. The first exception takes the place of a result. *)
let rec wind_up outcome =
  match DLS.get exit_actions with
  | [] -> outcome
  | action :: earlier -> (
    DLS.set exit_actions earlier;
    match action () with
    | () -> wind_up outcome
    | exception e -> wind_up (match outcome with Ok _ -> Error e | Error _ -> outcome))

(* What to call before the first spawn, latest first; None once that has happened. *)
let preparations : (unit -> unit) list option ref = ref (Some [])

let before_first_spawn action =
  match !preparations with
  | Some earlier -> preparations := Some (action :: earlier)
  | None -> invalid_arg "first domain already spawned"

let prepare () =
  match !preparations with
  | Some actions ->
    preparations := None;
    List.iter (fun action -> action ()) (List.rev actions)
  | None -> ()

type 'a ending = {
  lock : Mutex.t;
  ended : Condition.t;
  mutable outcome : ('a, exn) result option;
}

type 'a t = { id : id; ending : 'a ending }

let get_id domain = domain.id

let spawn f =
  prepare ();
  let ending = { lock = Mutex.create (); ended = Condition.create (); outcome = None } in
  let run () =
    let outcome = Some (wind_up (match f () with x -> Ok x | exception e -> Error e)) in
    outlast_threads ();
    Mutex.lock ending.lock;
    ending.outcome <- outcome;
    Mutex.unlock ending.lock;
    Condition.broadcast ending.ended
  in
  { id = start run (Internal_locals.for_child ()); ending }

let join { ending; _ } =
  let rec wait () =
    match ending.outcome with
    | Some outcome -> outcome
    | None ->
      Condition.wait ending.ended ending.lock;
      wait ()
  in
  match Mutex.protect ending.lock wait with Ok x -> x | Error e -> raise e

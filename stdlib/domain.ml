type id = int

(* A domain's variables, by key. Each slot has the type of its own key, which no array type can
   say, so slots are cast on the way in and out. *)
type slot
type locals = slot option array

external to_slot : 'a option -> slot option = "%identity"
external of_slot : slot option -> 'a option = "%identity"
external locals : unit -> locals = "_pml_domain_locals" [@@noalloc]
external set_locals : locals -> unit = "_pml_domain_set_locals" [@@noalloc]
external start : (unit -> unit) -> locals -> id = "_pml_domain_spawn"
external self : unit -> id = "_pml_domain_self" [@@noalloc]
external cpu_relax : unit -> unit = "_pml_domain_relax" [@@noalloc]
external recommended_domain_count : unit -> int = "_pml_domain_cores" [@@noalloc]

let is_main_domain () = self () = 0

let rec push list x =
  let seen = Atomic.get list in
  if not (Atomic.compare_and_set list seen (x :: seen)) then push list x

module DLS = struct
  type 'a key = { index : int; initial : unit -> 'a }

  let key_count = Atomic.make 0

  (* For each key that is inherited, a function that adds its value to a child's variables. *)
  let bequests : (locals -> locals) list Atomic.t = Atomic.make []

  let with_value (slots : locals) key value =
    let missing = key.index + 1 - Array.length slots in
    let slots =
      if missing > 0 then Array.append slots (Array.make (missing + key.index) None) else slots
    in
    slots.(key.index) <- to_slot (Some value);
    slots

  let set key value = set_locals (with_value (locals ()) key value)

  let[@inline never] initialise key =
    let value = key.initial () in
    set key value;
    value

  let get (key : 'a key) : 'a =
    let slots = locals () in
    match if key.index < Array.length slots then of_slot slots.(key.index) else None with
    | Some value -> value
    | None -> initialise key

  let private_key initial = { index = Atomic.fetch_and_add key_count 1; initial }

  let new_key ?split_from_parent initial =
    let key = private_key initial in
    (match split_from_parent with
     | Some split -> push bequests (fun child -> with_value child key (split (get key)))
     | None -> ());
    key

  let for_child () = List.fold_left (fun child bequeath -> bequeath child) [||] (Atomic.get bequests)
end

let exit_actions : (unit -> unit) list DLS.key = DLS.private_key (fun () -> [])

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
    Mutex.lock ending.lock;
    ending.outcome <- outcome;
    Mutex.unlock ending.lock;
    Condition.broadcast ending.ended
  in
  { id = start run (DLS.for_child ()); ending }

let join { ending; _ } =
  let rec wait () =
    match ending.outcome with
    | Some outcome -> outcome
    | None ->
      Condition.wait ending.ended ending.lock;
      wait ()
  in
  match Mutex.protect ending.lock wait with Ok x -> x | Error e -> raise e

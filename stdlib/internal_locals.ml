(* The variables of a domain are an array, by key. Each slot has the type of its own key, which no
   array type can say, so slots are cast on the way in and out.

   The threads of a domain share the array, and one may take over from another at any allocation.
   So nothing that was read before an allocation is relied on after it. *)

type slot
type locals = slot option array
type 'a key = { index : int; initial : unit -> 'a }

external to_slot : 'a option -> slot option = "%identity"
external of_slot : slot option -> 'a option = "%identity"
external locals : shared:bool -> locals = "_pml_domain_locals" [@@noalloc]

external replace : shared:bool -> seen:locals -> locals -> unit = "_pml_domain_replace_locals"
[@@noalloc] [@@identity]

let key_count = Atomic.make 0
let key initial = { index = Atomic.fetch_and_add key_count 1; initial }

let with_room_for key (slots : locals) =
  if key.index < Array.length slots then slots
  else Array.append slots (Array.make (key.index + 1) None)

(* The current array, once it is long enough. *)
let rec slots_for ~shared key =
  let seen = locals ~shared in
  if key.index < Array.length seen then seen
  else begin
    replace ~shared ~seen (with_room_for key seen);
    slots_for ~shared key
  end

let store ~shared key value =
  let slot = to_slot (Some value) in
  (slots_for ~shared key).(key.index) <- slot

(* If two threads both compute a first value, the one that is stored first stays. *)
let[@inline never] initialise ~shared key =
  let value = key.initial () in
  let slot = to_slot (Some value) in
  let slots = slots_for ~shared key in
  match of_slot slots.(key.index) with
  | Some earlier -> earlier
  | None ->
    slots.(key.index) <- slot;
    value

let find ~shared (key : 'a key) : 'a =
  let slots = locals ~shared in
  match if key.index < Array.length slots then of_slot slots.(key.index) else None with
  | Some value -> value
  | None -> initialise ~shared key

let get key = find ~shared:true key
let set key value = store ~shared:true key value
let get_own key = find ~shared:false key
let set_own key value = store ~shared:false key value

(* For each key that is inherited, a function that adds its value to a child's variables. *)
let bequests : (locals -> locals) list Atomic.t = Atomic.make []

let bequeath key split =
  let add_to child =
    let slots = with_room_for key child in
    slots.(key.index) <- to_slot (Some (split (get key)));
    slots
  in
  let rec push () =
    let seen = Atomic.get bequests in
    if not (Atomic.compare_and_set bequests seen (add_to :: seen)) then push ()
  in
  push ()

let for_child () = List.fold_left (fun child add_to -> add_to child) [||] (Atomic.get bequests)

(* A sync flattens its event into alternatives. Under one lock, it takes the first that has a partner
   waiting; failing that it leaves an offer for each, and sleeps until a partner takes one. The
   others are then stale, and are dropped as their queues are next used. *)

(* One sync that is waiting. *)
type waiter = { mutable chosen : int option; woken : Condition.t }

(* Its alternative of that number, and the value that is on offer or the place for one. *)
type 'a offer = { waiter : waiter; alternative : int; item : 'a }

type 'a channel = { senders : 'a offer Queue.t; receivers : 'a option ref offer Queue.t }

type 'a alternative = {
  attempt : unit -> bool;  (* does the communication if a partner is waiting *)
  enlist : waiter -> int -> unit;
  result : unit -> 'a;
}

type 'a event =
  | Basic of (unit -> 'a alternative)
  | Choice of 'a event list
  | Abortable of 'a event * (unit -> unit)
  | Guarded of (unit -> 'a event)

let lock = Mutex.create ()
let new_channel () = { senders = Queue.create (); receivers = Queue.create () }
let is_stale offer = offer.waiter.chosen <> None

let rec drop_stale offers =
  match Queue.peek_opt offers with
  | Some offer when is_stale offer ->
    ignore (Queue.take offers);
    drop_stale offers
  | _ -> ()

(* Takes the oldest offer, if there is one, and hands its item to [exchange]. *)
let meet offers exchange =
  drop_stale offers;
  match Queue.take_opt offers with
  | None -> false
  | Some { waiter; alternative; item } ->
    exchange item;
    waiter.chosen <- Some alternative;
    Condition.signal waiter.woken;
    true

(* Stale offers behind a live one would pile up, so the queue is sifted whenever its length reaches
   a power of two. *)
let add_offer offers item waiter alternative =
  let length = Queue.length offers in
  if length land (length - 1) = 0 then
    for _ = 1 to length do
      let offer = Queue.take offers in
      if not (is_stale offer) then Queue.add offer offers
    done;
  Queue.add { waiter; alternative; item } offers

let send channel value =
  let attempt () = meet channel.receivers (fun place -> place := Some value) in
  Basic (fun () -> { attempt; enlist = add_offer channel.senders value; result = Fun.id })

let receive channel =
  Basic
    (fun () ->
      let place = ref None in
      { attempt = (fun () -> meet channel.senders (fun value -> place := Some value));
        enlist = add_offer channel.receivers place;
        result = (fun () -> Option.get !place) })

let always value =
  Basic (fun () -> { attempt = (fun () -> true); enlist = (fun _ _ -> ()); result = (fun () -> value) })

let choose events = Choice events
let wrap_abort event action = Abortable (event, action)
let guard make = Guarded make

let rec wrap event f =
  match event with
  | Basic make ->
    Basic
      (fun () ->
        let { attempt; enlist; result } = make () in
        { attempt; enlist; result = (fun () -> f (result ())) })
  | Choice events -> Choice (List.map (fun event -> wrap event f) events)
  | Abortable (event, action) -> Abortable (wrap event f, action)
  | Guarded make -> Guarded (fun () -> wrap (make ()) f)

(* The alternatives of an event, and its abort actions, each with the numbers that it covers. *)
let flatten event =
  let alternatives = ref [] and count = ref 0 and aborts = ref [] in
  let rec walk = function
    | Basic make ->
      alternatives := make () :: !alternatives;
      incr count
    | Choice events -> List.iter walk events
    | Guarded make -> walk (make ())
    | Abortable (event, action) ->
      let first = !count in
      walk event;
      aborts := (first, !count, action) :: !aborts
  in
  walk event;
  (Array.of_list (List.rev !alternatives), List.rev !aborts)

(* Where the search for a partner starts varies, so that no alternative is starved. It has a
   generator of its own, which leaves the program's [Random] alone. *)
let shuffle = ref 0

let first_ready alternatives =
  let count = Array.length alternatives in
  shuffle := (!shuffle * 1103515245) + 12345;
  let start = !shuffle lsr 32 in
  let rec from i =
    if i = count then None
    else if alternatives.((start + i) mod count).attempt () then Some ((start + i) mod count)
    else from (i + 1)
  in
  from 0

let wait_for_partner alternatives =
  let waiter = { chosen = None; woken = Condition.create () } in
  Array.iteri (fun number alternative -> alternative.enlist waiter number) alternatives;
  (* If a signal's handler raises, the offers must not outlive the wait. *)
  let withdraw () = if waiter.chosen = None then waiter.chosen <- Some (-1) in
  Fun.protect ~finally:withdraw (fun () ->
      while waiter.chosen = None do
        Condition.wait waiter.woken lock
      done);
  waiter.chosen

let perform event ~otherwise =
  let alternatives, aborts = flatten event in
  let decide () = match first_ready alternatives with None -> otherwise alternatives | ready -> ready in
  let chosen = Mutex.protect lock decide in
  let covers first stop = match chosen with Some n -> first <= n && n < stop | None -> false in
  List.iter (fun (first, stop, action) -> if not (covers first stop) then action ()) aborts;
  Option.map (fun n -> alternatives.(n)) chosen

let sync event = (Option.get (perform event ~otherwise:wait_for_partner)).result ()
let select events = sync (Choice events)
let poll event = Option.map (fun chosen -> chosen.result ()) (perform event ~otherwise:(fun _ -> None))

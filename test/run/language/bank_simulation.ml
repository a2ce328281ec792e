(* A discrete-event simulation, with a pairing heap as a functor and private types. *)
module Heap (K : Map.OrderedType) : sig
  type 'a t
  val empty : 'a t
  val add : K.t -> 'a -> 'a t -> 'a t
  val pop : 'a t -> (K.t * 'a * 'a t) option
end = struct
  type 'a t = Empty | Node of { key : K.t; item : 'a; children : 'a t list }
  let empty = Empty
  let merge a b =
    match (a, b) with
    | Empty, h | h, Empty -> h
    | Node x, Node y when K.compare x.key y.key <= 0 -> Node { x with children = b :: x.children }
    | _, Node y -> Node { y with children = a :: y.children }
  let add key item = merge (Node { key; item; children = [] })
  let rec merge_all = function [] -> Empty | [ h ] -> h | a :: b :: rest -> merge (merge a b) (merge_all rest)
  let pop = function Empty -> None | Node { key; item; children } -> Some (key, item, merge_all children)
end

module Time : sig
  type t = private float
  val start : t
  val after : t -> float -> t
  val compare : t -> t -> int
end = struct
  type t = float
  let start = 0.
  let after = ( +. )
  let compare = compare
end

module Agenda = Heap (Time)

type event = Arrive of int | Leave of { teller : int }
type teller = { id : int; mutable busy : bool; mutable served : int; mutable worked : float }

let uniform = let seed = ref 42 in fun () -> seed := ((!seed * 1103515245) + 12345) land 0x7fffffff; float !seed /. 2147483648.

let () =
  let tellers = Array.init 3 (fun id -> { id; busy = false; served = 0; worked = 0. }) in
  let line = Queue.create () and waited = ref 0. in
  let serve (now : Time.t) agenda =
    match List.find_opt (fun t -> not t.busy) (Array.to_list tellers) with
    | Some t when not (Queue.is_empty line) ->
        let duration = 5. *. uniform () in
        waited := !waited +. (now :> float) -. (Queue.pop line : Time.t :> float);
        t.busy <- true;
        t.served <- t.served + 1;
        t.worked <- t.worked +. duration;
        Agenda.add (Time.after now duration) (Leave { teller = t.id }) agenda
    | _ -> agenda
  in
  let rec run last agenda =
    match Agenda.pop agenda with
    | None -> last
    | Some (now, Leave { teller }, agenda) -> tellers.(teller).busy <- false; run now (serve now agenda)
    | Some (now, Arrive n, agenda) ->
        Queue.push now line;
        let agenda = if n < 2000 then Agenda.add (Time.after now (2. *. uniform ())) (Arrive (n + 1)) agenda else agenda in
        run now (serve now agenda)
  in
  let closing = run Time.start Agenda.(add Time.start (Arrive 1) empty) in
  Printf.printf "closed at %.3f, mean wait %.4f\n" (closing :> float) (!waited /. 2000.);
  Array.iter (fun { id; served; worked; _ } -> Printf.printf "teller %d: %d in %.2f\n" id served worked) tellers

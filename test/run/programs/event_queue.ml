(* Simulates two tills on a leftist heap, until the agenda runs out. *)
module Heap (O : Set.OrderedType) : sig
  type t
  exception Empty
  val create : unit -> t
  val push : t -> O.t -> unit
  val pop : t -> O.t
end = struct
  type tree = E | T of { rank : int; top : O.t; l : tree; r : tree }
  type t = tree ref
  exception Empty
  let create () = ref E
  let rank = function E -> 0 | T { rank; _ } -> rank
  let rec merge a b = match a, b with
    | E, t | t, E -> t
    | T x, T y when O.compare x.top y.top > 0 -> merge b a
    | T x, _ -> let m = merge x.r b in if rank x.l >= rank m then T { x with r = m; rank = rank m + 1 } else T { x with l = m; r = x.l; rank = rank x.l + 1 }
  let push h top = h := merge !h (T { rank = 1; top; l = E; r = E })
  let pop h = match !h with E -> raise Empty | T { top; l; r; _ } -> h := merge l r; top
end
module Agenda = Heap (struct type t = float * (unit -> unit) let compare (a, _) (b, _) = Float.compare a b end)
let agenda = Agenda.create () and clock = ref 0. and waiting = Queue.create () and free = Stack.of_seq (List.to_seq [ 'A'; 'B' ])
let after d f = Agenda.push agenda (!clock +. d, f)
let next = let seed = ref 42 in fun () -> seed := (!seed * 1103515245 + 12345) land 0x7fffffff; float !seed /. 2147483648.
let rec serve () = if not (Queue.is_empty waiting || Stack.is_empty free) then begin
    let who, since = Queue.take waiting and till = Stack.pop free in
    Printf.printf "%6.2f till %c takes %d after %.2f\n" !clock till who (!clock -. since);
    after (3. *. next ()) (fun () -> Stack.push till free; serve ()) end
let rec arrive n () = Queue.add (n, !clock) waiting; serve (); if n < 8 then after (-. log (next ()) /. 2.) (arrive (n + 1))
let () = arrive 1 (); while true do let t, f = Agenda.pop agenda in clock := t; f () done

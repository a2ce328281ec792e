(* Chase and Lev's deque. It takes no lock: the owner and the thieves contend only for the top
   item, which goes to whoever advances [top]. *)

type 'a t = {
  top : int Atomic.t;
  bottom : int Atomic.t;
  ring : 'a option array Atomic.t; (* its length is a power of two *)
}

let create () =
  {
    top = Atomic.make_contended 0;
    bottom = Atomic.make_contended 0;
    ring = Atomic.make (Array.make 32 None);
  }

let bottom deque = Atomic.get deque.bottom
let place ring number = number land (Array.length ring - 1)

let item deque number =
  let ring = Atomic.get deque.ring in
  ring.(place ring number)

(* The old ring stays as it is, for any thief that is still reading it. *)
let[@inline never] grow deque top bottom =
  let ring = Array.make (2 * (bottom - top)) None in
  for number = top to bottom - 1 do
    ring.(place ring number) <- item deque number
  done;
  Atomic.set deque.ring ring

let push deque x =
  let top = Atomic.get deque.top and bottom = bottom deque in
  if bottom - top = Array.length (Atomic.get deque.ring) then grow deque top bottom;
  let ring = Atomic.get deque.ring in
  ring.(place ring bottom) <- Some x;
  Atomic.set deque.bottom (bottom + 1)

let pop_if deque test =
  let last = bottom deque - 1 in
  match item deque last with
  | Some x as found when Atomic.get deque.top <= last && test last x ->
    Atomic.set deque.bottom last;
    let top = Atomic.get deque.top in
    if top < last then found
    else begin
      let won = top = last && Atomic.compare_and_set deque.top top (top + 1) in
      Atomic.set deque.bottom (last + 1);
      if won then found else None
    end
  | _ -> None

let rec steal_if deque test =
  let top = Atomic.get deque.top in
  match if top < bottom deque then item deque top else None with
  | Some x as found when test top x ->
    if Atomic.compare_and_set deque.top top (top + 1) then found else steal_if deque test
  | _ -> None

(* Boxes that travel as their fields must still be themselves under ==. *)
type point = { x : int; y : int }

let origin = { x = 0; y = 0 }
let show name b = Printf.printf "%s %b\n" name b
let n = Sys.opaque_identity 3

let rec nearest best = function
  | [] -> best
  | k :: rest -> nearest (if k > best.x then { x = k; y = best.y } else best) rest

let rec pick k = if k = 0 then origin else if k = 1 then { x = n; y = k } else pick (k - 2)
let stored = ref origin

let rec make k =
  if k > 0 then make (k - 1)
  else
    let p = { x = n; y = k } in
    stored := p;
    p

let () =
  show "untouched accumulator" (nearest origin [ -1; -n ] == origin);
  show "sentinel result" (pick (2 * n) == origin && (pick n).x = 3);
  let made = make n in
  show "stored result" (made == !stored);
  let p = if n > 0 then (let p = { x = n; y = 1 } in stored := p; p) else { x = n; y = 2 } in
  show "stored in a branch" (p.y = 1 && p == !stored);
  let pair = (n, n) in
  let both = if n > 1 then [ pair; pair ] else [] in
  show "shared in a branch" (match both with [ a; b ] -> a == b | _ -> false);
  let fresh () = ref 0 in
  show "refs differ" (fresh () != fresh ())

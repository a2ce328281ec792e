(* A ray tracer on immutable vectors: spheres and a floor, with shadows and reflections. *)
type vec = { x : float; y : float; z : float }

let ( +| ) a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let ( -| ) a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let ( *| ) k a = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let dot a b = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let unit a = (1. /. sqrt (dot a a)) *| a

type form = Sphere of vec * float | Floor of float
type thing = { form : form; colour : vec; mirror : float }
type ray = { origin : vec; direction : vec }

let distance ray = function
  | Floor height -> if ray.direction.y < 0. then Some ((height -. ray.origin.y) /. ray.direction.y) else None
  | Sphere (centre, radius) ->
    let offset = centre -| ray.origin in
    let along = dot offset ray.direction in
    let gap = (along *. along) -. dot offset offset +. (radius *. radius) in
    if gap < 0. || along -. sqrt gap < 1e-6 then None else Some (along -. sqrt gap)

let normal point = function
  | Floor _ -> { x = 0.; y = 1.; z = 0. }
  | Sphere (centre, _) -> unit (point -| centre)

let scene =
  { form = Floor (-1.); colour = { x = 0.8; y = 0.8; z = 0.7 }; mirror = 0.2 }
  :: List.init 16 (fun i ->
      let k = float i in
      { form = Sphere ({ x = float (i mod 4 * 2 - 3); y = 0.1 *. k -. 0.3; z = float (i / 4 * 2 + 5) }, 0.7);
        colour = { x = k /. 16.; y = 0.5; z = 1. -. (k /. 16.) }; mirror = 0.4 })

let nearest ray =
  List.fold_left
    (fun best thing ->
       match (distance ray thing.form, best) with
       | Some d, Some (least, _) when d >= least -> best
       | Some d, _ -> Some (d, thing)
       | None, _ -> best)
    None scene

let sun = unit { x = -1.; y = 2.; z = -1. }

let rec trace depth ray =
  match nearest ray with
  | None -> { x = 0.2; y = 0.3; z = 0.5 }
  | Some (d, thing) ->
    let point = ray.origin +| (d *| ray.direction) in
    let n = normal point thing.form in
    let origin = point +| (1e-4 *| n) in
    let shaded = List.exists (fun t -> distance { origin; direction = sun } t.form <> None) scene in
    let own = (if shaded then 0.1 else 0.1 +. max 0. (dot n sun)) *| thing.colour in
    if depth = 0 then own
    else
      let direction = ray.direction -| ((2. *. dot ray.direction n) *| n) in
      own +| (thing.mirror *| trace (depth - 1) { origin; direction })

let () =
  let size = 1000 and total = ref { x = 0.; y = 0.; z = 0. } in
  for row = 0 to size - 1 do
    for col = 0 to size - 1 do
      let at n = (float n /. float size) -. 0.5 in
      let direction = unit { x = at col; y = -.at row; z = 0.8 } in
      total := !total +| trace 4 { origin = { x = 0.; y = 1.; z = 0. }; direction }
    done
  done;
  Printf.printf "%.3f %.3f %.3f\n" !total.x !total.y !total.z

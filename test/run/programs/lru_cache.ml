(* A cache on a cyclic doubly linked list, as a record of closures. *)
type ('k, 'v) node = { key : 'k; mutable value : 'v; mutable prev : ('k, 'v) node; mutable next : ('k, 'v) node }
type ('k, 'v) cache = { get : 'k -> 'v option; put : 'k -> 'v -> unit; keys : unit -> 'k list }
let create ?(on_evict = fun _ _ -> ()) ~capacity (key, value) =
  let rec ring = { key; value; prev = ring; next = ring } and index = Hashtbl.create capacity in
  let unlink n = n.prev.next <- n.next; n.next.prev <- n.prev
  and front n = n.next <- ring.next; n.prev <- ring; ring.next.prev <- n; ring.next <- n in
  let rec self = {
    get = (fun k -> Hashtbl.find_opt index k |> Option.map (fun n -> unlink n; front n; n.value));
    put = (fun key value ->
        if self.get key <> None then ring.next.value <- value
        else begin
          if Hashtbl.length index = capacity then (let { key; value; _ } as old = ring.prev in unlink old; Hashtbl.remove index key; on_evict key value);
          let n = { ring with key; value } in front n; Hashtbl.add index key n
        end);
    keys = (fun () -> let rec go n = if n == ring then [] else n.key :: go n.next in go ring.next) } in
  self
let () =
  let c = create ~capacity:3 ('_', 0.) ~on_evict:(Printf.printf "evict %c=%.1f\n") in
  String.iteri (fun i k -> c.put k (float i +. Option.value (c.get k) ~default:0.5)) "abcadbeaa";
  List.iter print_char (c.keys ()); print_newline ();
  let squares = create ~capacity:100 (0, "") and hits = ref 0 in
  for i = 1 to 300_000 do let k = i * i mod 397 in match squares.get k with Some _ -> incr hits | None -> squares.put k (string_of_int k) done;
  Printf.printf "%d hits\n" !hits

(* Cooperative tasks in continuation-passing style, with channels and an extensible message type. *)
type 'a task = { run : ('a -> unit) -> unit }
type message = ..
type message += Number of int | Stop

module Extra = struct type message += Text of { body : string; urgent : bool } end

let ready : (unit -> unit) Queue.t = Queue.create ()
let return x = { run = (fun k -> k x) }
let ( >>= ) t f = { run = (fun k -> t.run (fun x -> (f x).run k)) }
let yield = { run = (fun k -> Queue.push k ready) }
let spawn t = Queue.push (fun () -> t.run ignore) ready

type 'a channel = { items : 'a Queue.t; readers : ('a -> unit) Queue.t }

let channel () = { items = Queue.create (); readers = Queue.create () }

let send c x =
  (match Queue.take c.readers with k -> Queue.push (fun () -> k x) ready | exception Queue.Empty -> Queue.push x c.items);
  yield

let receive c = { run = (fun k -> match Queue.take_opt c.items with Some x -> k x | None -> Queue.push k c.readers) }

let rec sieve input =
  receive input >>= function
  | Number prime ->
      Printf.printf "%d " prime;
      let output = channel () in
      spawn (sieve output);
      let rec filter () =
        receive input >>= function
        | Number n when n mod prime = 0 -> filter ()
        | Stop -> send output Stop
        | other -> send output other >>= filter
      in
      filter ()
  | Extra.Text { body; urgent } -> print_string (if urgent then String.uppercase_ascii body else body); sieve input
  | _ -> return (print_endline "stopped")

let rec spin n = if n = 0 then return (print_endline "spun") else return () >>= fun () -> spin (n - 1)

let () =
  let c = channel () in
  let rec count n =
    if n > 60 then send c (Extra.Text { body = "last "; urgent = true }) >>= fun () -> send c Stop
    else send c (Number n) >>= fun () -> count (n + 1)
  in
  List.iter spawn [ count 2; sieve c; spin 1_000_000 ];
  while not (Queue.is_empty ready) do Queue.pop ready () done

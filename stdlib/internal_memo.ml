(* A chain never changes, and an array of chains is complete before it is put in the table. So
   whatever a domain reads is consistent, though it may be out of date. *)
type ('k, 'v) chain = End | Entry of { hash : int; key : 'k; result : 'v; next : ('k, 'v) chain }
type ('k, 'v) t = { mutable chains : ('k, 'v) chain array; mutable entries : int }

let create () = { chains = Array.make 16 End; entries = 0 }
let deep_hash key = Hashtbl.hash_param 256 256 key
let index chains hash = hash land (Array.length chains - 1)

let find table hash key =
  let rec search = function
    | End -> None
    | Entry e -> if e.hash = hash && compare e.key key = 0 then Some e.result else search e.next
  in
  let chains = table.chains in
  search (Array.unsafe_get chains (index chains hash))

let push chains hash key result =
  let i = index chains hash in
  Array.unsafe_set chains i (Entry { hash; key; result; next = Array.unsafe_get chains i })

let[@inline never] grow table old =
  let chains = Array.make (4 * Array.length old) End in
  let rec move = function
    | End -> ()
    | Entry e ->
        push chains e.hash e.key e.result;
        move e.next
  in
  Array.iter move old;
  table.chains <- chains

let[@inline never] add table hash key result =
  let chains = table.chains in
  push chains hash key result;
  table.entries <- table.entries + 1;
  if table.entries > Array.length chains then grow table chains

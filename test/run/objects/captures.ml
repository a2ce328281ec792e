(* What methods use from around their object: locals, local functions, modules, exceptions and other selves. *)
let say = print_endline
let note text v = say text; v

let counter step =
  let twice f x = f (f x) in
  let exception Over of int in
  let module M = Map.Make (struct type t = int let compare a b = step * compare a b end) in
  object (self)
    val mutable n = 0
    method next = n <- twice (( + ) step) n; if abs n > 5 then raise (Over n) else n
    method safe = try self#next with Over k -> -k
    method shout = twice (fun s -> s ^ "!") "hey"
    method keys l =
      let module S = Set.Make (struct type t = int let compare a b = step * compare a b end) in
      S.elements (S.of_list l) @ List.map fst (M.bindings (M.of_list (List.map (fun k -> k, ()) l)))
  end

let () =
  let up = counter 2 and down = counter (-1) in
  List.iter (fun c -> let a = c#safe in let b = c#safe in Printf.printf "%d %d %s\n" a b c#shout) [ up; down ];
  List.iter (fun c -> say (String.concat "," (List.map string_of_int (c#keys [ 2; 3; 1 ])))) [ up; down ]

(* One table serves every instance of a polymorphic function. *)
let cell x = object val mutable v = [| x; x |] method get = v.(1) method set y = v <- [| x; y |] end
let () =
  let f = cell 1.5 and i = cell 1 and s = cell "s" in
  f#set 2.5; i#set 2;
  Printf.printf "%g %d %s\n" f#get i#get s#get

let rec naturals n = object method head = n method tail = naturals (n + 1) end
let rec ones = lazy (object method head = 1 method tail = Lazy.force ones end)
let () = Printf.printf "%d %d\n" (naturals 5)#tail#tail#head (Lazy.force ones)#tail#head

class outer name = object (o)
  val mutable hits = 0
  method private secret = name ^ "?"
  method inner k = object (i)
    val own = k
    method poke = hits <- hits + own; i
    method tell = Printf.sprintf "%s %d %d" o#secret hits own
    method bigger = {< own = own * 10 >}
  end
  method reset = let copy = {< hits = 0 >} in object method hits = copy#hits end
  method hits = hits
end

let () =
  let o = new outer "o" in
  say (o#inner 2)#poke#bigger#poke#tell;
  Printf.printf "%d %d\n" o#reset#hits o#hits

(* When the parts of a class run. *)
class shared = let made = note "once" (ref 0) in fun a -> let b = note "each" (ref a) in fun c -> object
  initializer incr made; incr b
  method sum = !made + !b + c
end
class heir = object inherit shared (note "first" 1) (note "second" 2) val v = note "val" () end

let () =
  let make = new shared 10 in
  let x = make 100 in
  let y = make 200 in
  Printf.printf "%d %d %d\n" x#sum y#sum (new heir)#sum

class labelled ?(unit = "m") ~scale n = object method show ?(sep = " ") ~pre () = pre ^ string_of_int (n * scale) ^ sep ^ unit end
class fixed = labelled ~scale:3
class later = labelled ~unit:"s" 4
let () =
  say ((new fixed 2)#show ~pre:"=" ());
  let show = (new later ~scale:2)#show ~sep:"" in
  say (show () ~pre:"~");
  ignore ((note "object" (object method m _ _ = () end))#m (note "a" 1) (note "b" 2))

class node = let empty = lazy (new node 0) in fun depth -> object
  method depth : int = depth
  method down = if depth <= 1 then Lazy.force empty else new node (depth - 1)
end
and root = object inherit node 2 end
let () = Printf.printf "%d %b\n" (new root)#down#depth ((new node 1)#down == (new root)#down#down)

let local_class greeting =
  let module M = struct
    class base = let prefix = greeting ^ ", " in object (s) method name = "you" method greet = prefix ^ s#name end
    class named n = object inherit base method! name = n method rename n = new named n end
  end in
  ((new M.named "x")#rename "y" :> < greet : string >)
let () = say (local_class "hi")#greet; say (local_class "bye")#greet

(* A send that comes before its only class, and a million in tail position. *)
let early o = o#unique + 1
class ping = object (s) method unique = 41 method count n (p : ping) : int = if n = 0 then s#unique else p#count (n - 1) p end
let () = let p = new ping in Printf.printf "%d %d\n" (early p) (p#count 1_000_000 p)

type _ kind = Int : int kind | Floats : float array kind
let sizer = object method size : type a. a kind -> a -> float = fun k v -> match k with Int -> float v | Floats -> v.(0) end
let () = Printf.printf "%g %g\n" (sizer#size Int 3) (sizer#size Floats [| 0.5 |])

(* A pattern may tell more and more of a row that a constructor hides. *)
type _ named = Named : 'a more -> (< name : string; .. > as 'a) named
and _ more = Aged : < name : string; age : int > more
let describe (type a) (Named Aged : a named) (o : a) = Printf.printf "%s %d\n" o#name o#age
let () = describe (Named Aged) (object method name = "ann" method age = 7 end)

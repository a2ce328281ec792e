(* Classes that are inherited out of first-class and recursive modules. *)
module type SHAPE = sig
  class virtual shape : float -> object ('self)
    val mutable scale : float
    val virtual name : string
    method virtual area : float
    method private describe : string
    method grow : 'self
    method report : string
  end
end

module Plain = struct
  class virtual shape start = object (self)
    val mutable scale = start
    val virtual name : string
    val mutable reports = 0
    method virtual area : float
    method private describe = name
    method grow = {< scale = scale *. 2.; reports = 100 >}
    method report = reports <- reports + 1; Printf.sprintf "%d. %s %g" reports self#describe (scale *. self#area)
    initializer scale <- scale +. 1.
  end
end

let loud (module S : SHAPE) : (module SHAPE) = (module struct
  class virtual shape start = object
    inherit S.shape start as super
    val mutable reports = "!"
    method! private describe = reports <- reports ^ "!"; super#describe ^ reports
    initializer scale <- scale *. 10.
  end
end)

let square (module S : SHAPE) = object
  inherit S.shape 1.
  val name = "square"
  method area = 4.
  method shrink = scale <- 0.5
end

let () =
  List.iter (fun m ->
      let a = square m in
      print_endline a#report;
      let b = Oo.copy a and c = a#grow in
      b#shrink;
      List.iter (fun o -> print_endline o#report) [ a; a; b; c ])
    [ (module Plain); loud (module Plain); loud (loud (module Plain)) ]

module type WIDE = sig class c : object val x : int method private p : int method m : int end end
module type NARROW = sig class c : object method m : int end end
let narrow (module W : WIDE) : (module NARROW) = (module W)
module N = (val narrow (module struct class c = object (s) val x = 1 method private p = x + 1 method m = s#p end end))
class d = object (s) inherit N.c val x = "x" method p = x method both = s#p ^ string_of_int s#m end
class alias = N.c
let () = Printf.printf "%s %d %d\n" (new d)#both (new N.c)#m (new alias)#m

module rec Even : sig class t : int -> object method holds : bool end end = struct
  class t n = object method holds = n = 0 || (new Odd.t (n - 1))#holds end
end
and Odd : sig class t : int -> object method holds : bool end end = struct
  class t n = object inherit Even.t n as even method! holds = not even#holds end
end
let () = Printf.printf "%b %b\n" (new Even.t 6)#holds (new Odd.t 6)#holds

class ['a] stack (first : 'a) = object (self)
  val mutable items = [ first ]
  method push x = items <- x :: items
  method private top = List.hd items
  method fold : 'b. ('b -> 'a -> 'b) -> 'b -> 'b = fun f b -> List.fold_left f b items
  method cleared = {< items = [ self#top ] >}
end
class type named = object method name : string end
class virtual ['a] holder = object constraint 'a = #named method virtual held : 'a end
class plain ?(name = "") () : named = object method name = name end
and other = plain ()
type gauge = private < read : int; .. >
type poly = < id : 'a. 'a -> 'a; show : 'b. (#named as 'b) -> string >
let name o = o#name
let same (a : < m : int; .. > as 'a) (b : 'a) = a = b
let forget x = (x :> named)
let chain = object (self) method next = self end
let push (s : _ #stack) = s#push 1
let read (g : gauge) = g#read

class base n = object val count = 0 method size : int = n end
class virtual shape = object method virtual area : float end

class a = object inherit base 1 method bump = count <- count + 1 end
class b = object inherit base method m = 1 end
class c = object inherit base 1 method! size = "big" end
class d = object inherit base 1 method! sise = 2 end
class e = object inherit shape method arae = 1. end
class f = object val x = 1 val y = x + 1 end
class g = object (self) method m = self#missing end
class h x = object method get = x end
class i = object method m = 1 method m = 2 end
class j = object inherit base 1 as super method m = super end
class k : object method m : int end = object method m = 1 method extra = 2 end
class l = object method id : 'a. 'a -> 'a = fun x -> x + 1 end
let all = ref []
class m = object (self) initializer all := [ self ] end
class n = object (self) method twin : n = self end
class ['a] o = let r = ref [] in object method items : 'a list = !r end
class p = object inherit base 1 val mutable count = 1 end
module M : sig class q : object method m : string end end = struct class q = object method m = 1 end end
module N : sig class r : object end end = struct end
class s = object (self) method private p = 1 method m = (fun o -> o#p) self end
class t = object method m = 1; method n = 2 val = 3 end

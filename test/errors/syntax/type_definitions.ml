type a = { x : int, y : int }
type b = {
  name : string
  age : int
}
type c = { x = int }
type d = Leaf Node
type e = Leaf | Node int
type f = Pair of int, int
type g = Action of unit -> unit
type h = list 'a
type i = (int, string)
type j = [int]
type k = int;
type l = {}

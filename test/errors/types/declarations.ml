type tree = Leaf | Node of 'a * tree
type chain = int * chain
type colour = Red | Green | Red
type items = list
type 'a nested = [ `Nest of 'a list nested ]
type +'a cell = 'a ref
type open_tags = [> `A ]
type answer = bool = Yes | No
type colour = Blue
type items += Extra
let follows : chain * items = (1, Node (1, Leaf))

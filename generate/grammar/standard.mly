/* The rules that Menhir's manual promises to every grammar. A grammar's own rule of the same name
   takes the place of one of these. */
%%

let midrule(item) := item
let endrule(item) == item
let anonymous(item) == item
let embedded(item) := item
let epsilon == { () }

let option(item) := { None } | ~ = item; < Some >
let ioption(item) == { None } | ~ = item; < Some >
let boption(item) := { false } | item; { true }
let loption(items) := { [] } | items

let pair(first, second) == ~ = first; ~ = second; <>
let separated_pair(first, between, second) == ~ = first; between; ~ = second; <>
let preceded(before, item) == before; item
let terminated(item, after) == ~ = item; after; <>
let delimited(before, item, after) == before; ~ = item; after; <>

let list(item) := { [] } | ~ = item; rest = list(item); { item :: rest }
let nonempty_list(item) := ~ = item; { [ item ] } | ~ = item; rest = nonempty_list(item); { item :: rest }
let separated_list(between, item) == loption(separated_nonempty_list(between, item))
let separated_nonempty_list(between, item) :=
  | ~ = item; { [ item ] }
  | ~ = item; between; rest = separated_nonempty_list(between, item); { item :: rest }

let rev(items) == ~ = items; < Internal_parser.rev >
let flatten(lists) == ~ = lists; < Internal_parser.flatten >
let append(front, back) == ~ = front; ~ = back; { Internal_parser.append front back }

(* An expression becomes a graph in which each node leads to what must match after it. Every choice
   knows the characters that its branches can begin with. So most choices are settled by the next
   character and become jumps, and only the others leave a frame on the stack to come back to. *)

module Regexp = Internal_regexp
module Chars = Regexp.Chars

type node =
  | Accept
  | Fail
  | Char of char * node
  | Among of Chars.t * node
  | Run of { set : Chars.t; least : int; next : node }  (* as many as there are; fewer could not help *)
  | Span of { set : Chars.t; least : int; next : branch }  (* as many as lets the rest match *)
  | Fork of branch * branch
  | Loop of int  (* goes back to that entry of [loops], so that the graph has no cycle to compare *)
  | Save of int * node  (* notes the position in a slot *)
  | Advanced of int * node  (* fails if the position is still that slot's *)
  | Same_as of int * node
  | At of Regexp.place * node

(* A node cannot match at a character outside [first]. At the end of the text it has to be tried. *)
and branch = { first : Chars.t; node : node }

type t = { start : branch; loops : node array; groups : int; slots : int }

let groups t = t.groups

(* Compiling *)

let rec may_be_empty : Regexp.t -> bool = function
  | Char _ | Among _ -> false
  | Sequence parts -> List.for_all may_be_empty parts
  | Either (a, b) -> may_be_empty a || may_be_empty b
  | Repeated { least; body } -> least = 0 || may_be_empty body
  | Group (_, body) -> may_be_empty body
  | Optional _ | Same_as _ | At _ -> true

(* What an expression can begin with, when what comes after it begins with [after]. *)
let rec first_of (e : Regexp.t) after =
  match e with
  | Char c -> Chars.single c
  | Among set -> set
  | Sequence parts -> first_of_all parts after
  | Either (a, b) -> Chars.union (first_of a after) (first_of b after)
  | Optional body | Repeated { least = 0; body } -> Chars.union (first_of body after) after
  | Repeated { body; _ } | Group (_, body) -> first_of body after
  | Same_as _ -> Chars.all
  | At Line_end -> Chars.single '\n'
  | At _ -> after

and first_of_all parts after =
  match parts with
  | [] -> after
  | part :: rest -> first_of part (if may_be_empty part then first_of_all rest after else after)

let fork a b = { first = Chars.union a.first b.first; node = Fork (a, b) }
let save slot next = { next with node = Save (slot, next.node) }

let repeat_set set least next =
  { first = (if least = 0 then Chars.union set next.first else set);
    node =
      (if next.node == Accept || Chars.disjoint set next.first then Run { set; least; next = next.node }
       else Span { set; least; next }) }

let compile expression ~groups =
  let loops = ref [] and loop_count = ref 0 and slots = ref (2 * (groups + 1)) in
  let take counter =
    incr counter;
    !counter - 1
  in
  (* The branch that matches [e] and then [next]. *)
  let rec before (e : Regexp.t) next =
    match e with
    | Char c -> { first = Chars.single c; node = Char (c, next.node) }
    | Among set -> { first = set; node = Among (set, next.node) }
    | Sequence parts -> List.fold_left (fun next part -> before part next) next (List.rev parts)
    | Either (a, b) -> fork (before a next) (before b next)
    | Optional body -> fork (before body next) next
    | Repeated { least; body = Char c } -> repeat_set (Chars.single c) least next
    | Repeated { least; body = Among set } -> repeat_set set least next
    | Repeated { least; body } -> repeat least body next
    | Group (n, body) -> save (2 * n) (before body (save ((2 * n) + 1) next))
    | Same_as n when n > groups -> { next with node = Fail }
    | Same_as n -> { first = Chars.all; node = Same_as (n, next.node) }
    | At Line_end -> { first = Chars.single '\n'; node = At (Line_end, next.node) }
    | At place -> { next with node = At (place, next.node) }
  (* A round that matches nothing is refused, or the loop would never end. The round that [least]
     asks for is not held to that. *)
  and repeat least body next =
    let number = take loop_count and checked = may_be_empty body in
    let again = { first = Chars.union (first_of body next.first) next.first; node = Loop number } in
    let round =
      if checked then
        let slot = take slots in
        save slot (before body { again with node = Advanced (slot, again.node) })
      else before body again
    in
    loops := (number, Fork (round, next)) :: !loops;
    if least = 0 then again else if checked then before body again else round
  in
  let start = before expression { first = Chars.all; node = Accept } in
  let table = Array.make !loop_count Accept in
  List.iter (fun (number, node) -> table.(number) <- node) !loops;
  { start; loops = table; groups; slots = !slots }

(* Matching *)

type attempt = { text : string; saved : int array; back : node array; partial : bool }

let no_match = -1
let char_at a i = String.unsafe_get a.text i
let at_end a i = i = String.length a.text
let may_begin a branch i = at_end a i || Chars.mem (char_at a i) branch.first

(* A partial match succeeds where it needs a character past the end of the text. *)
let fail a i = if a.partial && at_end a i then i else no_match

let rec past set text i =
  if i < String.length text && Chars.mem (String.unsafe_get text i) set then past set text (i + 1) else i

let is_at a (place : Regexp.place) i =
  match place with
  | Line_start -> i = 0 || char_at a (i - 1) = '\n'
  | Line_end -> at_end a i || char_at a i = '\n'
  | Word_edge ->
    (i > 0 && Regexp.is_word (char_at a (i - 1))) <> ((not (at_end a i)) && Regexp.is_word (char_at a i))

(* Gives where the match ends, or [no_match] with the slots as they were. *)
let rec run a node i =
  match node with
  | Accept -> i
  | Fail -> no_match
  | Char (c, next) -> if (not (at_end a i)) && char_at a i = c then run a next (i + 1) else fail a i
  | Among (set, next) ->
    if (not (at_end a i)) && Chars.mem (char_at a i) set then run a next (i + 1) else fail a i
  | Run { set; least; next } ->
    let stop = past set a.text i in
    if stop >= i + least then run a next stop else fail a i
  | Span { set; least; next } ->
    let stop = past set a.text i in
    if a.partial && at_end a stop then stop else give_back a next stop (i + least)
  | Fork (left, right) ->
    if not (may_begin a left i) then run a right.node i
    else if not (may_begin a right i) then run a left.node i
    else
      let stop = run a left.node i in
      if stop >= 0 then stop else run a right.node i
  | Loop number -> run a (Array.unsafe_get a.back number) i
  | Save (slot, next) ->
    let earlier = Array.unsafe_get a.saved slot in
    Array.unsafe_set a.saved slot i;
    let stop = run a next i in
    if stop < 0 then Array.unsafe_set a.saved slot earlier;
    stop
  | Advanced (slot, next) -> if Array.unsafe_get a.saved slot = i then no_match else run a next i
  | Same_as (n, next) ->
    if a.saved.((2 * n) + 1) < 0 then no_match
    else repeat_text a next a.saved.(2 * n) a.saved.((2 * n) + 1) i
  | At (place, next) -> if is_at a place i then run a next i else if a.text = "" then fail a i else no_match

and give_back a next i earliest =
  if i < earliest then no_match
  else
    let stop = if may_begin a next i then run a next.node i else no_match in
    if stop >= 0 then stop else give_back a next (i - 1) earliest

and repeat_text a next from stop i =
  if from >= stop then run a next i
  else if (not (at_end a i)) && char_at a from = char_at a i then
    repeat_text a next (from + 1) stop (i + 1)
  else fail a i

let prepare t ~partial text =
  let saved = if t.slots = 2 then [| -1; -1 |] else Array.make t.slots (-1) in
  { text; saved; back = t.loops; partial }

let matches t a i =
  let stop = run a t.start.node i in
  if stop >= 0 then begin
    a.saved.(0) <- i;
    a.saved.(1) <- stop
  end;
  stop >= 0

let match_at t ~partial text i =
  let a = prepare t ~partial text in
  if matches t a i then a.saved else [||]

let rec up_to set text i =
  if i < String.length text && not (Chars.mem (String.unsafe_get text i) set) then up_to set text (i + 1)
  else i

let search_forward t text start =
  let a = prepare t ~partial:false text in
  let rec from i =
    let i = up_to t.start.first text i in
    if matches t a i then a.saved else if at_end a i then [||] else from (i + 1)
  in
  from start

let search_backward t text start =
  let a = prepare t ~partial:false text in
  let rec from i = if i < 0 then [||] else if may_begin a t.start i && matches t a i then a.saved else from (i - 1) in
  from start

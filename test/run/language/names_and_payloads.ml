(* Names that newer syntax must leave alone, and the letters and keywords that a name may have. *)
let effect effect = match effect with Some effect, _ | None, effect -> effect
let effects = List.map (fun effect -> effect + 1) [ effect (None, 1); effect (Some 2, 0) ]
let () = match effects with effect :: _ -> print_int effect | effect -> print_int (List.length effect)

type 'env' météo = Été of 'env' | Œuvre
let \#let ~\#in ~_:n = \#in + n
let déjà = function Été n -> n | Œuvre -> 0
let () = Printf.printf " %d %s" (\#let ~\#in:(déjà (Été 2)) ~_:3) {é|a|}|é}

(* An attribute may hold any tokens whose brackets balance. *)
let negated x = -x [@@odd ) let = [ ; ]] [@@typed: int list] [@@matches? Some _ when true]
let () = for (i) = 1 to 2 do Printf.printf " %d" (negated i) done; print_newline ()

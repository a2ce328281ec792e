type (_, _) eq = Equal : ('a, 'a) eq

module Id = struct
  type !'a t = { uid : int }

  external fresh_id : unit -> int = "_pml_fresh_id" [@@noalloc]

  let make () = { uid = fresh_id () }
  let uid id = id.uid

  (* One identifier never has two types, since the interface makes [t] invariant. *)
  external trusted : (unit, unit) eq -> ('a, 'b) eq = "%identity"

  let provably_equal a b = if a.uid = b.uid then Some (trusted Equal) else None
end

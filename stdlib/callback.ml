external register : string -> 'a -> unit = "_pml_register_named" [@@identity deep]

let register_exception name (e : exn) = register name (Obj.Extension_constructor.of_val e)

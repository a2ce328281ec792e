module type HOLDER = sig
  module type S
  module M : S
end

let holder = (module struct module type S = sig end module M = struct end end : HOLDER)

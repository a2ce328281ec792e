(** The old name of [Stdlib]. *)

[@@@removed "use `Stdlib`"]

include module type of struct
  include Stdlib
end

let[@warning "-8"] silent (Some x) = x
let by_name () = (let unused = 1 in 0) [@warning "-unused-var"]
module Quiet = struct
  [@@@warning "-a"]
  let f (Some x) = 1; x
  let[@warning "+10"] shown () = 1; ()
end
let fatal (Some x) = x [@@warning "@8"]

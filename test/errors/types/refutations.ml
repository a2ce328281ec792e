type never = |

let absurd : never -> int = function _ -> .
let sure : (int, never) result -> int = function Ok n -> n | _ -> .
let wrong : int option -> int = function Some n -> n | _ -> .
let weak : '_weak1 list ref = ref []

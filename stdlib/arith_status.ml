let error_when_null_denominator = ref true
let normalize_ratio = ref true
let normalize_ratio_when_printing = ref true
let approx_printing = ref false
let floating_precision = ref 12
let get_error_when_null_denominator () = !error_when_null_denominator
let set_error_when_null_denominator on = error_when_null_denominator := on
let get_normalize_ratio () = !normalize_ratio
let set_normalize_ratio on = normalize_ratio := on
let get_normalize_ratio_when_printing () = !normalize_ratio_when_printing
let set_normalize_ratio_when_printing on = normalize_ratio_when_printing := on
let get_approx_printing () = !approx_printing
let set_approx_printing on = approx_printing := on
let get_floating_precision () = !floating_precision
let set_floating_precision digits = floating_precision := digits

let arith_status () =
  let show name value = print_endline (name ^ ": " ^ value) in
  show "normalize_ratio" (string_of_bool !normalize_ratio);
  show "normalize_ratio_when_printing" (string_of_bool !normalize_ratio_when_printing);
  show "approx_printing" (string_of_bool !approx_printing);
  show "floating_precision" (string_of_int !floating_precision);
  show "error_when_null_denominator" (string_of_bool !error_when_null_denominator)

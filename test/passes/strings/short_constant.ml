let is_keyword s = s = "let"
let _ = Sys.opaque_identity is_keyword

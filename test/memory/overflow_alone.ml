let () = Overflow.report (Overflow.overflows ())

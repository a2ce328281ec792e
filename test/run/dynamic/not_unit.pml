let () = 3

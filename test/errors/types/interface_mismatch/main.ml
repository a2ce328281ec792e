let () = print_int (Counter.next Counter.secret + Limits.most)

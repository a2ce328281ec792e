let () = print_int Lexer.limit

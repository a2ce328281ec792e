let depth = Lexer.limit + Lexer.limit

let limit = Parser.depth + 1

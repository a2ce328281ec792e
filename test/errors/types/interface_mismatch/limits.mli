val most : int

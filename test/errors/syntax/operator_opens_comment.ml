let product = List.fold_left (*) 1

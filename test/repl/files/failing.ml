let x : int = failwith (string_of_int (Counter.next ()))

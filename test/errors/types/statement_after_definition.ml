let b = 1
print_int b

let id x = x
print_int (id 2)

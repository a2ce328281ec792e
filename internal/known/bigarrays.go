package known

// Bigarrays has the functions that an access to a Bigarray becomes. Their names are put together
// from the kind, the layout and the rank in the array's type.
const Bigarrays Module = "Internal_bigarray"

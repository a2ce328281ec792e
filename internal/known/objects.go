package known

// FreshID is the C function that numbers objects. It neither collects nor raises.
const FreshID = "_pml_fresh_id" // unit -> int

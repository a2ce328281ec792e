package known

import (
	"slices"
	"strings"
)

// The C functions that lowering and the optimiser call.
const (
	AtomicExchangeField = "_pml_atomic_exchange_field"
	AtomicGetField      = "_pml_atomic_get_field"
	HashInt             = "_pml_hash_int"
	HashString          = "_pml_hash_string"
	StringCompare       = "_pml_string_compare"
	StringEqual         = "_pml_string_equal"

	// These two enclose the user's code in a phrase.
	SessionBegin = "_pml_session_begin"
	SessionEnd   = "_pml_session_end"
	// The programs of a session share values through a table of roots. Both functions take a tagged
	// index into it, and neither collects nor raises.
	SessionStore = "_pml_session_store" // int -> 'a -> unit
	SessionLoad  = "_pml_session_load"  // int -> 'a
)

// The C functions whose use changes what the rest of a program may assume.
const (
	DomainSpawn   = "_pml_domain_spawn"
	SignalHandler = "_pml_sys_signal"
)

// Interrupts reports whether, once a C function has been called, any allocation or loop may run the
// program's own code on the same stack, and so raise anything.
func Interrupts(function string) bool {
	return function == SignalHandler || function == "_pml_gc_finalise"
}

// The families of C functions that run none of the program's code, and raise only predefined exceptions.
const (
	arrays   = "_pml_array_*"
	bytes    = "_pml_bytes_*"
	floats   = "_pml_float_*"
	flushes  = "_pml_flush*"
	inputs   = "_pml_input*"
	integers = "_pml_int_*"
	outputs  = "_pml_output*"
	printing = "_pml_printf_*"
	texts    = "_pml_string_*"
)

// Quiet reports whether a C function is in one of those families. Any other that is marked neither
// [@@pure] nor [@@noalloc] may call back, as exit does, and so raise anything.
func Quiet(function string) bool {
	families := []string{arrays, bytes, floats, flushes, inputs, integers, outputs, printing, texts}
	return slices.ContainsFunc(families, func(family string) bool {
		return strings.HasPrefix(function, strings.TrimSuffix(family, "*"))
	})
}

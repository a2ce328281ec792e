package known

// Backtraces. In a program that can call GetBacktrace, a raise that becomes a jump calls NoteRaise,
// which codegen skips while backtraces are off.
const (
	GetBacktrace = "_pml_backtrace_get"
	NoteRaise    = "_pml_backtrace_note"
)

// Effects. A program that can call CreateFibre is compiled to run on fibres.
const CreateFibre = "_pml_fibre_create"

// An Intrinsic is the name of an external of Effect that codegen does not call as a C function.
type Intrinsic = string

// These give closures whose code is the runtime's function of the same name.
const (
	FibreStart   Intrinsic = "_pml_fibre_start"
	FibreSuspend Intrinsic = "_pml_fibre_suspend"
	FibreResume  Intrinsic = "_pml_fibre_resume"
	FibreEnter   Intrinsic = "_pml_fibre_enter"
)

// These are emitted in line.
const (
	CurrentFibre    Intrinsic = "_pml_inline_current_fibre"
	NewContinuation Intrinsic = "_pml_inline_new_continuation"
	TakeFibre       Intrinsic = "_pml_inline_take_fibre"
)

// ThreadSpawn starts a Thread.
const ThreadSpawn = "_pml_thread_spawn"

// NeedsPolls reports whether a program that calls a C function needs the runtime that allows
// domains, and must poll so that it can be stopped at any time.
func NeedsPolls(function string) bool {
	return function == DomainSpawn || function == ThreadSpawn || Interrupts(function)
}

// The C functions by which a program can see a value die, and the one that keeps a value alive.
const (
	CreateEphemeron = "_pml_ephemeron_create"
	SetFinaliser    = "_pml_gc_finalise"
	KeepForEver     = "_pml_keep_for_ever"
)

// WatchesDeaths reports whether a C function is one of the first two.
func WatchesDeaths(function string) bool {
	return function == CreateEphemeron || function == SetFinaliser
}

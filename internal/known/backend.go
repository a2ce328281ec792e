package known

// Backtraces. In a program that can call GetBacktrace, a raise that becomes a jump calls NoteRaise,
// which codegen skips while backtraces are off.
const (
	GetBacktrace = "_pml_backtrace_get"
	NoteRaise    = "_pml_backtrace_note"
)

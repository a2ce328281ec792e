// What the files that make system calls share.
#ifndef POCAML_SYSTEM_H
#define POCAML_SYSTEM_H

#include "pocaml.h"

// Raises Sys_error with the text of an errno, after "subject: " unless the
// subject, a string, is NULL.
PML_NORETURN void _pml_raise_errno(int error, _pml_val subject);

// Whether C sees all of a string, which it does not if there is a NUL in it.
static inline bool is_c_string(_pml_val s) { return strlen(chars_of(s)) == string_length(s); }

// Returns a file's name for a system call. Raises Sys_error if no file can have it.
const char *_pml_path(_pml_val name);

// The constant constructors of Sys.signal_behavior. Signal_handle is a box.
#define PML_SIGNAL_DEFAULT tag_int(0)
#define PML_SIGNAL_IGNORE tag_int(1)

_pml_val _pml_sys_signal(_pml_val which, _pml_val behaviour);

// Convert between the system's numbers for signals and OCaml's. The first gives 0
// for a number that is neither.
int _pml_system_signal(int64_t number);
int _pml_ocaml_signal(int number);

// Does what the runtime has been asked to, handlers included. Collects and raises.
_pml_val _pml_sys_poll(_pml_val unit);

// Has the caller look for signals at its next allocation or poll, if any has arrived.
void _pml_recheck_signals(void);

// Runs the program's handlers for the signals that have arrived. Collects and raises.
void _pml_handle_signals(void);

// Tells whether a signal with this behaviour has arrived, and if so leaves it to
// the caller to do what its handler would. Neither collects nor raises.
bool _pml_take_signal(int number, _pml_val behaviour);

// Set by the REPL, for C code that cannot run a handler and then go on. Returns
// the exception to raise if Ctrl-C has been pressed, or else NULL.
extern _pml_val (*_pml_take_break)(void);

// Ends the program as SIGPIPE would, unless it has chosen what that signal does.
// A parent that ignores the signal would otherwise turn `prog | head` into an error.
void _pml_end_on_broken_pipe(void);

// domain.c: a process may fork only if it has never spawned a domain. The child
// then tells the runtime that it has lost the other threads.
bool _pml_may_fork(void);
void _pml_after_fork(void);

// unix_error.c: converts between an errno and a Unix.error, which may allocate.
_pml_val _pml_error_of_errno(int number);
int _pml_errno_of_error(_pml_val error);

// Raises Unix.Unix_error. The subject is a string, or NULL for an empty one.
PML_NORETURN void _pml_raise_unix_error(int number, const char *call, _pml_val subject);

#endif

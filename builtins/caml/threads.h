// Threads, from C.
#ifndef CAML_THREADS_H
#define CAML_THREADS_H

#include "signals.h"

#define caml_release_runtime_system caml_enter_blocking_section
#define caml_acquire_runtime_system caml_leave_blocking_section

CAML_BEGIN

// Makes a thread that C started one of the main domain's, so that it can acquire the
// runtime system and call OCaml; and undoes that. Each returns 0 on failure.
int caml_c_thread_register(void);
int caml_c_thread_unregister(void);

CAML_END

#endif

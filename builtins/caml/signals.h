// Letting other threads and the collector run while a stub waits, and handling signals.
#ifndef CAML_SIGNALS_H
#define CAML_SIGNALS_H

#include "mlvalues.h"

CAML_BEGIN

void caml_suspend_runtime(int handle_signals);
void caml_leave_blocking_section(void);

// Runs the handlers and finalisers that are due. The second returns what the first would raise.
void caml_process_pending_actions(void);
caml_result caml_process_pending_actions_res(void);
value caml_process_pending_actions_exn(void);

// Convert from OCaml's numbers for signals to the system's, and back.
int caml_convert_signal_number(int number);
int caml_rev_convert_signal_number(int number);

CAML_END

// Until caml_leave_blocking_section, the stub must leave the heap and the runtime alone.
// Its caller's values may still be in registers, where a collection would miss them. So
// this is inlined, and has the stub's own prologue save every register on the stack.
static inline __attribute__((always_inline)) void caml_enter_blocking_section(void) {
  __builtin_unwind_init();
  caml_suspend_runtime(1);
}

static inline __attribute__((always_inline)) void caml_enter_blocking_section_no_pending(void) {
  __builtin_unwind_init();
  caml_suspend_runtime(0);
}

#endif

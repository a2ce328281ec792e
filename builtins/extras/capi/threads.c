// Threads that C code starts, and that then call OCaml. A program whose stubs
// mention caml_c_thread_register is built with the runtime that allows domains.
#define _GNU_SOURCE
#include "caml/threads.h"

#include <pthread.h>

#include "control/turns.h"
#include "extras/capi/capi.h"

#ifdef PML_DOMAINS

// Such a thread may come at any moment, so the main domain takes turns from the start.
__attribute__((constructor)) static void expect_visitors(void) { _pml_start_turns(&_pml_main_domain); }

int caml_c_thread_register(void) {
  pthread_attr_t attributes;
  if (_pml_self != NULL || _pml_main_domain.turns == NULL || pthread_getattr_np(pthread_self(), &attributes) != 0)
    return 0;
  void *low;
  size_t bytes;
  pthread_attr_getstack(&attributes, &low, &bytes);
  pthread_attr_destroy(&attributes);
  _pml_runtime_released = true;
  return _pml_welcome_visitor((stack){.low = low, .high = (char *)low + bytes});
}

int caml_c_thread_unregister(void) {
  if (_pml_self == NULL) return 0;
  _pml_dismiss_visitor();
  return 1;
}

#endif

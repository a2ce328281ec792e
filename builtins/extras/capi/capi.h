// What implements the headers in builtins/caml, for C stubs.
#ifndef POCAML_CAPI_H
#define POCAML_CAPI_H

#include "caml/alloc.h"
#include "caml/fail.h"
#include "caml/memory.h"
#include "pocaml.h"

// A stub's value and the runtime's are the same word.
static inline _pml_val ours(value v) { return (_pml_val)v; }
static inline value theirs(_pml_val v) { return (value)v; }

// Whether this thread is in a stub's blocking section.
extern PML_PER_DOMAIN bool _pml_runtime_released;

#endif

// Stands in for generated code, so that the runtime can be tested from C. A
// closure's code is a C function of one value.
#include <stdio.h>
#include <stdlib.h>

#include "pocaml.h"

_pml_val _pml_gc_collect(_pml_val what);
#define MINOR tag_int(0)
#define MAJOR tag_int(1)
#define COMPACT tag_int(2)

#define CHECK(condition) \
  ((condition) ? (void)0 : _pml_assertion_failed(#condition, __FILE__, __LINE__))

typedef _pml_val (*function)(_pml_val);

static _pml_val test(_pml_val unit);

static inline _pml_val closure(function code, _pml_val captured) {
  _pml_val f = _pml_alloc(PML_TAG_CLOSURE, 3);
  fields_of(f)[0] = (_pml_val)code;
  fields_of(f)[1] = tag_int(1);
  fields_of(f)[2] = captured;
  return f;
}

static _pml_result call(char *ap, void *code, void *argument, void *c, void *d) {
  (void)c, (void)d;
  _pml_state.ap = ap;
  _pml_val value = ((function)code)(argument);
  return (_pml_result){_pml_state.ap, value};
}

// Returns what code(argument) raises, or NULL.
static inline _pml_val exception_from(function code, _pml_val argument) {
  _pml_result result = _pml_try(_pml_state.ap, (void *)code, argument, NULL, NULL, call);
  return result.ap == NULL ? result.value : NULL;
}

static _pml_result entry(char *ap, void *a, void *b, void *c, void *d) {
  (void)a, (void)b;
  return call(ap, (void *)test, PML_UNIT, c, d);
}

static _pml_result apply(char *ap, void *f, void *x, void *c, void *d) {
  (void)x;
  return call(ap, fields_of(f)[0], fields_of(f)[2], c, d);
}

const _pml_unit _pml_program = {entry, apply, NULL, 0};

static inline uint64_t next_random(uint64_t *seed) {
  *seed = *seed * 6364136223846793005u + 1442695040888963407u;
  return *seed >> 33;
}

// The values that Callback.register has named, for C stubs to find.
#include <stdlib.h>

#include "values/obj.h"

typedef struct named {
  _pml_val value; // a root
  struct named *next;
  char name[];
} named;

static named *latest;

static named *find(const char *name) {
  named *n = __atomic_load_n(&latest, __ATOMIC_ACQUIRE);
  while (n != NULL && strcmp(n->name, name) != 0) n = n->next;
  return n;
}

const _pml_val *_pml_named_value(const char *name) {
  named *n = find(name);
  return n != NULL ? &n->value : NULL;
}

// Callback.register. Collects, and may raise Out_of_memory.
_pml_val _pml_register_named(_pml_val name, _pml_val value) {
  static _pml_mutex lock;
  _pml_lock(&lock);
  named *n = find(chars_of(name));
  if (n != NULL) {
    n->value = value;
  } else if ((n = malloc(sizeof *n + string_length(name) + 1)) != NULL) {
    n->value = value, n->next = latest;
    strcpy(n->name, chars_of(name));
    _pml_add_root(&n->value);
    __atomic_store_n(&latest, n, __ATOMIC_RELEASE);
  }
  _pml_unlock(&lock);
  if (n == NULL) _pml_raise_out_of_memory();
  return PML_UNIT;
}

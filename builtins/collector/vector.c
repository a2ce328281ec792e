// The growable arrays in which the collector keeps its lists.
#include <stdlib.h>

#include "runtime.h"

void _pml_vector_reserve(vector *v, size_t more) {
  if (v->capacity - v->count >= more) return;
  size_t capacity = max_size(v->count + more, v->capacity + v->capacity / 2 + 64);
  uintptr_t *items = realloc(v->items, capacity * sizeof *items);
  if (items == NULL) _pml_die_out_of_memory();
  v->items = items;
  v->capacity = capacity;
}

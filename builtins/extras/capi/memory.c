// Roots, stores and malloc, for stubs.
#include <stdarg.h>

#include "caml/minor_gc.h"
#include "extras/capi/capi.h"
#include "runtime.h"

void caml_register_global_root(value *root) { _pml_add_root((_pml_val *)root); }
void caml_remove_global_root(value *root) { _pml_remove_root((_pml_val *)root); }
void caml_register_generational_global_root(value *root) { caml_register_global_root(root); }
void caml_remove_generational_global_root(value *root) { caml_remove_global_root(root); }
void caml_modify_generational_global_root(value *root, value v) { *root = v; }

void caml_minor_collection(void) { _pml_collect(COLLECT_MINOR); }

// Allocation never leaves a collection owing.
value caml_check_urgent_gc(value kept) { return kept; }

// ---- Stores ----------------------------------------------------------------

void caml_store_field(value box, mlsize_t i, value v) { _pml_store(ours(box), i, ours(v)); }

// Returns the box that has this field, if it may be old; a young one needs no barrier.
static _pml_val old_box_around(const _pml_val *field) {
  size_t offset = heap_offset(field);
  if (offset >= _pml_heap.size) return NULL;
  if (_pml_heap.kinds[offset >> BLOCK_SHIFT] & KIND_LARGE) return _pml_large_box_at(offset);
  for (size_t back = 0; back < PML_MAX_INLINE_BYTES && back <= offset % BLOCK_BYTES; back += 8) {
    if (!test_bit(_pml_heap.starts, offset - back)) continue;
    _pml_val box = (_pml_val)(_pml_heap.base + offset - back);
    return back / 8 < header_words(*header_of(box)) ? box : NULL;
  }
  return NULL;
}

void caml_modify(volatile value *field, value v) {
  _pml_val box = Is_block(v) ? old_box_around((const _pml_val *)field) : NULL;
  if (box != NULL)
    _pml_store(box, (size_t)((_pml_val *)field - fields_of(box)), ours(v));
  else
    __atomic_store_n(field, v, __ATOMIC_RELEASE);
}

void caml_initialize(volatile value *field, value v) { caml_modify(field, v); }

// ---- Memory outside the heap -----------------------------------------------

static void *obtained(void *memory) {
  if (memory == NULL) caml_raise_out_of_memory();
  return memory;
}

void *caml_stat_alloc_noexc(asize_t bytes) { return malloc(bytes); }
void *caml_stat_calloc_noexc(asize_t count, asize_t bytes) { return calloc(count, bytes); }
void *caml_stat_resize_noexc(void *memory, asize_t bytes) { return realloc(memory, bytes); }
char *caml_stat_strdup_noexc(const char *text) { return strdup(text); }
void *caml_stat_alloc(asize_t bytes) { return obtained(malloc(max_size(bytes, 1))); }
void *caml_stat_resize(void *memory, asize_t bytes) { return obtained(realloc(memory, max_size(bytes, 1))); }
char *caml_stat_strdup(const char *text) { return obtained(strdup(text)); }
void caml_stat_free(void *memory) { free(memory); }

char *caml_stat_strconcat(int count, ...) {
  char *whole = caml_stat_strdup("");
  va_list parts;
  va_start(parts, count);
  for (int i = 0; i < count; i++) {
    const char *part = va_arg(parts, const char *);
    whole = strcat(caml_stat_resize(whole, strlen(whole) + strlen(part) + 1), part);
  }
  va_end(parts);
  return whole;
}

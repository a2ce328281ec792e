// Custom boxes: their allocation, and their finalisers.
#include "runtime.h"

const _pml_custom_operations _pml_ephemeron_operations = {.identifier = "_ephemeron"};
const _pml_custom_operations _pml_continuation_operations = {.identifier = "_continuation"};

// The boxes that have a finaliser. Each takes two items: itself, and the bytes
// that it holds outside the heap.
static vector young, old;

// Finalises the dead boxes of a list and adds the others to `old`, which may be
// the same list. Returns the bytes that those hold.
static size_t sweep(vector *list, bool major) {
  size_t count = list->count, outside = 0;
  list->count = 0;
  for (size_t i = 0; i < count; i += 2) {
    _pml_val box = (_pml_val)list->items[i], survivor = _pml_survivor(box, major);
    size_t bytes = list->items[i + 1];
    if (survivor == NULL) {
      operations_of(box)->finalize(box);
    } else {
      vector_push(&old, (uintptr_t)survivor);
      vector_push(&old, bytes);
      outside += bytes;
    }
  }
  return outside;
}

void _pml_finalise_customs(bool major) {
  if (major)
    _pml_gc.outside_live += sweep(&old, true);
  else
    _pml_gc.outside_growth += sweep(&young, false);
}

_pml_val _pml_alloc_custom(const _pml_custom_operations *operations, size_t bytes, size_t outside) {
  bool finalised = operations->finalize != NULL;
  if (bytes > (size_t)PML_MAX_LENGTH) _pml_raise_out_of_memory();
  if (finalised) {
    _pml_probe_stack();
    if (_pml_self->outside > _pml_gc.nursery_bytes) _pml_collect(COLLECT_MINOR);
  }
  _pml_val box = _pml_alloc(PML_TAG_CUSTOM, 1 + round_up(bytes, 8) / 8);
  fields_of(box)[0] = (_pml_val)operations;
  if (!finalised) return box;

  outside = min_size(outside, PML_MAX_LENGTH); // so that sums of these cannot wrap
  _pml_self->outside += outside;
  _pml_spin_lock(&_pml_heap.lock);
  vector_push(&young, (uintptr_t)box);
  vector_push(&young, outside);
  _pml_spin_unlock(&_pml_heap.lock);
  return box;
}

// Atomic operations on any field of a record, for [@atomic] and Atomic.Loc. They never collect or raise.
#include "pocaml.h"

static _pml_val *slot_to_hold(_pml_val box, _pml_val index, _pml_val v) {
  _pml_val *slot = fields_of(box) + untag(index);
  if (is_box(v) && (*flags_of(box) & PML_FLAG_WATCHED)) _pml_remember(box, slot);
  return slot;
}

_pml_val _pml_atomic_get_field(_pml_val box, _pml_val index) {
  return __atomic_load_n(fields_of(box) + untag(index), __ATOMIC_SEQ_CST);
}

_pml_val _pml_atomic_exchange_field(_pml_val box, _pml_val index, _pml_val v) {
  return __atomic_exchange_n(slot_to_hold(box, index, v), v, __ATOMIC_SEQ_CST);
}

_pml_val _pml_atomic_compare_and_set_field(_pml_val box, _pml_val index, _pml_val seen, _pml_val v) {
  _pml_val *slot = slot_to_hold(box, index, v);
  return tag_bool(__atomic_compare_exchange_n(slot, &seen, v, false, __ATOMIC_SEQ_CST, __ATOMIC_SEQ_CST));
}

_pml_val _pml_atomic_fetch_and_add_field(_pml_val box, _pml_val index, _pml_val n) {
  return (_pml_val)__atomic_fetch_add((uintptr_t *)box + untag(index), (uintptr_t)n - 1, __ATOMIC_SEQ_CST);
}

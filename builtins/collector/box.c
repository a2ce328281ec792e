// Constructors of common boxes, for C primitives. Each collects.
#include "pocaml.h"

_pml_val _pml_alloc_box(uint64_t tag, uint64_t length) {
  _pml_val box = _pml_alloc((unsigned)tag, length);
  for (size_t i = 0; i < length; i++) fields_of(box)[i] = PML_UNIT;
  return box;
}

_pml_val _pml_alloc_unanchored(uint64_t tag, uint64_t length) {
  _pml_state.anchor = NULL;
  return _pml_alloc_box(tag, length);
}

_pml_val _pml_copy_bytes(const void *bytes, size_t length) {
  _pml_val s = _pml_alloc_string(length);
  if (length > 0) memcpy(bytes_of(s), bytes, length);
  return s;
}

_pml_val _pml_copy_string(const char *text) { return _pml_copy_bytes(text, strlen(text)); }

_pml_val _pml_box_float(double x) {
  _pml_val box = _pml_alloc(PML_TAG_FLOAT, 1);
  floats_of(box)[0] = x;
  return box;
}

_pml_val _pml_pair(_pml_val first, _pml_val second) {
  _pml_val box = _pml_alloc(0, 2);
  fields_of(box)[0] = first;
  fields_of(box)[1] = second;
  return box;
}

_pml_val _pml_some(_pml_val v) {
  _pml_val box = _pml_alloc(0, 1);
  fields_of(box)[0] = v;
  return box;
}

// Ephemerons and weak arrays, for stubs.
#include "caml/weak.h"

#include "extras/capi/capi.h"

// From ephemeron.c. Slot 0 holds the data, and the keys follow.
_pml_val _pml_ephemeron_create(_pml_val keys);
_pml_val _pml_ephemeron_length(_pml_val e);
_pml_val _pml_ephemeron_check(_pml_val e, _pml_val slot);
_pml_val _pml_ephemeron_get(_pml_val e, _pml_val slot);
_pml_val _pml_ephemeron_get_copy(_pml_val e, _pml_val slot);
_pml_val _pml_ephemeron_set(_pml_val e, _pml_val slot, _pml_val v);
_pml_val _pml_ephemeron_unset(_pml_val e, _pml_val slot);
_pml_val _pml_ephemeron_blit(_pml_val from, _pml_val from_slot, _pml_val to, _pml_val to_slot, _pml_val count);

#define DATA tag_int(0)
#define KEY(i) tag_int((int64_t)(i) + 1)

static int unwrap(_pml_val option, value *contents) {
  if (is_box(option)) *contents = Some_val(theirs(option));
  return is_box(option);
}

value caml_ephemeron_create(mlsize_t keys) { return theirs(_pml_ephemeron_create(tag_int((int64_t)keys))); }
mlsize_t caml_ephemeron_num_keys(value e) { return (mlsize_t)untag(_pml_ephemeron_length(ours(e))); }

int caml_ephemeron_key_is_set(value e, mlsize_t i) { return _pml_ephemeron_check(ours(e), KEY(i)) == PML_TRUE; }
int caml_ephemeron_get_key(value e, mlsize_t i, value *key) { return unwrap(_pml_ephemeron_get(ours(e), KEY(i)), key); }
void caml_ephemeron_set_key(value e, mlsize_t i, value key) { _pml_ephemeron_set(ours(e), KEY(i), ours(key)); }
void caml_ephemeron_unset_key(value e, mlsize_t i) { _pml_ephemeron_unset(ours(e), KEY(i)); }

int caml_ephemeron_get_key_copy(value e, mlsize_t i, value *key) {
  return unwrap(_pml_ephemeron_get_copy(ours(e), KEY(i)), key);
}

void caml_ephemeron_blit_key(value from, mlsize_t from_start, value to, mlsize_t to_start, mlsize_t count) {
  _pml_ephemeron_blit(ours(from), KEY(from_start), ours(to), KEY(to_start), tag_int((int64_t)count));
}

int caml_ephemeron_data_is_set(value e) { return _pml_ephemeron_check(ours(e), DATA) == PML_TRUE; }
int caml_ephemeron_get_data(value e, value *data) { return unwrap(_pml_ephemeron_get(ours(e), DATA), data); }
int caml_ephemeron_get_data_copy(value e, value *data) { return unwrap(_pml_ephemeron_get_copy(ours(e), DATA), data); }
void caml_ephemeron_set_data(value e, value data) { _pml_ephemeron_set(ours(e), DATA, ours(data)); }
void caml_ephemeron_unset_data(value e) { _pml_ephemeron_unset(ours(e), DATA); }
void caml_ephemeron_blit_data(value from, value to) {
  _pml_ephemeron_blit(ours(from), DATA, ours(to), DATA, tag_int(1));
}

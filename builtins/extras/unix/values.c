// Waiting, and the conversions that several of Unix's calls need.
#include "extras/unix/unix.h"

// On both processors a function takes its integers and pointers from the same
// places whatever their number and width, so one type of call serves all.
static long make_call(void *argument) {
  const unix_call *call = argument;
  const long *w = call->words;
  typedef long eight_words(long, long, long, long, long, long, long, long);
  return ((eight_words *)call->function)(w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7]);
}

long _pml_unix_blocking(unix_call *call) {
  _pml_handle_signals();
  return _pml_blocking(make_call, call);
}

_pml_val _pml_unix_box(unsigned tag, const _pml_val *fields, size_t count) {
  _pml_val box = _pml_alloc(tag, count);
  memcpy(fields_of(box), fields, count * sizeof *fields);
  return box;
}

_pml_val _pml_unix_floats(const double *fields, size_t count) {
  _pml_val box = _pml_alloc(PML_TAG_FLOAT_ARRAY, count);
  memcpy(floats_of(box), fields, count * sizeof *fields);
  return box;
}

_pml_val _pml_unix_array(size_t count) {
  return count == 0 ? PML_STATIC(_pml_empty_array) : _pml_alloc_box(0, count);
}

_pml_val _pml_unix_strings(char *const *items, size_t length) {
  size_t count = 0;
  while (items != NULL && items[count] != NULL) count++;
  _pml_val array = _pml_unix_array(count);
  for (size_t i = 0; i < count; i++)
    _pml_store(array, i, _pml_copy_bytes(items[i], length > 0 ? length : strlen(items[i])));
  return array;
}

int _pml_unix_flags(_pml_val list, const int *table) {
  int flags = 0;
  for (; is_box(list); list = fields_of(list)[1]) flags |= table[untag(fields_of(list)[0])];
  return flags;
}

_pml_val _pml_unix_constructor(int value, const int *table, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (table[i] == value) return tag_int((int64_t)i);
  return tag_int(0);
}

_pml_val _pml_unix_message(_pml_val error) {
  _pml_probe_stack();
  return _pml_copy_string(strerror(_pml_errno_of_error(error)));
}

// A big integer as a value: comparing, hashing and marshalling it, all as Zarith does.
#include <stdlib.h>

#include "extras/z/z.h"
#include "values/marshal.h"

static int compare(_pml_val x, _pml_val y) {
  DIGITS(a, x);
  DIGITS(b, y);
  if (a.negative != b.negative) return a.negative ? -1 : 1;
  return a.negative ? compare_magnitudes(b, a) : compare_magnitudes(a, b);
}

static intptr_t hash(_pml_val x) {
  DIGITS(a, x);
  uint32_t state = 0;
  for (mp_size_t i = 0; i < a.size; i++)
    state = _pml_hash_mix(_pml_hash_mix(state, (uint32_t)a.limbs[i]), (uint32_t)(a.limbs[i] >> 32));
  return (uint32_t)(state + a.negative);
}

// These two never collect or raise.
_pml_val _pml_z_compare(_pml_val x, _pml_val y) { return tag_int(compare(x, y)); }
_pml_val _pml_z_hash(_pml_val x) { return tag_int(hash(x)); }

// A byte for the sign, four for a count, and that many of the magnitude, lowest first.
static void serialize(_pml_val x, uintptr_t *bytes_32, uintptr_t *bytes_64) {
  DIGITS(a, x);
  size_t bytes = (size_t)a.size * sizeof(mp_limb_t);
  if (bytes > UINT32_MAX) _pml_raise_failure("Z.serialize: number is too large");
  _pml_serialize_int(a.negative, 1);
  _pml_serialize_int(bytes, 4);
  _pml_serialize_items(a.limbs, bytes, 1);
  *bytes_32 = 4 + bytes;
  *bytes_64 = 8 + bytes;
}

static uintptr_t deserialize(void *data) {
  bool negative = _pml_deserialize_int(1) != 0;
  size_t bytes = _pml_deserialize_int(4), size = (bytes + 7) / 8, taken = sizeof(big) + size * 8;
  if (size == 0 || taken > _pml_deserialize_room()) _pml_raise_failure("input_value: ill-formed big integer");
  big *b = data;
  b->limbs[size - 1] = 0;
  _pml_deserialize_items(b->limbs, bytes, 1);
  while (size > 1 && b->limbs[size - 1] == 0) size--;
  // Only a machine with shorter ints writes such a number, and a box cannot become an immediate here.
  if (size == 1 && fits_immediate(b->limbs[0], negative))
    _pml_raise_failure("input_value: a big integer was written on a 32-bit machine");
  b->size = negative ? -(int64_t)size : (int64_t)size;
  return taken;
}

const _pml_custom_operations _pml_z_operations = {
    .identifier = "_z", .compare = compare, .compare_ext = compare, .hash = hash,
    .serialize = serialize, .deserialize = deserialize};

// GMP's own allocator ends the program when memory runs out. This one only loses the temporaries.
static void *reallocate(void *memory, size_t old_bytes, size_t bytes) {
  (void)old_bytes;
  if ((memory = realloc(memory, bytes)) == NULL) _pml_raise_out_of_memory();
  return memory;
}

static void *allocate(size_t bytes) { return reallocate(NULL, 0, bytes); }

__attribute__((constructor)) static void introduce(void) {
  _pml_register_custom(&_pml_z_operations);
  mp_set_memory_functions(allocate, reallocate, NULL);
}

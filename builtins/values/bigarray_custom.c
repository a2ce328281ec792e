// How Bigarrays are compared, hashed and marshalled. Each result is OCaml's.
#include <stdlib.h>

#include "values/bigarray.h"
#include "values/marshal.h"

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

static int kind_of(const _pml_bigarray *a) { return a->flags & PML_BIGARRAY_KIND; }
static intptr_t kind_and_layout(const _pml_bigarray *a) {
  return a->flags & (PML_BIGARRAY_KIND | PML_BIGARRAY_FORTRAN);
}
static bool is_complex(const _pml_bigarray *a) {
  return kind_of(a) == PML_BIGARRAY_COMPLEX32 || kind_of(a) == PML_BIGARRAY_COMPLEX64;
}

static bool holds_floats(const _pml_bigarray *a) {
  return kind_of(a) <= PML_BIGARRAY_FLOAT64 || kind_of(a) == PML_BIGARRAY_FLOAT16 || is_complex(a);
}

// Integers as wide as the machine's word, which another machine may not have room for.
static bool holds_words(const _pml_bigarray *a) {
  return kind_of(a) == PML_BIGARRAY_INT || kind_of(a) == PML_BIGARRAY_NATIVEINT;
}

// Here a complex item counts as two numbers.
static size_t number_count(const _pml_bigarray *a) { return _pml_bigarray_count(a) << is_complex(a); }
static size_t number_bytes(const _pml_bigarray *a) { return _pml_bigarray_item_bytes(a->flags) >> is_complex(a); }

static double float_at(const _pml_bigarray *a, size_t i) {
  if (number_bytes(a) == 2) return _pml_float_of_half(tag_int(((uint16_t *)a->data)[i]));
  return number_bytes(a) == 4 ? ((float *)a->data)[i] : ((double *)a->data)[i];
}

static int64_t integer_at(const _pml_bigarray *a, size_t i) {
  switch (kind_of(a)) {
  case PML_BIGARRAY_SINT8: return ((int8_t *)a->data)[i];
  case PML_BIGARRAY_UINT8:
  case PML_BIGARRAY_CHAR: return ((uint8_t *)a->data)[i];
  case PML_BIGARRAY_SINT16: return ((int16_t *)a->data)[i];
  case PML_BIGARRAY_UINT16: return ((uint16_t *)a->data)[i];
  case PML_BIGARRAY_INT32: return ((int32_t *)a->data)[i];
  default: return ((int64_t *)a->data)[i];
  }
}

static int compare(_pml_val first, _pml_val second) {
  const _pml_bigarray *a = bigarray_of(first), *b = bigarray_of(second);
  int order = ORDER(kind_and_layout(b), kind_and_layout(a));
  if (order == 0) order = ORDER(b->dim_count, a->dim_count);
  for (intptr_t i = 0; order == 0 && i < a->dim_count; i++) order = ORDER(a->dims[i], b->dims[i]);
  for (size_t i = 0, count = number_count(a); order == 0 && i < count; i++) {
    if (!holds_floats(a)) {
      order = ORDER(integer_at(a, i), integer_at(b, i));
      continue;
    }
    double x = float_at(a, i), y = float_at(b, i);
    if (x != x || y != y) _pml_compare_unordered = true;
    order = x != x || y != y ? (x == x) - (y == y) : ORDER(x, y);
  }
  return order;
}

// Only the first 256 bytes count, or 64 numbers of a word each.
static intptr_t hash(_pml_val box) {
  const _pml_bigarray *a = bigarray_of(box);
  size_t width = number_bytes(a), most = holds_words(a) ? 64 : 256 / width;
  size_t count = number_count(a) < most ? number_count(a) : most;
  uint32_t state = 0, word;
  if (holds_words(a)) {
    for (size_t i = 0; i < count; i++) state = _pml_hash_mix_word(state, integer_at(a, i));
  } else if (holds_floats(a) && width == 8) {
    for (size_t i = 0; i < count; i++) state = _pml_hash_mix_float(state, float_at(a, i));
  } else if (holds_floats(a) && width == 2) {
    for (size_t i = 0; i < count; i++) {
      double x = float_at(a, i);
      state = _pml_hash_mix(state, x != x ? 0x7C01 : x == 0 ? 0 : ((uint16_t *)a->data)[i]);
    }
  } else if (holds_floats(a)) {
    for (size_t i = 0; i < count; i++) {
      float x = (float)float_at(a, i);
      memcpy(&word, &x, sizeof word);
      state = _pml_hash_mix(state, x != x ? 0x7F800001 : x == 0 ? 0 : word);
    }
  } else {
    for (size_t at = 0, bytes = count * width; at < bytes; at += 4) {
      word = 0;
      memcpy(&word, (char *)a->data + at, bytes - at < 4 ? bytes - at : 4);
      state = _pml_hash_mix(state, word);
    }
  }
  return state;
}

// A dimension takes two bytes, or else this mark and eight more.
#define LONG_DIM 0xFFFF

static bool fits_32_bits(const _pml_bigarray *a) {
  int64_t limit = kind_of(a) == PML_BIGARRAY_INT ? 1 << 30 : (int64_t)1 << 31;
  for (size_t i = 0, count = number_count(a); i < count; i++)
    if (integer_at(a, i) < -limit || integer_at(a, i) >= limit) return false;
  return true;
}

static void serialize(_pml_val box, uintptr_t *bytes_32, uintptr_t *bytes_64) {
  const _pml_bigarray *a = bigarray_of(box);
  _pml_serialize_int((uint64_t)a->dim_count, 4);
  _pml_serialize_int((uint64_t)kind_and_layout(a), 4);
  for (intptr_t i = 0; i < a->dim_count; i++) {
    if (a->dims[i] >= LONG_DIM) _pml_serialize_int(LONG_DIM, 2);
    _pml_serialize_int((uint64_t)a->dims[i], a->dims[i] >= LONG_DIM ? 8 : 2);
  }
  bool narrow = holds_words(a) && fits_32_bits(a);
  if (holds_words(a)) _pml_serialize_int(!narrow, 1);
  if (!narrow) _pml_serialize_items(a->data, number_count(a), number_bytes(a));
  for (size_t i = 0; narrow && i < number_count(a); i++) _pml_serialize_int((uint64_t)integer_at(a, i), 4);
  *bytes_32 = 4 * (4 + (uintptr_t)a->dim_count), *bytes_64 = 2 * *bytes_32;
}

static void expect(bool condition) {
  if (!condition) _pml_raise_failure("input_value: ill-formed bigarray");
}

static uintptr_t deserialize(void *data) {
  _pml_bigarray *a = data;
  uint64_t dim_count = _pml_deserialize_int(4), flags = _pml_deserialize_int(4);
  size_t size = sizeof *a + dim_count * sizeof *a->dims, bytes;
  expect(dim_count <= PML_BIGARRAY_MOST_DIMS && size == _pml_deserialize_room());
  expect((flags & ~(uint64_t)PML_BIGARRAY_FORTRAN) < PML_BIGARRAY_KINDS);
  *a = (_pml_bigarray){NULL, (intptr_t)dim_count, (intptr_t)flags | PML_BIGARRAY_MANAGED, NULL};
  for (size_t i = 0; i < dim_count; i++) {
    a->dims[i] = (intptr_t)_pml_deserialize_int(2);
    if (a->dims[i] == LONG_DIM) a->dims[i] = (intptr_t)_pml_deserialize_int(8);
    expect(a->dims[i] >= 0 && a->dims[i] <= INTPTR_MAX / 2);
  }
  bool narrow = holds_words(a) && _pml_deserialize_int(1) == 0;
  expect(_pml_bigarray_measure(a->flags, a->dim_count, a->dims, &bytes) && bytes >> narrow <= _pml_deserialize_left());
  if ((a->data = malloc(bytes + (bytes == 0))) == NULL) _pml_raise_out_of_memory();
  if (!narrow) _pml_deserialize_items(a->data, number_count(a), number_bytes(a));
  for (size_t i = 0; narrow && i < bytes / 8; i++) ((int64_t *)a->data)[i] = (int32_t)_pml_deserialize_int(4);
  _pml_deserialize_holds(bytes);
  return size;
}

const _pml_custom_operations _pml_bigarray_operations = {
    .identifier = "_bigarr02",
    .finalize = _pml_bigarray_finalize,
    .compare = compare,
    .hash = hash,
    .serialize = serialize,
    .deserialize = deserialize,
};

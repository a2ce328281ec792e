// Hashing and marshalling, for stubs.
#include <math.h>

#include "caml/hash.h"
#include "caml/intext.h"
#include "extras/capi/capi.h"
#include "values/marshal.h"

// From marshal_out.c and marshal_in.c.
_pml_val _pml_marshal(_pml_val v, _pml_val flags);
_pml_val _pml_marshal_size(_pml_val source, _pml_val start);
_pml_val _pml_unmarshal(_pml_val source, _pml_val start, _pml_val size);

uint32_t caml_hash_mix_uint32(uint32_t state, uint32_t n) { return _pml_hash_mix(state, n); }
uint32_t caml_hash_mix_intnat(uint32_t state, intnat n) { return _pml_hash_mix_word(state, n); }
uint32_t caml_hash_mix_double(uint32_t state, double x) { return _pml_hash_mix_float(state, x); }
uint32_t caml_hash_mix_string(uint32_t state, value s) { return _pml_hash_mix_string(state, ours(s)); }

uint32_t caml_hash_mix_int64(uint32_t state, int64_t n) {
  return _pml_hash_mix(_pml_hash_mix(state, (uint32_t)n), (uint32_t)((uint64_t)n >> 32));
}

// The two zeros hash alike, and so does every NaN.
uint32_t caml_hash_mix_float(uint32_t state, float x) {
  uint32_t bits;
  memcpy(&bits, &x, sizeof bits);
  return _pml_hash_mix(state, isnan(x) ? 0x7F800001 : x == 0 ? 0 : bits);
}

// ---- The parts of a custom box -----------------------------------------------

#define FOR_WIDTH(width, written, unsigned_read, signed_read, signed_type)                                     \
  void caml_serialize_int_##width(written n) { _pml_serialize_int((uint64_t)n, width); }                       \
  unsigned_read caml_deserialize_uint_##width(void) { return (unsigned_read)_pml_deserialize_int(width); }     \
  signed_read caml_deserialize_sint_##width(void) { return (signed_type)_pml_deserialize_int(width); }         \
  void caml_serialize_block_##width(const void *items, intnat count) {                                         \
    _pml_serialize_items(items, (size_t)count, width);                                                         \
  }                                                                                                            \
  void caml_deserialize_block_##width(void *items, intnat count) {                                             \
    _pml_deserialize_items(items, (size_t)count, width);                                                       \
  }

FOR_WIDTH(1, int, int, int, int8_t)
FOR_WIDTH(2, int, int, int, int16_t)
FOR_WIDTH(4, int32_t, uint32_t, int32_t, int32_t)
FOR_WIDTH(8, int64_t, uint64_t, int64_t, int64_t)

void caml_serialize_float_4(float x) { caml_serialize_block_4(&x, 1); }
void caml_serialize_float_8(double x) { caml_serialize_block_8(&x, 1); }
void caml_serialize_block_float_8(const void *items, intnat count) { caml_serialize_block_8(items, count); }
void caml_deserialize_block_float_8(void *items, intnat count) { caml_deserialize_block_8(items, count); }
void caml_deserialize_error(const char *message) { caml_failwith(message); }

float caml_deserialize_float_4(void) {
  float x;
  return caml_deserialize_block_4(&x, 1), x;
}

double caml_deserialize_float_8(void) {
  double x;
  return caml_deserialize_block_8(&x, 1), x;
}

// ---- Whole values ----------------------------------------------------------

intnat caml_output_value_to_block(value v, value flags, char *bytes, intnat room) {
  _pml_val message = _pml_marshal(ours(v), ours(flags));
  if ((intnat)string_length(message) > room) caml_failwith("Marshal.to_buffer: buffer overflow");
  memcpy(bytes, bytes_of(message), string_length(message));
  return (intnat)string_length(message);
}

void caml_output_value_to_malloc(value v, value flags, char **bytes, intnat *length) {
  _pml_val message = _pml_marshal(ours(v), ours(flags));
  *length = (intnat)string_length(message);
  *bytes = memcpy(caml_stat_alloc(string_length(message)), bytes_of(message), string_length(message));
}

value caml_input_value_from_block(const char *bytes, intnat length) {
  if (length < SMALL_HEADER_BYTES) caml_failwith("input_val_from_block: bad length");
  _pml_val message = _pml_copy_bytes(bytes, (size_t)length), size = _pml_marshal_size(message, tag_int(0));
  if (untag(size) > length) caml_failwith("input_val_from_block: bad length");
  return theirs(_pml_unmarshal(message, tag_int(0), size));
}

// Hashtbl.hash: MurmurHash3 over a breadth-first walk of the value.
//
// Every result equals OCaml's, because a table's order of iteration depends on
// it and programs print that order.
#include "runtime.h"
#include "values/obj.h"

// Hashtbl.hash stops after this many leaves, and looks at this many values.
#define DEFAULT_LEAVES 10
#define DEFAULT_VALUES 100
#define MOST_VALUES 256

// How many forced lazy values in a row are looked through; they may be a cycle.
#define MOST_LAZY_LINKS 1000

static inline uint32_t rotate_left(uint32_t x, int bits) { return x << bits | x >> (32 - bits); }

static inline uint32_t mix(uint32_t state, uint32_t word) {
  word = rotate_left(word * 0xCC9E2D51u, 15) * 0x1B873593u;
  return rotate_left(state ^ word, 13) * 5 + 0xE6546B64u;
}

static inline _pml_val finish(uint32_t state) {
  state = (state ^ state >> 16) * 0x85EBCA6Bu;
  state = (state ^ state >> 13) * 0xC2B2AE35u;
  return tag_int((state ^ state >> 16) & 0x3FFFFFFF);
}

// A word that fits in 32 bits mixes as those bits alone.
static inline uint32_t mix_word(uint32_t state, int64_t word) {
  return mix(state, (uint32_t)(word ^ word >> 32 ^ word >> 63));
}

// The string's own zero padding completes its last word.
static inline uint32_t mix_string(uint32_t state, _pml_val s) {
  size_t length = string_length(s);
  for (size_t i = 0; i < (length + 3) / 4; i++) state = mix(state, ((uint32_t *)s)[i]);
  return state ^ (uint32_t)length;
}

// Floats that compare as equal hash alike: the two zeros, and all NaNs.
static inline uint32_t mix_float(uint32_t state, double x) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  if (x != x) bits = 0x7FF0000000000001u;
  if (x == 0) bits = 0;
  return mix(mix(state, (uint32_t)bits), (uint32_t)(bits >> 32));
}

static _pml_val look_through_lazy(_pml_val v) {
  for (int links = 0; links < MOST_LAZY_LINKS && is_forced_lazy(v); links++) v = fields_of(v)[1];
  return v;
}

ALWAYS_INLINE _pml_val hash_value(int64_t leaves, size_t values, uint32_t state, _pml_val root) {
  _pml_val queue[MOST_VALUES];
  size_t queued = 1;
  queue[0] = root;
  for (size_t next = 0; next < queued && leaves > 0; next++) {
    _pml_val v = queue[next];
    if (PML_UNLIKELY(is_forced_lazy(v))) v = look_through_lazy(v);
    if (!is_box(v)) {
      state = mix_word(state, (int64_t)v);
      leaves--;
      continue;
    }
    unsigned tag = tag_of(v);
    size_t length = length_of(v);
    if (tag <= PML_TAG_LAST_CONSTRUCTOR) {
      state = mix(state, (uint32_t)(length << 10 | tag));
      for (size_t i = 0; i < length && queued < values; i++) queue[queued++] = fields_of(v)[i];
      continue;
    }
    switch (tag) {
    case PML_TAG_STRING:
      state = mix_string(state, v);
      break;
    case PML_TAG_FLOAT:
      state = mix_float(state, float_of(v));
      break;
    case PML_TAG_FLOAT_ARRAY:
      for (size_t i = 0; i < length && leaves > 0; i++, leaves--)
        state = mix_float(state, floats_of(v)[i]);
      continue;
    case PML_TAG_INT32:
      state = mix_word(state, int64_of(v));
      break;
    case PML_TAG_INT64:
      state = is_nativeint(v) ? mix_word(state, int64_of(v)) : mix(state, (uint32_t)(int64_of(v) ^ int64_of(v) >> 32));
      break;
    case PML_TAG_CUSTOM:
      if (operations_of(v)->hash == NULL) continue;
      state = mix(state, (uint32_t)operations_of(v)->hash(v));
      break;
    case PML_TAG_EXCEPTION:
      state = mix_word(state, untag(fields_of(v)[1]));
      break;
    case PML_TAG_CLOSURE:
      if (is_continuation(v)) continue;
      state = mix_word(state, (int64_t)fields_of(v)[0]);
      break;
    default: // an abstract value, or a lazy one that is not forced
      continue;
    }
    leaves--;
  }
  return finish(state);
}

uint32_t _pml_hash_mix(uint32_t state, uint32_t word) { return mix(state, word); }
uint32_t _pml_hash_mix_word(uint32_t state, int64_t word) { return mix_word(state, word); }
uint32_t _pml_hash_mix_float(uint32_t state, double x) { return mix_float(state, x); }
uint32_t _pml_hash_mix_string(uint32_t state, _pml_val s) { return mix_string(state, s); }

_pml_val _pml_hash_int(_pml_val n) { return finish(mix_word(0, (int64_t)n)); }
_pml_val _pml_hash_string(_pml_val s) { return finish(mix_string(0, s)); }

_pml_val _pml_hash_seeded(_pml_val seed, _pml_val v) {
  return hash_value(DEFAULT_LEAVES, DEFAULT_VALUES, (uint32_t)untag(seed), v);
}

_pml_val _pml_hash(_pml_val v) {
  if (!is_box(v)) return _pml_hash_int(v);
  return tag_of(v) == PML_TAG_STRING ? _pml_hash_string(v) : _pml_hash_seeded(tag_int(0), v);
}

_pml_val _pml_hash_param(_pml_val meaningful, _pml_val total, _pml_val seed, _pml_val v) {
  size_t values = min_size((size_t)untag(total), MOST_VALUES); // a negative one is the most too
  return hash_value(untag(meaningful), values, (uint32_t)untag(seed), v);
}

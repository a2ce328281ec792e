// Random's generator, L64X128 (Steele and Vigna, "LXM: better splittable pseudorandom
// number generators", 2021): the sum of a congruential generator and xoroshiro128, mixed.
// It gives OCaml 5's numbers. In C it adds nothing to a program's build time.
//
// A state is four words: the odd increment and the state of the congruential generator,
// then the two of xoroshiro. They are in a Bigarray, since that is what OCaml marshals.
// Only the functions that say so collect or raise.
#include "values/bigarray.h"
#include "values/digest.h"

static uint64_t *words_of(_pml_val state) { return bigarray_of(state)->data; }

// Returns a state of zeros. Collects.
_pml_val _pml_random_blank(_pml_val unit) {
  (void)unit;
  return _pml_bigarray_alloc(PML_BIGARRAY_INT64, 1, NULL, (intptr_t[]){4});
}

// Makes any four words a valid state, and returns it.
_pml_val _pml_random_repair(_pml_val state) {
  uint64_t *words = words_of(state);
  words[0] |= 1;
  if (words[2] == 0) words[2] = 1;
  if (words[3] == 0) words[3] = 2;
  return state;
}

// Random.State.make: two checksums of the seed, with a 1 and then a 2 after it. Collects.
_pml_val _pml_random_make(_pml_val seed) {
  size_t length = 8 * length_of(seed);
  _pml_val state = _pml_random_blank(PML_UNIT), text = _pml_alloc_string(length + 1);
  for (size_t i = 0; i < length_of(seed); i++) ((int64_t *)text)[i] = untag(fields_of(seed)[i]);
  for (int half = 0; half < 2; half++) {
    bytes_of(text)[length] = (uint8_t)(half + 1);
    _pml_md5(bytes_of(text), length + 1, words_of(state) + 2 * half);
  }
  return _pml_random_repair(state);
}

// ---- States of 16 bytes ----------------------------------------------------
//
// Random.State.to_binary_string once gave these, and such a state goes on with the
// numbers that it would have drawn then. Its generator is SplitMix64 (Steele, Lea
// and Flood, "Fast splittable pseudorandom number generators", 2014): a counter that
// advances by an odd step, scrambled. Xoroshiro's words are never both zero,
// so that marks such a state, in the first two words.

static bool is_old(_pml_val state) { return (words_of(state)[2] | words_of(state)[3]) == 0; }

static uint64_t old_bits(_pml_val state) {
  uint64_t z = words_of(state)[0] += words_of(state)[1];
  z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9u;
  z = (z ^ z >> 27) * 0x94D049BB133111EBu;
  return z ^ z >> 31;
}

// A step whose bits seldom change from one to the next scrambles badly.
static void old_split(_pml_val state, _pml_val child) {
  words_of(child)[0] = old_bits(state);
  uint64_t step = old_bits(state) | 1;
  words_of(child)[1] = __builtin_popcountll(step ^ step >> 1) < 24 ? step ^ 0xAAAAAAAAAAAAAAAAu : step;
}

// Takes as many bits as the distance between the ends has, until they fit.
static uint64_t old_between(_pml_val state, uint64_t low, uint64_t high) {
  uint64_t distance = high - low, mask = distance == 0 ? 0 : UINT64_MAX >> __builtin_clzll(distance), offset;
  do offset = old_bits(state) & mask;
  while (offset > distance);
  return low + offset;
}

// A small bound scales a 32-bit fraction, by Lemire's method.
static uint64_t old_below(_pml_val state, uint64_t bound) {
  if (bound >= 1 << 30) return old_between(state, 0, bound - 1);
  uint64_t product;
  do product = (old_bits(state) >> 32) * bound;
  while ((uint32_t)product < ((uint64_t)1 << 32) % bound);
  return product >> 32;
}

// ---- Drawing ---------------------------------------------------------------

static inline uint64_t rotate(uint64_t x, int bits) { return x << bits | x >> (64 - bits); }
static inline uint64_t stir(uint64_t z) { return (z ^ z >> 32) * 0xDABA0B6EB09322E3u; }

static inline uint64_t next(_pml_val state) {
  uint64_t *words = words_of(state), x = words[2], y = words[3] ^ x, z = stir(stir(words[1] + x));
  words[1] = words[1] * 0xD1342543DE82EF95u + words[0];
  words[2] = rotate(x, 24) ^ y ^ y << 16;
  words[3] = rotate(y, 37);
  return z ^ z >> 32;
}

uint64_t _pml_random_bits64(_pml_val state) { return is_old(state) ? old_bits(state) : next(state); }

_pml_val _pml_random_bits(_pml_val state) {
  return tag_int((int64_t)(is_old(state) ? old_bits(state) >> 34 : next(state) & 0x3FFFFFFF));
}

// A float between 0 and 1, and neither of them.
double _pml_random_fraction(_pml_val state) {
  uint64_t top = is_old(state) ? old_bits(state) >> 11 | 1 : 0;
  while (top == 0) top = next(state) >> 11;
  return (double)(int64_t)top * 0x1p-53;
}

// Collects.
_pml_val _pml_random_split(_pml_val state) {
  _pml_val child = _pml_random_blank(PML_UNIT);
  if (is_old(state)) return old_split(state, child), child;
  for (int i = 0; i < 4; i++) words_of(child)[i] = next(state);
  return _pml_random_repair(child);
}

// The remainder of a draw's bits from `skip` up, under a mask. It is fair unless they
// lie in the last, incomplete run of `bound` numbers.
static inline uint64_t below(_pml_val state, int skip, uint64_t mask, uint64_t bound) {
  for (;;) {
    uint64_t draw = next(state) >> skip & mask;
    uint64_t remainder = mask <= UINT32_MAX ? (uint32_t)draw % (uint32_t)bound : draw % bound;
    if (draw - remainder <= mask - bound + 1) return remainder;
  }
}

static uint64_t greatest(int width) { return UINT64_MAX >> (65 - width); }

// Random.int and full_int, for a positive bound. They draw as few bits as the narrowest
// machine would whose integers hold the bound.
_pml_val _pml_random_int(_pml_val state, _pml_val tagged_bound) {
  uint64_t bound = (uint64_t)untag(tagged_bound);
  if (PML_UNLIKELY(is_old(state))) return tag_int((int64_t)old_below(state, bound));
  if (PML_LIKELY(bound <= greatest(31))) return tag_int((int64_t)below(state, 0, greatest(31), bound));
  return tag_int((int64_t)below(state, 0, greatest(bound <= greatest(32) ? 32 : 63), bound));
}

// A number from low to high, in a signed type of `width` bits. A range that covers half
// of the type or more takes whole numbers of the type until one fits.
static int64_t between(_pml_val state, int skip, int width, int64_t low, int64_t high) {
  if (is_old(state)) return (int64_t)old_between(state, (uint64_t)low, (uint64_t)high);
  uint64_t distance = (uint64_t)high - (uint64_t)low;
  if (distance < greatest(width)) return low + (int64_t)below(state, skip, greatest(width), distance + 1);
  for (;;) {
    int64_t n = (int64_t)(next(state) << (64 - width)) >> (64 - width);
    if (n >= low && n <= high) return n;
  }
}

int64_t _pml_random_boxed_between(_pml_val state, _pml_val width, int64_t low, int64_t high) {
  return between(state, 1, (int)untag(width), low, high);
}

_pml_val _pml_random_int_between(_pml_val state, _pml_val tagged_low, _pml_val tagged_high) {
  int64_t low = untag(tagged_low), high = untag(tagged_high);
  uint64_t reach = (uint64_t)(low ^ low >> 63) | (uint64_t)(high ^ high >> 63);
  return tag_int(between(state, 0, reach <= greatest(31) ? 31 : reach <= greatest(32) ? 32 : 63, low, high));
}

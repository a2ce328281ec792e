// Bulk work on strings and byte sequences, which share one layout.
// Positions and lengths have been checked by the library unless a comment says otherwise.
//
// Short strings are handled a word at a time, since a branch on each one's exact
// length is mispredicted. That is safe because a string has a header before it
// and is padded with zeros to a whole word.
#include "text.h"

// Longer strings go to memcpy.
#define SHORT_STRING 32

static inline uint64_t load_word(const uint8_t *at) {
  uint64_t word;
  memcpy(&word, at, sizeof word);
  return word;
}

// Copies whole words until `count` bytes and at least one more are copied.
static inline void copy_words(uint8_t *to, const uint8_t *from, size_t count) {
  for (size_t i = 0; i <= count; i += 8) {
    uint64_t word = load_word(from + i);
    __asm__("" : "+r"(word)); // or the C compiler turns the loop into a call
    memcpy(to + i, &word, sizeof word);
  }
}

// Returns a new string of `length` bytes from within another string. Collects.
static inline _pml_val slice(const uint8_t *from, size_t length) {
  _pml_val s = _pml_alloc_string(length);
  if (length > SHORT_STRING) return memcpy(bytes_of(s), from, length), s;
  if (length >= 8) copy_words(bytes_of(s), from, length - 8);
  uint64_t last = load_word(from + length - 8) >> 8 >> (56 - length % 8 * 8);
  memcpy(bytes_of(s) + length / 8 * 8, &last, sizeof last);
  return s;
}

// Copies all of s into a string that is being filled from the front, and whose
// padding ends at `limit`. Returns the end of the copy.
static inline uint8_t *put_string(uint8_t *to, const uint8_t *limit, _pml_val s) {
  size_t length = string_length(s);
  if (length <= SHORT_STRING && to + (length | 7) < limit)
    copy_words(to, bytes_of(s), length);
  else
    move_bytes(to, bytes_of(s), length);
  return to + length;
}

static inline const uint8_t *padded_end(_pml_val s) {
  return bytes_of(s) + (string_length(s) | 7) + 1;
}

static inline _pml_val cons(_pml_val head, _pml_val tail) {
  _pml_val cell = _pml_alloc(0, 2);
  fields_of(cell)[0] = head, fields_of(cell)[1] = tail;
  return cell;
}

// Bytes.create. Collects. Raises Invalid_argument for an impossible length.
_pml_val _pml_bytes_create(_pml_val length) {
  if ((uint64_t)untag(length) > PML_MAX_LENGTH) _pml_raise_invalid_argument("Bytes.create");
  return _pml_alloc_string(untag(length));
}

// Bytes.make. Collects and raises like _pml_bytes_create.
_pml_val _pml_bytes_make(_pml_val length, _pml_val byte) {
  _pml_val s = _pml_bytes_create(length);
  if (length == tag_int(1))
    bytes_of(s)[0] = untag(byte);
  else
    memset(bytes_of(s), untag(byte), untag(length));
  return s;
}

// Returns a copy of part of s. Collects.
_pml_val _pml_bytes_sub(_pml_val s, _pml_val start, _pml_val length) {
  PML_ASSERT((size_t)(untag(start) + untag(length)) <= string_length(s));
  return slice(bytes_of(s) + untag(start), untag(length));
}

// String.split_on_char. It works from the end, where the list starts to be built. Collects.
_pml_val _pml_string_split(_pml_val separator, _pml_val s) {
  const uint64_t ones = 0x0101010101010101u, low_bits = 0x7F * ones;
  _pml_val parts = PML_UNIT;
  size_t stop = string_length(s);
  uint64_t inside = (1ull << stop % 8 * 8) - 1; // the last word's padding is no separator
  for (ptrdiff_t at = stop / 8 * 8; at >= 0; at -= 8, inside = UINT64_MAX) {
    uint64_t differs = load_word(bytes_of(s) + at) ^ (uint64_t)untag(separator) * ones;
    uint64_t found = ~(((differs & low_bits) + low_bits) | differs | low_bits) & inside;
    while (found != 0) { // it has the top bit of each byte that is a separator
      int bit = 63 - __builtin_clzll(found);
      size_t start = at + bit / 8 + 1;
      parts = cons(slice(bytes_of(s) + start, stop - start), parts);
      stop = start - 1;
      found ^= 1ull << bit;
    }
  }
  return cons(slice(bytes_of(s), stop), parts);
}

// Copies between ranges that may overlap. Never collects or raises.
_pml_val _pml_bytes_blit(_pml_val from, _pml_val from_start, _pml_val to, _pml_val to_start,
                         _pml_val length) {
  PML_ASSERT((size_t)(untag(from_start) + untag(length)) <= string_length(from));
  PML_ASSERT((size_t)(untag(to_start) + untag(length)) <= string_length(to));
  move_bytes(bytes_of(to) + untag(to_start), bytes_of(from) + untag(from_start), untag(length));
  return PML_UNIT;
}

// Never collects or raises.
_pml_val _pml_bytes_fill(_pml_val s, _pml_val start, _pml_val length, _pml_val byte) {
  PML_ASSERT((size_t)(untag(start) + untag(length)) <= string_length(s));
  memset(bytes_of(s) + untag(start), untag(byte), untag(length));
  return PML_UNIT;
}

// Returns the first position of a byte from `start` on, or -1. Never collects or raises.
_pml_val _pml_bytes_find(_pml_val s, _pml_val start, _pml_val byte) {
  const uint8_t *found =
      memchr(bytes_of(s) + untag(start), untag(byte), string_length(s) - untag(start));
  return tag_int(found ? found - bytes_of(s) : -1);
}

// Implements a ^ b. Collects.
_pml_val _pml_string_append(_pml_val a, _pml_val b) {
  _pml_val s = _pml_alloc_string(string_length(a) + string_length(b));
  put_string(put_string(bytes_of(s), padded_end(s), a), padded_end(s), b);
  return s;
}

// String.concat. Collects.
_pml_val _pml_string_concat(_pml_val separator, _pml_val list) {
  size_t gap = string_length(separator), length = 0;
  for (_pml_val cell = list; is_box(cell); cell = fields_of(cell)[1]) {
    length += string_length(fields_of(cell)[0]) + (is_box(fields_of(cell)[1]) ? gap : 0);
    if (length > PML_MAX_LENGTH) _pml_raise_out_of_memory();
  }
  _pml_val s = _pml_alloc_string(length);
  uint8_t *to = bytes_of(s);
  const uint8_t *limit = padded_end(s);
  for (_pml_val cell = list; is_box(cell); cell = fields_of(cell)[1]) {
    to = put_string(to, limit, fields_of(cell)[0]);
    if (is_box(fields_of(cell)[1])) to = put_string(to, limit, separator);
  }
  return s;
}

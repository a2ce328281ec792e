// Bulk work on strings and byte sequences, which share one layout.
// Positions and lengths have been checked by the library unless a comment says otherwise.
#include "text.h"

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
  _pml_val part = _pml_alloc_string(untag(length));
  move_bytes(bytes_of(part), bytes_of(s) + untag(start), untag(length));
  return part;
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
  size_t front = string_length(a), back = string_length(b);
  _pml_val s = _pml_alloc_string(front + back);
  move_bytes(bytes_of(s), bytes_of(a), front);
  move_bytes(bytes_of(s) + front, bytes_of(b), back);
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
  for (_pml_val cell = list; is_box(cell); cell = fields_of(cell)[1]) {
    _pml_val part = fields_of(cell)[0];
    move_bytes(to, bytes_of(part), string_length(part));
    to += string_length(part);
    if (!is_box(fields_of(cell)[1])) break;
    move_bytes(to, bytes_of(separator), gap);
    to += gap;
  }
  return s;
}

// The module Obj: any box, seen as OCaml would lay it out.
//
// Three kinds differ from OCaml's, and are translated here: a string's length is
// in bytes, a boxed integer has no word for its operations, and a lazy value has
// its state before its one field.
#include "values/obj.h"

// Obj.tag's answers for what is not a box.
enum { IMMEDIATE_TAG = 1000, UNALIGNED_TAG = 1002 };

#define ATOM(tag) PML_HEADER(tag, 0)
#define ATOMS_4(tag) ATOM(tag), ATOM(tag + 1), ATOM(tag + 2), ATOM(tag + 3)
#define ATOMS_16(tag) ATOMS_4(tag), ATOMS_4(tag + 4), ATOMS_4(tag + 8), ATOMS_4(tag + 12)
#define ATOMS_64(tag) ATOMS_16(tag), ATOMS_16(tag + 16), ATOMS_16(tag + 32), ATOMS_16(tag + 48)

_pml_val _pml_atom(unsigned tag) {
  static const uint64_t atoms[257] = {ATOMS_64(0), ATOMS_64(64), ATOMS_64(128), ATOMS_64(192)};
  return tag == 0 ? PML_STATIC(_pml_empty_array) : (_pml_val)&atoms[tag + 1];
}

_pml_val _pml_obj_tag(_pml_val v) {
  if (!is_box(v)) return tag_int(IMMEDIATE_TAG);
  return tag_int((uintptr_t)v % 8 != 0 ? UNALIGNED_TAG : _pml_ocaml_tag(v));
}

_pml_val _pml_obj_size(_pml_val box) { return tag_int((int64_t)ocaml_size(box)); }

// The place of what OCaml has as field i.
static size_t place(_pml_val box, _pml_val i) {
  return tag_of(box) == PML_TAG_LAZY ? 1 : is_boxed_integer(box) ? 0 : (size_t)untag(i);
}

// Collects.
_pml_val _pml_obj_field(_pml_val box, _pml_val i) {
  if (tag_of(box) == PML_TAG_FLOAT_ARRAY) return _pml_box_float(floats_of(box)[untag(i)]);
  return fields_of(box)[place(box, i)];
}

_pml_val _pml_obj_set_field(_pml_val box, _pml_val i, _pml_val v) {
  if (tag_of(box) == PML_TAG_FLOAT_ARRAY)
    floats_of(box)[untag(i)] = float_of(v);
  else if (tag_of(box) >= PML_TAG_FIRST_RAW)
    fields_of(box)[place(box, i)] = v;
  else
    _pml_store(box, place(box, i), v);
  return PML_UNIT;
}

int64_t _pml_obj_raw_field(_pml_val box, _pml_val i) { return (int64_t)fields_of(box)[place(box, i)]; }

_pml_val _pml_obj_set_raw_field(_pml_val box, _pml_val i, int64_t bits) {
  fields_of(box)[place(box, i)] = (_pml_val)bits;
  return PML_UNIT;
}

_pml_val _pml_obj_add_offset(_pml_val v, int64_t bytes) { return (_pml_val)((uintptr_t)v + (uint64_t)bytes); }

_pml_val _pml_new_lazy(bool forced, _pml_val contents) {
  _pml_val box = _pml_alloc(PML_TAG_LAZY, 2);
  fields_of(box)[0] = tag_int(!forced), fields_of(box)[1] = contents;
  return box;
}

// Obj.new_block. Collects, and raises Invalid_argument for a box that cannot exist.
_pml_val _pml_obj_block(_pml_val tagged_tag, _pml_val tagged_size) {
  uint64_t tag = (uint64_t)untag(tagged_tag), size = (uint64_t)untag(tagged_size);
  if (tag >= PML_TAG_CUSTOM || tag == OCAML_TAG_INFIX || size > PML_MAX_LENGTH / 8 ||
      (tag == PML_TAG_STRING && size == 0) || (tag == PML_TAG_CLOSURE && size < 2))
    _pml_raise_invalid_argument("Obj.new_block");
  if (tag == PML_TAG_LAZY || tag == OCAML_TAG_FORWARD) return _pml_new_lazy(tag == OCAML_TAG_FORWARD, PML_UNIT);
  if (size == 0) return _pml_atom((unsigned)tag);
  _pml_val box = tag == PML_TAG_STRING ? _pml_alloc_string(size * 8 - 1) : _pml_alloc((unsigned)tag, size);
  for (size_t i = 0; i < size; i++) fields_of(box)[i] = tag < PML_TAG_FIRST_RAW ? PML_UNIT : NULL;
  return box;
}

static _pml_val copy_as(unsigned tag, _pml_val box) {
  size_t words = tag_of(box) == PML_TAG_STRING ? ocaml_size(box) : length_of(box);
  if (words == 0) return _pml_atom(tag);
  _pml_val copy = _pml_alloc_words(PML_HEADER(tag, length_of(box)), words);
  return memcpy(copy, box, words * 8);
}

// Collects. A custom box that has a finaliser is returned as it is, since a copy
// would outlive what the two hold outside the heap.
_pml_val _pml_obj_dup(_pml_val v) {
  if (!is_box(v) || (tag_of(v) == PML_TAG_CUSTOM && operations_of(v)->finalize != NULL)) return v;
  return copy_as(tag_of(v), v);
}

// Collects, and raises Invalid_argument if the contents do not suit the tag.
_pml_val _pml_obj_with_tag(_pml_val tagged_tag, _pml_val box) {
  uint64_t tag = (uint64_t)untag(tagged_tag);
  unsigned old = tag_of(box);
  if (tag == _pml_ocaml_tag(box)) return _pml_obj_dup(box);
  bool from_values = old <= PML_TAG_LAST_CONSTRUCTOR || old == PML_TAG_OBJECT;
  bool from_floats = old == PML_TAG_FLOAT || old == PML_TAG_FLOAT_ARRAY;
  if (from_values && length_of(box) == 1 && (tag == PML_TAG_LAZY || tag == OCAML_TAG_FORWARD))
    return _pml_new_lazy(tag == OCAML_TAG_FORWARD, fields_of(box)[0]);
  if (!(from_values && (tag <= PML_TAG_LAST_CONSTRUCTOR || tag == PML_TAG_OBJECT)) &&
      !(from_floats && (tag == PML_TAG_FLOAT || tag == PML_TAG_FLOAT_ARRAY)))
    _pml_raise_invalid_argument("Obj.with_tag");
  return copy_as((unsigned)tag, box);
}

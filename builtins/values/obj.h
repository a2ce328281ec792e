// How OCaml would see our boxes, for Obj and Marshal, and what custom boxes and C stubs need.
#ifndef POCAML_OBJ_H
#define POCAML_OBJ_H

#include "pocaml.h"

// Two tags of OCaml's whose numbers we give to boxed integers.
#define OCAML_TAG_INFIX 249
#define OCAML_TAG_FORWARD 250 // a lazy value that has been forced

static inline bool is_boxed_integer(_pml_val box) {
  return tag_of(box) == PML_TAG_INT32 || tag_of(box) == PML_TAG_INT64;
}

// The words that the box would have in OCaml, without its header.
static inline size_t ocaml_size(_pml_val box) {
  if (tag_of(box) == PML_TAG_STRING) return string_length(box) / 8 + 1;
  return tag_of(box) == PML_TAG_LAZY ? 1 : is_boxed_integer(box) ? 2 : length_of(box);
}

// The first field that holds a part of the value: not a lazy value's state, nor a closure's code.
static inline size_t first_part(_pml_val box) {
  return tag_of(box) == PML_TAG_LAZY || tag_of(box) == PML_TAG_CLOSURE;
}

// The static box of no fields that has this tag.
_pml_val _pml_atom(unsigned tag);

// A lazy value, from its value or its thunk. Collects.
_pml_val _pml_new_lazy(bool forced, _pml_val contents);

// A custom box's `compare` sets this if it meets a NaN.
extern PML_PER_DOMAIN bool _pml_compare_unordered;

// The steps of Hashtbl.hash, for a custom box's `hash`.
uint32_t _pml_hash_mix(uint32_t state, uint32_t word);
uint32_t _pml_hash_mix_word(uint32_t state, int64_t word);
uint32_t _pml_hash_mix_float(uint32_t state, double x);
uint32_t _pml_hash_mix_string(uint32_t state, _pml_val s);

// The address at which Callback.register keeps a value, or NULL. It stays valid for ever.
const _pml_val *_pml_named_value(const char *name);

#endif

// Big integers, on GMP. stdlib/z.ml gives each entry point's type, and checks its arguments.
//
// An integer that fits in an int is that immediate, always. Any other is a custom
// box that holds its limbs, lowest first, so it has no finaliser and moves like
// any box. An entry point that returns an integer collects, and may raise Out_of_memory.
#ifndef POCAML_Z_H
#define POCAML_Z_H

#include <gmp.h>

#include "pocaml.h"

typedef struct {
  int64_t size; // how many limbs count, of which the last is not zero; negated for a negative number
  mp_limb_t limbs[];
} big;

extern const _pml_custom_operations _pml_z_operations;

// GMP counts limbs in an int.
#define MOST_LIMBS INT32_MAX

// Any integer, as GMP reads one. It points into the box, which pins that.
typedef struct {
  const mp_limb_t *limbs;
  mp_size_t size;
  bool negative;
} digits;

// Declares `name` as the digits of v. Those of an immediate are in a local.
#define DIGITS(name, v)    \
  mp_limb_t name##_limb;   \
  digits name = digits_of(v, &name##_limb)

static inline digits digits_of(_pml_val v, mp_limb_t *room) {
  if (is_box(v)) {
    const big *b = custom_data(v);
    return (digits){b->limbs, b->size < 0 ? -b->size : b->size, b->size < 0};
  }
  *room = (mp_limb_t)(untag(v) < 0 ? -untag(v) : untag(v));
  return (digits){room, *room != 0, untag(v) < 0};
}

// Returns a box with room for `size` limbs, which the caller fills and passes to `finish`.
static inline _pml_val new_big(mp_size_t size) {
  if (PML_UNLIKELY(size > MOST_LIMBS)) _pml_raise_out_of_memory();
  _pml_val box = _pml_alloc(PML_TAG_CUSTOM, 2 + (size_t)size);
  fields_of(box)[0] = (_pml_val)&_pml_z_operations;
  return box;
}

static inline mp_limb_t *limbs_of(_pml_val box) { return ((big *)custom_data(box))->limbs; }

static inline bool fits_immediate(mp_limb_t magnitude, bool negative) {
  return magnitude < ((mp_limb_t)1 << 62) + negative;
}

// Returns the integer whose `size` limbs are in the box, in its one proper form.
static inline _pml_val finish(_pml_val box, mp_size_t size, bool negative) {
  big *b = custom_data(box);
  while (size > 0 && b->limbs[size - 1] == 0) size--;
  if (size == 0) return tag_int(0);
  if (size == 1 && fits_immediate(b->limbs[0], negative))
    return tag_int(negative ? -(int64_t)b->limbs[0] : (int64_t)b->limbs[0]);
  b->size = negative ? -size : size;
  return box;
}

static inline int compare_magnitudes(digits a, digits b) {
  if (a.size != b.size) return a.size > b.size ? 1 : -1;
  int order = mpn_cmp(a.limbs, b.limbs, a.size);
  return (order > 0) - (order < 0);
}

#endif

// Boxes of C data that know how to be finalised, compared, hashed and marshalled.
#ifndef CAML_CUSTOM_H
#define CAML_CUSTOM_H

#include "mlvalues.h"

struct custom_fixed_length {
  intnat bsize_32, bsize_64;
};

// Any function may be the default. None may allocate. The box moves like any
// other, so its address must not be kept.
struct custom_operations {
  const char *identifier;
  void (*finalize)(value box);
  int (*compare)(value a, value b);
  intnat (*hash)(value box);
  void (*serialize)(value box, uintnat *bytes_32, uintnat *bytes_64);
  uintnat (*deserialize)(void *data);
  int (*compare_ext)(value a, value b); // one of the two is an immediate
  const struct custom_fixed_length *fixed_length;
};

#define custom_finalize_default NULL
#define custom_compare_default NULL
#define custom_hash_default NULL
#define custom_serialize_default NULL
#define custom_deserialize_default NULL
#define custom_compare_ext_default NULL
#define custom_fixed_length_default NULL

#define Custom_ops_val(box) (*(const struct custom_operations **)(box))

CAML_BEGIN

// The box holds `used` of a resource, of which at most about `most` should wait to be finalised.
value caml_alloc_custom(const struct custom_operations *operations, uintnat bytes, mlsize_t used, mlsize_t most);

// The box holds so many bytes outside the heap.
value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat bytes, mlsize_t outside);

// Lets Marshal read boxes that have this identifier.
void caml_register_custom_operations(const struct custom_operations *operations);

// A comparison sets this if it meets a NaN.
unsigned char *caml_unordered_flag(void);
#define caml_compare_unordered (*caml_unordered_flag())

CAML_END

#endif

// A Bigarray: a custom box that describes numbers outside the heap, where they never move.
// Its data is laid out as OCaml's struct caml_ba_array, which C stubs read.
#ifndef POCAML_BIGARRAY_H
#define POCAML_BIGARRAY_H

#include "pocaml.h"

#define PML_BIGARRAY_MOST_DIMS 16

// In the order of the constructors of Bigarray.kind.
enum {
  PML_BIGARRAY_FLOAT32, PML_BIGARRAY_FLOAT64,
  PML_BIGARRAY_SINT8, PML_BIGARRAY_UINT8, PML_BIGARRAY_SINT16, PML_BIGARRAY_UINT16,
  PML_BIGARRAY_INT32, PML_BIGARRAY_INT64, PML_BIGARRAY_INT, PML_BIGARRAY_NATIVEINT,
  PML_BIGARRAY_COMPLEX32, PML_BIGARRAY_COMPLEX64, PML_BIGARRAY_CHAR, PML_BIGARRAY_FLOAT16,
  PML_BIGARRAY_KINDS
};

// The flags are a kind and these bits. With neither of the last two, the memory is a stub's.
#define PML_BIGARRAY_KIND 0xFF
#define PML_BIGARRAY_FORTRAN 0x100 // indices start at 1, and the first varies fastest
#define PML_BIGARRAY_MANAGED 0x200 // the memory is from malloc
#define PML_BIGARRAY_MAPPED 0x400  // it is from mmap, and `data` lies in the mapping's first page

// Memory that several views share, which the last of them to die gives back.
typedef struct {
  intptr_t views;
  void *data;
  uintptr_t bytes;
} _pml_bigarray_owner;

typedef struct {
  void *data;
  intptr_t dim_count, flags;
  _pml_bigarray_owner *owner; // NULL until there is a second view
  intptr_t dims[];
} _pml_bigarray;

static inline _pml_bigarray *bigarray_of(_pml_val box) { return custom_data(box); }

extern const _pml_custom_operations _pml_bigarray_operations;

// Returns a Bigarray over `data`, or over new memory if that is NULL. Collects, and
// raises Out_of_memory.
_pml_val _pml_bigarray_alloc(int flags, int dim_count, void *data, const intptr_t *dims);

size_t _pml_bigarray_item_bytes(intptr_t flags);
size_t _pml_bigarray_count(const _pml_bigarray *a); // of items

// Gives the size of an array with these dimensions, or false if that is too large.
bool _pml_bigarray_measure(intptr_t flags, intptr_t dim_count, const intptr_t *dims, size_t *bytes);

void _pml_bigarray_finalize(_pml_val box);
double _pml_float_of_half(_pml_val bits);

#endif

// Bigarrays: making them, views that share their memory, and bulk work. Generated code reads
// and writes single items itself, and stdlib/bigarray.ml has checked every argument.
#include "values/bigarray.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

size_t _pml_bigarray_item_bytes(intptr_t flags) {
  static const uint8_t bytes[PML_BIGARRAY_KINDS] = {4, 8, 1, 1, 2, 2, 4, 8, 8, 8, 8, 16, 1, 2};
  return bytes[flags & PML_BIGARRAY_KIND];
}

size_t _pml_bigarray_count(const _pml_bigarray *a) {
  size_t count = 1;
  for (intptr_t i = 0; i < a->dim_count; i++) count *= (size_t)a->dims[i];
  return count;
}

static size_t bytes_in(const _pml_bigarray *a) { return _pml_bigarray_count(a) * _pml_bigarray_item_bytes(a->flags); }

bool _pml_bigarray_measure(intptr_t flags, intptr_t dim_count, const intptr_t *dims, size_t *bytes) {
  *bytes = _pml_bigarray_item_bytes(flags);
  for (intptr_t i = 0; i < dim_count; i++)
    if (__builtin_mul_overflow(*bytes, (size_t)dims[i], bytes)) return false;
  return *bytes <= PTRDIFF_MAX;
}

void _pml_bigarray_finalize(_pml_val box) {
  _pml_bigarray *a = bigarray_of(box);
  _pml_bigarray_owner memory = {0, a->data, bytes_in(a)};
  if (a->owner != NULL) {
    if (__atomic_sub_fetch(&a->owner->views, 1, __ATOMIC_ACQ_REL) > 0) return;
    memory = *a->owner;
    free(a->owner);
  }
  if (a->flags & PML_BIGARRAY_MAPPED) {
    uintptr_t lead = (uintptr_t)memory.data % (uintptr_t)sysconf(_SC_PAGESIZE);
    if (memory.bytes > 0) munmap((char *)memory.data - lead, memory.bytes + lead);
  } else if (a->flags & PML_BIGARRAY_MANAGED) {
    free(memory.data);
  }
}

// Returns a box that owns no memory yet.
static _pml_val describe(intptr_t flags, intptr_t dim_count, const intptr_t *dims, size_t outside) {
  size_t dim_bytes = (size_t)dim_count * sizeof *dims;
  _pml_val box = _pml_alloc_custom(&_pml_bigarray_operations, sizeof(_pml_bigarray) + dim_bytes, outside);
  *bigarray_of(box) = (_pml_bigarray){NULL, dim_count, flags & (PML_BIGARRAY_KIND | PML_BIGARRAY_FORTRAN), NULL};
  if (dim_count > 0) memcpy(bigarray_of(box)->dims, dims, dim_bytes);
  return box;
}

// New memory holds zeros, so that a program which reads it is repeatable.
_pml_val _pml_bigarray_alloc(int flags, int dim_count, void *data, const intptr_t *dims) {
  size_t bytes;
  if (!_pml_bigarray_measure(flags, dim_count, dims, &bytes)) _pml_raise_out_of_memory();
  if (data == NULL) flags |= PML_BIGARRAY_MANAGED;
  _pml_val box = describe(flags, dim_count, dims, flags & PML_BIGARRAY_MANAGED ? bytes : 0);
  _pml_probe_stack();
  if (data == NULL && (data = calloc(bytes + (bytes == 0), 1)) == NULL) _pml_raise_out_of_memory();
  bigarray_of(box)->data = data, bigarray_of(box)->flags = flags;
  return box;
}

static int untag_dims(_pml_val array, intptr_t *dims) {
  for (size_t i = 0; i < length_of(array); i++) dims[i] = untag(fields_of(array)[i]);
  return (int)length_of(array);
}

// Collects, and may raise Out_of_memory.
_pml_val _pml_bigarray_create(_pml_val flags, _pml_val dim_array) {
  intptr_t dims[PML_BIGARRAY_MOST_DIMS];
  return _pml_bigarray_alloc((int)untag(flags), untag_dims(dim_array, dims), NULL, dims);
}

// Counts one more view of a's memory. Two domains may race to make its owner.
static _pml_bigarray_owner *share(_pml_bigarray *a) {
  _pml_bigarray_owner *owner = __atomic_load_n(&a->owner, __ATOMIC_ACQUIRE);
  if (owner == NULL) {
    _pml_probe_stack();
    _pml_bigarray_owner *made = malloc(sizeof *made);
    if (made == NULL) _pml_raise_out_of_memory();
    *made = (_pml_bigarray_owner){1, a->data, bytes_in(a)};
    if (__atomic_compare_exchange_n(&a->owner, &owner, made, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE)) owner = made;
    else free(made);
  }
  __atomic_add_fetch(&owner->views, 1, __ATOMIC_RELAXED);
  return owner;
}

// Returns a view of the parent's items from `first` on. Collects.
_pml_val _pml_bigarray_view(_pml_val parent, _pml_val flags, _pml_val first, _pml_val dim_array) {
  intptr_t dims[PML_BIGARRAY_MOST_DIMS];
  _pml_val box = describe(untag(flags), untag_dims(dim_array, dims), dims, 0);
  _pml_bigarray *whole = bigarray_of(parent), *view = bigarray_of(box);
  if (whole->flags & (PML_BIGARRAY_MANAGED | PML_BIGARRAY_MAPPED)) view->owner = share(whole);
  view->flags |= whole->flags & (PML_BIGARRAY_MANAGED | PML_BIGARRAY_MAPPED);
  view->data = (char *)whole->data + (size_t)untag(first) * _pml_bigarray_item_bytes(whole->flags);
  return box;
}

// The rest never collect or raise.

_pml_val _pml_bigarray_blit(_pml_val from, _pml_val to) {
  memmove(bigarray_of(to)->data, bigarray_of(from)->data, bytes_in(bigarray_of(to)));
  return PML_UNIT;
}

// Copies the first item over all the others, doubling what is done while that fits the cache.
_pml_val _pml_bigarray_spread(_pml_val box) {
  enum { MOST_AT_ONCE = 8192 };
  char *data = bigarray_of(box)->data;
  size_t bytes = bytes_in(bigarray_of(box)), step;
  for (size_t done = _pml_bigarray_item_bytes(bigarray_of(box)->flags); done < bytes; done += step) {
    step = done < MOST_AT_ONCE ? done : MOST_AT_ONCE;
    if (step > bytes - done) step = bytes - done;
    memcpy(data + done, data, step);
  }
  return PML_UNIT;
}

_pml_val _pml_bigarray_of_bytes(_pml_val from, _pml_val to, _pml_val start, _pml_val length) {
  memcpy((char *)bigarray_of(to)->data + untag(start), from, (size_t)untag(length));
  return PML_UNIT;
}

_pml_val _pml_bigarray_to_bytes(_pml_val from, _pml_val start, _pml_val to, _pml_val length) {
  memcpy(to, (char *)bigarray_of(from)->data + untag(start), (size_t)untag(length));
  return PML_UNIT;
}

// Half precision has a sign, five bits of exponent and ten of fraction.
double _pml_float_of_half(_pml_val tagged) {
  int64_t half = untag(tagged), exponent = half >> 10 & 31, fraction = half & 1023;
  double size = exponent == 31  ? (fraction != 0 ? __builtin_nan("") : __builtin_inf())
                : exponent == 0 ? (double)fraction * 0x1p-24
                                : (double)((1024 + fraction) << exponent) * 0x1p-25;
  return half >> 15 ? -size : size;
}

// Rounds to even, by way of single precision as OCaml does.
_pml_val _pml_half_of_float(double x) {
  float single = (float)x, size = __builtin_fabsf(single);
  uint32_t sign = __builtin_signbit(single) ? 0x8000 : 0, bits;
  if (size != size) return tag_int(sign | 0x7E00);
  if (size >= 65520.f) return tag_int(sign | 0x7C00);
  if (size < 0x1p-14f) return tag_int(sign | (uint32_t)((size * 0x1p24f + 0x1p23f) - 0x1p23f));
  memcpy(&bits, &size, sizeof bits);
  bits += 0xFFF + (bits >> 13 & 1);
  return tag_int(sign | ((bits >> 13) - ((127 - 15) << 10)));
}

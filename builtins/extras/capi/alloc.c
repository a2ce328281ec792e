// Making boxes for stubs, and describing them as OCaml would.
#include <stdarg.h>
#include <stdio.h>

#include "caml/bigarray.h"
#include "caml/custom.h"
#include "extras/capi/capi.h"
#include "runtime.h"
#include "values/bigarray.h"
#include "values/marshal.h"

tag_t caml_tag_of(value box) { return _pml_ocaml_tag(ours(box)); }
mlsize_t caml_size_of(value box) { return ocaml_size(ours(box)); }
value caml_atom(tag_t tag) { return theirs(_pml_atom(tag)); }
int caml_string_is_c_safe(value s) { return strlen(String_val(s)) == caml_string_length(s); }

value caml_hash_variant(const char *name) {
  uint32_t hash = 0;
  for (; *name != '\0'; name++) hash = 223 * hash + (uint8_t)*name;
  return Val_int((int32_t)(hash << 1) >> 1); // 31 bits, with a sign
}

int caml_convert_flag_list(value list, const int *table) {
  int flags = 0;
  for (; Is_block(list); list = Field(list, 1)) flags |= table[Int_val(Field(list, 0))];
  return flags;
}

// ---- Boxes of values -------------------------------------------------------

value caml_alloc(mlsize_t words, tag_t tag) {
  if (words == 0) return caml_atom(tag == Double_array_tag ? 0 : tag);
  if (words > Max_wosize) caml_raise_out_of_memory();
  if (tag == String_tag) return caml_alloc_string(Bsize_wsize(words) - 1);
  return theirs(_pml_alloc_box(tag, words));
}

value caml_alloc_small(mlsize_t words, tag_t tag) { return caml_alloc(words, tag); }
value caml_alloc_shr(mlsize_t words, tag_t tag) { return caml_alloc(words, tag); }
value caml_alloc_tuple(mlsize_t fields) { return caml_alloc(fields, 0); }
value caml_alloc_float_array(mlsize_t length) { return caml_alloc(length, Double_array_tag); }

static value filled(tag_t tag, const value *fields, size_t count) {
  return (value)memcpy(_pml_alloc(tag, count), fields, Bsize_wsize(count));
}

value caml_alloc_1(tag_t tag, value a) { return filled(tag, &a, 1); }
value caml_alloc_2(tag_t tag, value a, value b) { return filled(tag, (value[]){a, b}, 2); }
value caml_alloc_3(tag_t tag, value a, value b, value c) { return filled(tag, (value[]){a, b, c}, 3); }
value caml_alloc_4(tag_t tag, value a, value b, value c, value d) { return filled(tag, (value[]){a, b, c, d}, 4); }
value caml_alloc_some(value v) { return theirs(_pml_some(ours(v))); }

value caml_alloc_array(value (*convert)(const char *), const char *const *items) {
  size_t count = 0;
  while (items[count] != NULL) count++;
  value array = caml_alloc(count, 0);
  for (size_t i = 0; i < count; i++) Store_field(array, i, convert(items[i]));
  return array;
}

// ---- Strings and numbers ---------------------------------------------------

value caml_alloc_string(mlsize_t length) {
  if (length > PML_MAX_LENGTH) caml_raise_out_of_memory();
  return theirs(_pml_alloc_string(length));
}

value caml_alloc_initialized_string(mlsize_t length, const char *bytes) {
  return theirs(_pml_copy_bytes(bytes, length));
}
value caml_copy_string(const char *text) { return theirs(_pml_copy_string(text)); }
value caml_copy_string_array(const char *const *items) { return caml_alloc_array(caml_copy_string, items); }

value caml_alloc_sprintf(const char *format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  int length = vsnprintf(NULL, 0, format, arguments);
  value text = caml_alloc_string(length < 0 ? 0 : (mlsize_t)length);
  if (length > 0) vsnprintf(Bp_val(text), (size_t)length + 1, format, again);
  va_end(again);
  va_end(arguments);
  return text;
}

value caml_copy_double(double x) { return theirs(_pml_box_float(x)); }
value caml_copy_int32(int32_t n) { return caml_alloc_1(PML_TAG_INT32, n); }
value caml_copy_int64(int64_t n) { return caml_alloc_1(PML_TAG_INT64, n); }
value caml_copy_nativeint(intnat n) { return caml_alloc_2(PML_TAG_INT64, n, 0); }

// ---- Custom boxes ----------------------------------------------------------

_Static_assert(sizeof(struct custom_operations) == sizeof(_pml_custom_operations), "the two are one structure");

value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat bytes, mlsize_t outside) {
  return theirs(_pml_alloc_custom((const _pml_custom_operations *)operations, bytes, outside));
}

// The collector counts bytes, so all of the resource is taken to be worth a nursery of them.
value caml_alloc_custom(const struct custom_operations *operations, uintnat bytes, mlsize_t used, mlsize_t most) {
  double share = used >= most ? used > 0 : (double)used / (double)most;
  return caml_alloc_custom_mem(operations, bytes, (mlsize_t)(share * (double)_pml_gc.nursery_bytes));
}

// Each finaliser gets operations of its own, which are kept for ever.
static const struct custom_operations *operations_for(final_fun finalize) {
  static struct entry {
    struct custom_operations operations;
    struct entry *earlier;
  } *latest;
  struct entry *e = __atomic_load_n(&latest, __ATOMIC_ACQUIRE);
  while (e != NULL && e->operations.finalize != finalize) e = e->earlier;
  if (e == NULL) {
    e = caml_stat_alloc(sizeof *e);
    *e = (struct entry){{.identifier = "_final", .finalize = finalize}, NULL};
    while (!__atomic_compare_exchange_n(&latest, &e->earlier, e, false, __ATOMIC_RELEASE, __ATOMIC_RELAXED)) {
    }
  }
  return &e->operations;
}

value caml_alloc_final(mlsize_t words, final_fun finalize, mlsize_t used, mlsize_t most) {
  return caml_alloc_custom(operations_for(finalize), Bsize_wsize(words), used, most);
}

void caml_register_custom_operations(const struct custom_operations *operations) {
  _pml_register_custom((const _pml_custom_operations *)operations);
}

unsigned char *caml_unordered_flag(void) { return (unsigned char *)&_pml_compare_unordered; }

// ---- Bigarrays -------------------------------------------------------------

_Static_assert(offsetof(struct caml_ba_array, dim) == offsetof(_pml_bigarray, dims), "the two are one structure");

const int caml_ba_element_size[PML_BIGARRAY_KINDS] = {4, 8, 1, 1, 2, 2, 4, 8, 8, 8, 8, 16, 1, 2};

value caml_ba_alloc(int flags, int num_dims, void *data, const intnat *dims) {
  return theirs(_pml_bigarray_alloc(flags, num_dims, data, dims));
}

value caml_ba_alloc_dims(int flags, int num_dims, void *data, ...) {
  intnat dims[CAML_BA_MAX_NUM_DIMS];
  if (num_dims > CAML_BA_MAX_NUM_DIMS) caml_invalid_argument("Bigarray.create: bad number of dimensions");
  va_list arguments;
  va_start(arguments, data);
  for (int i = 0; i < num_dims; i++) dims[i] = va_arg(arguments, intnat);
  va_end(arguments);
  return caml_ba_alloc(flags, num_dims, data, dims);
}

uintnat caml_ba_num_elts(const struct caml_ba_array *array) {
  return _pml_bigarray_count((const _pml_bigarray *)array);
}

uintnat caml_ba_byte_size(const struct caml_ba_array *array) {
  return caml_ba_num_elts(array) * _pml_bigarray_item_bytes(array->flags);
}

// Making boxes. Each function may collect, and may raise Out_of_memory.
#ifndef CAML_ALLOC_H
#define CAML_ALLOC_H

#include "mlvalues.h"

CAML_BEGIN

// The fields of these are all (), if they hold values.
value caml_alloc(mlsize_t words, tag_t tag);
value caml_alloc_small(mlsize_t words, tag_t tag);
value caml_alloc_tuple(mlsize_t fields);

value caml_alloc_1(tag_t tag, value a);
value caml_alloc_2(tag_t tag, value a, value b);
value caml_alloc_3(tag_t tag, value a, value b, value c);
value caml_alloc_4(tag_t tag, value a, value b, value c, value d);
value caml_alloc_some(value v);

value caml_alloc_string(mlsize_t length);
#define caml_create_bytes(length) caml_alloc_string(Long_val(length))
value caml_alloc_initialized_string(mlsize_t length, const char *bytes);
value caml_alloc_sprintf(const char *format, ...) __attribute__((format(printf, 1, 2)));
value caml_copy_string(const char *text);

value caml_copy_double(double x);
value caml_copy_int32(int32_t n);
value caml_copy_int64(int64_t n);
value caml_copy_nativeint(intnat n);

value caml_alloc_float_array(mlsize_t length);

// Each takes a C array that ends with NULL.
value caml_alloc_array(value (*convert)(const char *), const char *const *items);
value caml_copy_string_array(const char *const *items);

// A custom box of so many words, the first of which is not the caller's.
typedef void (*final_fun)(value);
value caml_alloc_final(mlsize_t words, final_fun finalize, mlsize_t used, mlsize_t most);

// The union of the table's entries for the constant constructors in a list.
int caml_convert_flag_list(value list, const int *table);

CAML_END

// For a type of one field or one constructor, declared [@@unboxed], [@@boxed] or neither.
static inline value caml_alloc_unboxed(value v) { return v; }
static inline value caml_field_unboxed(value v) { return v; }
static inline value caml_alloc_boxed(value v) { return caml_alloc_some(v); }
static inline value caml_field_boxed(value v) { return Field(v, 0); }
#define caml_alloc_unboxable caml_alloc_boxed
#define caml_field_unboxable caml_field_boxed

#endif

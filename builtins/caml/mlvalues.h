// Values, as C stubs see them. docs/c-stubs.md describes this interface.
//
// An immediate and a field are as in OCaml. A header and a boxed integer are not
// (see pocaml.h), so these macros are the only way to read them.
#ifndef CAML_MLVALUES_H
#define CAML_MLVALUES_H

#include "domain_state.h"

typedef intnat value;
typedef uintnat header_t;
typedef uintnat mlsize_t;
typedef unsigned tag_t;

// ---- Immediates ------------------------------------------------------------

#define Is_long(v) (((v) & 1) != 0)
#define Is_block(v) (((v) & 1) == 0)
#define Val_long(n) ((intnat)((uintnat)(n) << 1) + 1)
#define Long_val(v) ((v) >> 1)
#define Val_int(n) Val_long(n)
#define Int_val(v) ((int)Long_val(v))
#define Unsigned_long_val(v) ((uintnat)(v) >> 1)
#define Unsigned_int_val(v) ((int)Unsigned_long_val(v))
#define Max_long (((intnat)1 << 62) - 1)
#define Min_long (-Max_long - 1)

#define Val_bool(b) Val_int((b) != 0)
#define Bool_val(v) Int_val(v)
#define Val_not(v) (Val_false + Val_true - (v))
#define Val_false Val_int(0)
#define Val_true Val_int(1)
#define Val_unit Val_int(0)
#define Val_emptylist Val_int(0)
#define Val_none Val_int(0)
#define Is_none(v) ((v) == Val_none)
#define Is_some(v) Is_block(v)
#define Some_val(v) Field(v, 0)

// ---- Boxes -----------------------------------------------------------------

#define Tag_cons 0
#define Tag_some 0
#define Forcing_tag 244
#define Cont_tag 245
#define Lazy_tag 246
#define Closure_tag 247
#define Object_tag 248
#define Infix_tag 249
#define Forward_tag 250
#define No_scan_tag 251
#define Abstract_tag 251
#define String_tag 252
#define Double_tag 253
#define Double_array_tag 254
#define Custom_tag 255

CAML_BEGIN
// These two give OCaml's answer for any box. Their macros have it at once for the common kinds.
tag_t caml_tag_of(value box);
mlsize_t caml_size_of(value box);

value caml_atom(tag_t tag);
value caml_hash_variant(const char *name);
int caml_string_is_c_safe(value s); // whether it holds no NUL
CAML_END

static inline tag_t caml_stored_tag(value box) { return ((const unsigned char *)box)[-7]; }
static inline mlsize_t caml_stored_length(value box) { return ((const header_t *)box)[-1] >> 16; }

static inline tag_t Tag_val(value box) {
  return caml_stored_tag(box) < Lazy_tag ? caml_stored_tag(box) : caml_tag_of(box);
}

static inline mlsize_t Wosize_val(value box) {
  return caml_stored_tag(box) < Lazy_tag ? caml_stored_length(box) : caml_size_of(box);
}

// As macros they take pointers too.
#define Tag_val(box) Tag_val((value)(box))
#define Wosize_val(box) Wosize_val((value)(box))

#define Max_wosize (((mlsize_t)1 << 48) - 1)
#define Bsize_wsize(words) ((words) * sizeof(value))
#define Wsize_bsize(bytes) ((bytes) / sizeof(value))
#define Bosize_val(box) Bsize_wsize(Wosize_val(box))
#define Whsize_val(box) (Wosize_val(box) + 1)
#define Atom(tag) caml_atom(tag)

#define Op_val(box) ((value *)(box))
#define Bp_val(box) ((char *)(box))
#define Val_op(fields) ((value)(fields))
#define Val_bp(bytes) ((value)(bytes))
#define Field(box, i) (Op_val(box)[i])
#define Oid_val(object) Long_val(Field(object, 1))
#define Data_abstract_val(box) ((void *)(box))
#define Data_custom_val(box) ((void *)(Op_val(box) + 1))

// ---- Strings, which always end with a NUL ------------------------------------

#define String_val(s) ((const char *)(s))
#define Bytes_val(s) ((unsigned char *)(s))
#define Byte(s, i) (Bp_val(s)[i])
#define Byte_u(s, i) (Bytes_val(s)[i])

static inline mlsize_t caml_string_length(value s) { return caml_stored_length(s); }

// ---- Numbers ---------------------------------------------------------------

#define Int32_val(box) ((int32_t)Int64_val(box))
#define Int64_val(box) (*(int64_t *)(box))
#define Nativeint_val(box) (*(intnat *)(box))

#define Double_wosize 1
#define Double_val(box) (*(double *)(box))
#define Store_double_val(box, x) (Double_val(box) = (x))
#define Double_flat_field(box, i) (((double *)(box))[i])
#define Store_double_flat_field(box, i, x) ((void)(Double_flat_field(box, i) = (x)))
#define Double_array_field Double_flat_field
#define Store_double_array_field Store_double_flat_field
#define Double_field Double_flat_field
#define Store_double_field Store_double_flat_field

static inline mlsize_t caml_array_length(value array) { return caml_stored_length(array); }
static inline int caml_is_double_array(value array) { return caml_stored_tag(array) == Double_array_tag; }

// ---- A value, or an exception in its place -----------------------------------

typedef struct {
  int is_exception;
  value data;
} caml_result;

static inline caml_result caml_make_result(int is_exception, value data) {
  caml_result result = {is_exception, data};
  return result;
}

#define Result_value(v) caml_make_result(0, v)
#define Result_exception(exception) caml_make_result(1, exception)
#define Result_unit Result_value(Val_unit)

static inline int caml_result_is_exception(caml_result result) { return result.is_exception; }

// The older form, in one word. It points into the exception, which keeps that in place.
#define Make_exception_result(exception) ((exception) | 2)
#define Is_exception_result(v) (((v) & 3) == 2)
#define Extract_exception(v) ((v) & ~(value)3)

#endif

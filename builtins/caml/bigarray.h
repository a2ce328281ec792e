// Bigarrays, whose data never moves.
#ifndef CAML_BIGARRAY_H
#define CAML_BIGARRAY_H

#include "mlvalues.h"

#define CAML_BA_MAX_NUM_DIMS 16

// The flags are a kind, a layout and who frees the data.
enum caml_ba_kind {
  CAML_BA_FLOAT32, CAML_BA_FLOAT64, CAML_BA_SINT8, CAML_BA_UINT8, CAML_BA_SINT16, CAML_BA_UINT16,
  CAML_BA_INT32, CAML_BA_INT64, CAML_BA_CAML_INT, CAML_BA_NATIVE_INT, CAML_BA_COMPLEX32,
  CAML_BA_COMPLEX64, CAML_BA_CHAR, CAML_BA_FLOAT16, CAML_BA_KIND_MASK = 0xFF
};
enum caml_ba_layout { CAML_BA_C_LAYOUT = 0, CAML_BA_FORTRAN_LAYOUT = 0x100, CAML_BA_LAYOUT_MASK = 0x100 };
enum caml_ba_managed {
  CAML_BA_EXTERNAL = 0, CAML_BA_MANAGED = 0x200, CAML_BA_MAPPED_FILE = 0x400, CAML_BA_MANAGED_MASK = 0x600
};

typedef int8_t caml_ba_int8;
typedef uint8_t caml_ba_uint8;
typedef int16_t caml_ba_int16;
typedef uint16_t caml_ba_uint16;

// These two mirror the structures of values/bigarray.h.
struct caml_ba_proxy {
  intnat refcount;
  void *data;
  uintnat size;
};

struct caml_ba_array {
  void *data;
  intnat num_dims, flags;
  struct caml_ba_proxy *proxy;
  intnat dim[];
};

#define Caml_ba_array_val(v) ((struct caml_ba_array *)Data_custom_val(v))
#define Caml_ba_data_val(v) (Caml_ba_array_val(v)->data)
#define Caml_ba_kind_val(v) Int_val(v)
#define Val_caml_ba_kind(kind) Val_int(kind)
#define Caml_ba_layout_val(v) (Int_val(v) << 8)
#define Val_caml_ba_layout(layout) Val_int((layout) >> 8)

CAML_BEGIN

// A Bigarray over `data`, or over new memory if that is NULL. The second takes each dimension as an intnat.
value caml_ba_alloc(int flags, int num_dims, void *data, const intnat *dims);
value caml_ba_alloc_dims(int flags, int num_dims, void *data, ...);

uintnat caml_ba_num_elts(const struct caml_ba_array *array);
uintnat caml_ba_byte_size(const struct caml_ba_array *array);
extern const int caml_ba_element_size[]; // by kind

CAML_END

#endif

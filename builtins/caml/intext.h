// Marshalling from C.
#ifndef CAML_INTEXT_H
#define CAML_INTEXT_H

#include "mlvalues.h"

CAML_BEGIN

// For a custom box's `serialize`. The number in a name is a width in bytes.
void caml_serialize_int_1(int n);
void caml_serialize_int_2(int n);
void caml_serialize_int_4(int32_t n);
void caml_serialize_int_8(int64_t n);
void caml_serialize_float_4(float x);
void caml_serialize_float_8(double x);
void caml_serialize_block_1(const void *items, intnat count);
void caml_serialize_block_2(const void *items, intnat count);
void caml_serialize_block_4(const void *items, intnat count);
void caml_serialize_block_8(const void *items, intnat count);
void caml_serialize_block_float_8(const void *items, intnat count);

// For its `deserialize`.
int caml_deserialize_uint_1(void);
int caml_deserialize_sint_1(void);
int caml_deserialize_uint_2(void);
int caml_deserialize_sint_2(void);
uint32_t caml_deserialize_uint_4(void);
int32_t caml_deserialize_sint_4(void);
uint64_t caml_deserialize_uint_8(void);
int64_t caml_deserialize_sint_8(void);
float caml_deserialize_float_4(void);
double caml_deserialize_float_8(void);
void caml_deserialize_block_1(void *items, intnat count);
void caml_deserialize_block_2(void *items, intnat count);
void caml_deserialize_block_4(void *items, intnat count);
void caml_deserialize_block_8(void *items, intnat count);
void caml_deserialize_block_float_8(void *items, intnat count);
CAMLnoret void caml_deserialize_error(const char *message);

// Whole values. `flags` is a Marshal.extern_flags list.
intnat caml_output_value_to_block(value v, value flags, char *bytes, intnat room);
void caml_output_value_to_malloc(value v, value flags, char **bytes, intnat *length);
value caml_input_value_from_block(const char *bytes, intnat length);

CAML_END

#endif

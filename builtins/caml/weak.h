// Ephemerons and weak arrays. A weak array is an ephemeron whose keys are its items.
#ifndef CAML_WEAK_H
#define CAML_WEAK_H

#include "mlvalues.h"

CAML_BEGIN

value caml_ephemeron_create(mlsize_t keys);
mlsize_t caml_ephemeron_num_keys(value ephemeron);

// A `get` tells whether there is a value, and if so stores it, or a shallow copy. It may collect.
int caml_ephemeron_key_is_set(value ephemeron, mlsize_t i);
int caml_ephemeron_get_key(value ephemeron, mlsize_t i, value *key);
int caml_ephemeron_get_key_copy(value ephemeron, mlsize_t i, value *key);
void caml_ephemeron_set_key(value ephemeron, mlsize_t i, value key);
void caml_ephemeron_unset_key(value ephemeron, mlsize_t i);
void caml_ephemeron_blit_key(value from, mlsize_t from_start, value to, mlsize_t to_start, mlsize_t count);

int caml_ephemeron_data_is_set(value ephemeron);
int caml_ephemeron_get_data(value ephemeron, value *data);
int caml_ephemeron_get_data_copy(value ephemeron, value *data);
void caml_ephemeron_set_data(value ephemeron, value data);
void caml_ephemeron_unset_data(value ephemeron);
void caml_ephemeron_blit_data(value from, value to);

CAML_END

#define caml_weak_array_create caml_ephemeron_create
#define caml_weak_array_length caml_ephemeron_num_keys
#define caml_weak_array_check caml_ephemeron_key_is_set
#define caml_weak_array_get caml_ephemeron_get_key
#define caml_weak_array_get_copy caml_ephemeron_get_key_copy
#define caml_weak_array_set caml_ephemeron_set_key
#define caml_weak_array_unset caml_ephemeron_unset_key
#define caml_weak_array_blit caml_ephemeron_blit_key

#endif

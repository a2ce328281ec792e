// The steps of Hashtbl.hash, for the hash function of a custom box.
#ifndef CAML_HASH_H
#define CAML_HASH_H

#include "mlvalues.h"

CAML_BEGIN
uint32_t caml_hash_mix_uint32(uint32_t state, uint32_t n);
uint32_t caml_hash_mix_intnat(uint32_t state, intnat n);
uint32_t caml_hash_mix_int64(uint32_t state, int64_t n);
uint32_t caml_hash_mix_double(uint32_t state, double x);
uint32_t caml_hash_mix_float(uint32_t state, float x);
uint32_t caml_hash_mix_string(uint32_t state, value s);
CAML_END

#endif

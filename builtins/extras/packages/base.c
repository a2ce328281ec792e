// The C primitives of the package Base, which is installed without them in source
// form. Each does what the `external` that names it needs; of two names, only the
// one for native code is here.
#include "caml/hash.h"
#include "extras/capi/capi.h"
#include "runtime.h"

// ---- Integers --------------------------------------------------------------

// Base never asks these about zero, but for an int, which it passes with its tag.
intnat Base_int_math_int_clz_untagged(value n) { return __builtin_clzl((uintnat)n); }
intnat Base_int_math_int32_clz_unboxed(int32_t n) { return __builtin_clz((uint32_t)n); }
intnat Base_int_math_int64_clz_unboxed(int64_t n) { return __builtin_clzl((uint64_t)n); }
intnat Base_int_math_nativeint_clz_unboxed(intnat n) { return __builtin_clzl((uintnat)n); }
intnat Base_int_math_int_ctz_untagged(intnat n) { return __builtin_ctzl((uintnat)n); }
intnat Base_int_math_int32_ctz_unboxed(int32_t n) { return __builtin_ctz((uint32_t)n); }
intnat Base_int_math_int64_ctz_unboxed(int64_t n) { return __builtin_ctzl((uint64_t)n); }
intnat Base_int_math_nativeint_ctz_unboxed(intnat n) { return __builtin_ctzl((uintnat)n); }

value Base_int_math_int_popcount(value n) { return Val_int(__builtin_popcountl(Unsigned_long_val(n))); }

static int64_t power(uint64_t base, uint64_t exponent) {
  uint64_t result = 1;
  for (; exponent != 0; exponent >>= 1, base *= base)
    if (exponent & 1) result *= base;
  return (int64_t)result;
}

value Base_int_math_int_pow_stub(value base, value exponent) {
  return Val_long(power((uint64_t)Long_val(base), (uint64_t)Long_val(exponent)));
}

value Base_int_math_int64_pow_stub(value base, value exponent) {
  return caml_copy_int64(power((uint64_t)Int64_val(base), (uint64_t)Int64_val(exponent)));
}

// ---- Hashing: the state is an int that holds Hashtbl.hash's 32 bits ------------

static uint32_t state_of(value state) { return (uint32_t)Long_val(state); }

value Base_internalhash_fold_int(value state, value n) {
  return Val_long(caml_hash_mix_intnat(state_of(state), Long_val(n)));
}
value Base_internalhash_fold_int64(value state, value n) {
  return Val_long(caml_hash_mix_int64(state_of(state), Int64_val(n)));
}
value Base_internalhash_fold_float(value state, value x) {
  return Val_long(caml_hash_mix_double(state_of(state), Double_val(x)));
}
value Base_internalhash_fold_string(value state, value s) { return Val_long(caml_hash_mix_string(state_of(state), s)); }

// MurmurHash3's last step.
value Base_internalhash_get_hash_value(value state) {
  uint32_t h = state_of(state);
  h = (h ^ h >> 16) * 0x85EBCA6B;
  h = (h ^ h >> 13) * 0xC2B2AE35;
  return Val_long((h ^ h >> 16) & 0x3FFFFFFF);
}

value Base_hash_string(value s) { return theirs(_pml_hash_string(ours(s))); }
value Base_hash_double(value x) { return theirs(_pml_hash(ours(x))); }

// ---- The program's state ---------------------------------------------------

// A test runner would define this as true, in which case Base's Random refuses to seed itself.
CAMLweakdef value Base_am_testing(value unit) { return (void)unit, Val_false; }

value Base_clear_caml_backtrace_pos(value unit) { return _pml_self->backtrace.count = 0, unit; }

// Asks whether the current backtrace is this exception's. The runtime keeps a
// backtrace without its exception, so any that there is counts as this one's.
value Base_caml_exn_is_most_recent_exn(value exception) {
  return (void)exception, Val_bool(_pml_self->backtrace.count > 0);
}

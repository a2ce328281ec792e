// The operations that GMP's high level does: into a number of its own, which is then copied.
#include "extras/z/z.h"

static inline mpz_srcptr view(_pml_val v, mpz_ptr number, mp_limb_t *room) {
  digits d = digits_of(v, room);
  number->_mp_size = (int)(d.negative ? -d.size : d.size);
  number->_mp_d = (mp_limb_t *)d.limbs;
  return number;
}

// An operand for GMP, which lasts to the end of the block.
#define IN(v) view(v, &(__mpz_struct){0}, &(mp_limb_t){0})

// Declares a result for GMP, which `take` later turns into a value and frees.
#define OUT(name)     \
  mpz_t name;         \
  _pml_probe_stack(); \
  mpz_init(name)

static _pml_val take(mpz_t number) {
  mp_size_t size = (mp_size_t)mpz_size(number);
  _pml_val box = new_big(size);
  mpn_copyi(limbs_of(box), mpz_limbs_read(number), size);
  _pml_val result = finish(box, size, mpz_sgn(number) < 0);
  mpz_clear(number);
  return result;
}

// Defines _pml_z_NAME, which gives what GMP's function stores in its first argument.
#define DEFINE(name, parameters, function, ...) \
  _pml_val _pml_z_##name parameters {           \
    OUT(result);                                \
    function(result, __VA_ARGS__);              \
    return take(result);                        \
  }

#define ON_TWO(name, function) DEFINE(name, (_pml_val x, _pml_val y), function, IN(x), IN(y))
#define ON_COUNT(name, function) DEFINE(name, (_pml_val n), function, count_of(n))
#define WITH_COUNT(name, function) DEFINE(name, (_pml_val x, _pml_val n), function, IN(x), count_of(n))

static unsigned long count_of(_pml_val n) { return (unsigned long)untag(n); }

ON_TWO(logand, mpz_and)
ON_TWO(logor, mpz_ior)
ON_TWO(logxor, mpz_xor)
ON_TWO(divexact, mpz_divexact)
ON_TWO(gcd, mpz_gcd)
ON_COUNT(fac, mpz_fac_ui)
ON_COUNT(primorial, mpz_primorial_ui)
ON_COUNT(fib, mpz_fib_ui)
ON_COUNT(lucnum, mpz_lucnum_ui)
WITH_COUNT(pow, mpz_pow_ui)
WITH_COUNT(bin, mpz_bin_ui)
WITH_COUNT(root, mpz_root)
WITH_COUNT(low_part, mpz_fdiv_r_2exp)
DEFINE(multifactorial, (_pml_val n, _pml_val step), mpz_mfac_uiui, count_of(n), count_of(step))
DEFINE(sqrt, (_pml_val x), mpz_sqrt, IN(x))
DEFINE(nextprime, (_pml_val x), mpz_nextprime, IN(x))
DEFINE(powm, (_pml_val x, _pml_val y, _pml_val m), mpz_powm, IN(x), IN(y), IN(m))
DEFINE(powm_sec, (_pml_val x, _pml_val y, _pml_val m), mpz_powm_sec, IN(x), IN(y), IN(m))
DEFINE(of_float, (double x), mpz_set_d, x)
DEFINE(of_digits, (_pml_val base, _pml_val text), mpz_set_str, chars_of(text), (int)untag(base))
DEFINE(of_bits, (_pml_val s), mpz_import, string_length(s), -1, 1, 0, 0, bytes_of(s))

_pml_val _pml_z_gcdext(_pml_val x, _pml_val y) {
  OUT(g);
  OUT(s);
  OUT(t);
  mpz_gcdext(g, s, t, IN(x), IN(y));
  _pml_val parts[] = {take(g), take(s), take(t)}, triple = _pml_alloc(0, 3);
  memcpy(fields_of(triple), parts, sizeof parts);
  return triple;
}

_pml_val _pml_z_invert(_pml_val x, _pml_val modulus) {
  OUT(inverse);
  bool exists = modulus != tag_int(0) && mpz_invert(inverse, IN(x), IN(modulus));
  _pml_val result = take(inverse);
  if (!exists) _pml_raise_division_by_zero();
  return result;
}

_pml_val _pml_z_remove(_pml_val x, _pml_val factor) {
  OUT(rest);
  mp_bitcnt_t times = mpz_remove(rest, IN(x), IN(factor));
  return _pml_pair(take(rest), tag_int((int64_t)times));
}

// A negative base asks for capital letters.
_pml_val _pml_z_to_digits(_pml_val base, _pml_val x) {
  size_t most = mpz_sizeinbase(IN(x), (int)(untag(base) < 0 ? -untag(base) : untag(base))) + 2;
  _pml_val room = _pml_alloc_string(most);
  _pml_probe_stack();
  return _pml_copy_string(mpz_get_str(chars_of(room), (int)untag(base), IN(x)));
}

_pml_val _pml_z_to_bits(_pml_val x) {
  DIGITS(a, x);
  return _pml_copy_bytes(a.limbs, (size_t)a.size * sizeof(mp_limb_t));
}

// Defines _pml_z_NAME, which gives GMP's answer as an int, or as a bool if that is 0 or 1.
#define ASK(name, parameters, answer) \
  _pml_val _pml_z_##name parameters { \
    _pml_probe_stack();               \
    return tag_int((int64_t)(answer)); \
  }

ASK(testbit, (_pml_val x, _pml_val n), mpz_tstbit(IN(x), count_of(n)))
ASK(popcount, (_pml_val x), mpz_popcount(IN(x)))
ASK(probab_prime, (_pml_val x, _pml_val rounds), mpz_probab_prime_p(IN(x), (int)untag(rounds)))
ASK(kronecker, (_pml_val x, _pml_val y), mpz_kronecker(IN(x), IN(y)))
ASK(perfect_power, (_pml_val x), mpz_perfect_power_p(IN(x)) != 0)
ASK(perfect_square, (_pml_val x), mpz_perfect_square_p(IN(x)) != 0)

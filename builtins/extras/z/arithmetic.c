// The operations that must be quick on a few limbs. GMP's low level does them
// straight into the result's box.
#include "extras/z/z.h"

static inline _pml_val add(digits a, digits b) {
  if (a.negative == b.negative ? a.size < b.size : compare_magnitudes(a, b) < 0) {
    digits smaller = a;
    a = b, b = smaller;
  }
  _pml_val sum = new_big(a.size + 1);
  mp_limb_t *limbs = limbs_of(sum);
  limbs[a.size] = a.negative == b.negative ? mpn_add(limbs, a.limbs, a.size, b.limbs, b.size)
                                           : mpn_sub(limbs, a.limbs, a.size, b.limbs, b.size);
  return finish(sum, a.size + 1, a.negative);
}

_pml_val _pml_z_add(_pml_val x, _pml_val y) {
  DIGITS(a, x);
  DIGITS(b, y);
  return add(a, b);
}

_pml_val _pml_z_sub(_pml_val x, _pml_val y) {
  DIGITS(a, x);
  DIGITS(b, y);
  b.negative = !b.negative;
  return add(a, b);
}

_pml_val _pml_z_mul(_pml_val x, _pml_val y) {
  intptr_t doubled;
  if (!is_box(x) && !is_box(y) && !__builtin_mul_overflow(untag(x), (intptr_t)y - 1, &doubled))
    return (_pml_val)(doubled + 1);
  DIGITS(a, x);
  DIGITS(b, y);
  if (a.size == 0 || b.size == 0) return tag_int(0);
  digits longer = a.size >= b.size ? a : b, shorter = a.size >= b.size ? b : a;
  _pml_val product = new_big(a.size + b.size);
  mp_limb_t *limbs = limbs_of(product);
  if (shorter.size == 1) {
    limbs[longer.size] = mpn_mul_1(limbs, longer.limbs, longer.size, shorter.limbs[0]);
  } else {
    _pml_probe_stack();
    if (x == y)
      mpn_sqr(limbs, a.limbs, a.size);
    else
      mpn_mul(limbs, longer.limbs, longer.size, shorter.limbs, shorter.size);
  }
  return finish(product, a.size + b.size, a.negative != b.negative);
}

typedef struct {
  _pml_val quotient, remainder;
} division;

// Rounds toward zero.
static inline division divide(_pml_val x, _pml_val y) {
  DIGITS(a, x);
  DIGITS(b, y);
  if (b.size == 0) _pml_raise_division_by_zero();
  if (a.size < b.size) return (division){tag_int(0), x};
  mp_size_t size = a.size - b.size + 1;
  _pml_val quotient = new_big(size), remainder = new_big(b.size);
  _pml_probe_stack();
  mpn_tdiv_qr(limbs_of(quotient), limbs_of(remainder), 0, a.limbs, a.size, b.limbs, b.size);
  return (division){finish(quotient, size, a.negative != b.negative), finish(remainder, b.size, a.negative)};
}

_pml_val _pml_z_div(_pml_val x, _pml_val y) { return divide(x, y).quotient; }

_pml_val _pml_z_rem(_pml_val x, _pml_val y) {
  if (is_box(y) || y == tag_int(0)) return divide(x, y).remainder;
  DIGITS(a, x);
  DIGITS(b, y);
  int64_t remainder = (int64_t)mpn_mod_1(a.limbs, a.size, b.limbs[0]);
  return tag_int(a.negative ? -remainder : remainder);
}

_pml_val _pml_z_div_rem(_pml_val x, _pml_val y) {
  division both = divide(x, y);
  return _pml_pair(both.quotient, both.remainder);
}

_pml_val _pml_z_shift_left(_pml_val x, _pml_val count) {
  DIGITS(a, x);
  if (a.size == 0) return x;
  mp_size_t whole = untag(count) / 64, size = whole + a.size + 1;
  unsigned bits = untag(count) % 64;
  _pml_val shifted = new_big(size);
  mp_limb_t *limbs = limbs_of(shifted);
  mpn_zero(limbs, whole);
  if (bits == 0) mpn_copyi(limbs + whole, a.limbs, a.size);
  limbs[size - 1] = bits == 0 ? 0 : mpn_lshift(limbs + whole, a.limbs, a.size, bits);
  return finish(shifted, size, a.negative);
}

// Rounds toward zero.
_pml_val _pml_z_shift_right(_pml_val x, _pml_val count) {
  DIGITS(a, x);
  mp_size_t whole = untag(count) / 64, size = a.size - whole;
  unsigned bits = untag(count) % 64;
  if (size <= 0) return tag_int(0);
  _pml_val shifted = new_big(size);
  if (bits == 0)
    mpn_copyi(limbs_of(shifted), a.limbs + whole, size);
  else
    mpn_rshift(limbs_of(shifted), a.limbs + whole, size, bits);
  return finish(shifted, size, a.negative);
}

// The rest never collect or raise.

_pml_val _pml_z_size(_pml_val x) {
  DIGITS(a, x);
  return tag_int(a.negative ? -a.size : a.size);
}

_pml_val _pml_z_numbits(_pml_val x) {
  DIGITS(a, x);
  return tag_int(a.size == 0 ? 0 : a.size * 64 - __builtin_clzl(a.limbs[a.size - 1]));
}

// The number is not zero.
_pml_val _pml_z_trailing_zeros(_pml_val x) {
  DIGITS(a, x);
  return tag_int((int64_t)mpn_scan1(a.limbs, 0));
}

// The low 64 bits, in two's complement.
int64_t _pml_z_low_bits(_pml_val x) {
  DIGITS(a, x);
  return (int64_t)(a.negative ? -a.limbs[0] : a.limbs[0]);
}

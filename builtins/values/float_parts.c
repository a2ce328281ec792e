// Taking floats apart and putting them together, where libm's own signatures do
// not suit an `external`. Nothing here collects or raises.
#include <limits.h>
#include <math.h>

#include "pocaml.h"

double _pml_frexp_fraction(double x) {
  int exponent;
  return frexp(x, &exponent);
}

_pml_val _pml_frexp_exponent(double x) {
  int exponent = 0;
  (void)!frexp(x, &exponent);
  return tag_int(exponent);
}

double _pml_ldexp(double x, _pml_val exponent) {
  int64_t n = untag(exponent);
  return ldexp(x, n > INT_MAX ? INT_MAX : n < INT_MIN ? INT_MIN : (int)n);
}

// Int32.bits_of_float: rounds to single precision.
int64_t _pml_single_to_bits(double x) {
  float single = (float)x;
  int32_t bits;
  memcpy(&bits, &single, sizeof bits);
  return bits;
}

// Int32.float_of_bits.
double _pml_single_of_bits(int64_t word) {
  int32_t bits = (int32_t)word;
  float single;
  memcpy(&single, &bits, sizeof single);
  return single;
}

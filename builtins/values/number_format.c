// Numbers to text. Each result equals what C's printf gives; the common cases
// are worked out here in integer arithmetic, which is several times quicker.
#include <limits.h>
#include <math.h>
#include <stdio.h>

#include "text.h"

// ---- Integers --------------------------------------------------------------

#define MAX_POWER 19

static const uint64_t powers_of_ten[MAX_POWER + 1] = {
    1u, 10u, 100u, 1000u, 10000u, 100000u, 1000000u, 10000000u, 100000000u, 1000000000u,
    10000000000u, 100000000000u, 1000000000000u, 10000000000000u, 100000000000000u,
    1000000000000000u, 10000000000000000u, 100000000000000000u, 1000000000000000000u,
    10000000000000000000u};

#define DECADE(d) d "0" d "1" d "2" d "3" d "4" d "5" d "6" d "7" d "8" d "9"
static const char digit_pairs[] = DECADE("0") DECADE("1") DECADE("2") DECADE("3") DECADE("4")
    DECADE("5") DECADE("6") DECADE("7") DECADE("8") DECADE("9");

static inline int count_digits(uint64_t n) {
  int guess = (64 - __builtin_clzll(n | 1)) * 1233 >> 12; // 1233/4096 is about log10(2)
  return guess + ((n | 1) >= powers_of_ten[guess]);
}

// Writes n, which is below 10^count, as exactly `count` digits.
static inline uint8_t *put_digits(uint8_t *to, uint64_t n, int count) {
  uint8_t *at = to + count;
  for (; at - to >= 2; n /= 100) memcpy(at -= 2, digit_pairs + n % 100 * 2, 2);
  if (at > to) *to = '0' + n;
  return to + count;
}

static inline uint64_t magnitude(int64_t n) { return n < 0 ? -(uint64_t)n : (uint64_t)n; }

uint8_t *_pml_put_decimal(uint8_t *to, int64_t n) {
  *to = '-';
  return put_digits(to + (n < 0), magnitude(n), count_digits(magnitude(n)));
}

// Writes n at a position with PML_MAX_DECIMAL bytes of room, and returns the
// position after it. Never collects or raises.
_pml_val _pml_write_int(_pml_val s, _pml_val position, _pml_val n) {
  return tag_int(_pml_put_decimal(bytes_of(s) + untag(position), untag(n)) - bytes_of(s));
}

// Int64.to_string. Collects.
_pml_val _pml_int64_to_string(int64_t n) {
  _pml_val s = _pml_alloc_string((n < 0) + count_digits(magnitude(n)));
  _pml_put_decimal(bytes_of(s), n);
  return s;
}

// Collects.
_pml_val _pml_string_of_int(_pml_val n) { return _pml_int64_to_string(untag(n)); }

// Returns all 64 bits by printf's conversion u, x, X or o. Collects.
_pml_val _pml_format_unsigned(_pml_val conversion, int64_t bits) {
  uint8_t text[22], *end = text + sizeof text, *at = end;
  uint64_t n = bits;
  if (untag(conversion) == 'u') {
    at -= count_digits(n);
    put_digits(at, n, end - at);
  } else {
    const char *digits = untag(conversion) == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
    int shift = untag(conversion) == 'o' ? 3 : 4;
    do *--at = digits[n & ((1 << shift) - 1)];
    while (n >>= shift);
  }
  return _pml_copy_bytes(at, end - at);
}

// ---- Floats ----------------------------------------------------------------

// Room for anything that put_fixed writes, and a final point.
#define SHORT_FLOAT 48

// Computes |x| * 10^places exactly and rounds it to the nearest integer, ties
// to even. It fails where that needs more than 128 bits, or gives more than 64.
static bool scale_to_integer(double x, int64_t places, uint64_t *result) {
  uint64_t bits;
  memcpy(&bits, &x, sizeof bits);
  int shift = 1075 - (int)(bits >> 52 & 0x7FF); // |x| is its significand over 2^shift
  if (places > MAX_POWER || shift <= 0) return false;
  if (shift >= 128) return *result = 0, true;
  uint64_t significand = (bits & ((1ull << 52) - 1)) | 1ull << 52;
  __uint128_t scaled = (__uint128_t)significand * powers_of_ten[places];
  __uint128_t whole = scaled >> shift, rest = scaled - (whole << shift);
  __uint128_t half = (__uint128_t)1 << (shift - 1);
  whole += rest > half || (rest == half && (whole & 1));
  *result = (uint64_t)whole;
  return whole >> 64 == 0;
}

// Writes x as %f does and returns the end, or returns NULL if only printf can.
static uint8_t *put_fixed(uint8_t *to, double x, int64_t places) {
  uint64_t scaled;
  if (!scale_to_integer(x, places, &scaled)) return NULL;
  if (signbit(x)) *to++ = '-';
  uint64_t whole = scaled / powers_of_ten[places];
  to = put_digits(to, whole, count_digits(whole));
  if (places == 0) return to;
  *to++ = '.';
  return put_digits(to, scaled % powers_of_ten[places], places);
}

// Like put_fixed for %g, in the range where that has no exponent.
static uint8_t *put_general(uint8_t *to, double x, int64_t digits) {
  if (x == 0) return put_fixed(to, x, 0);
  double size = fabs(x);
  if (digits < 1 || digits > 15 || !(size >= 1e-4 && size < powers_of_ten[digits] - 0.5))
    return NULL;
  int whole_digits = size >= 1 ? count_digits((uint64_t)size)
                               : -((size < 1e-1) + (size < 1e-2) + (size < 1e-3));
  uint8_t *end = put_fixed(to, x, digits - whole_digits);
  if (end == NULL || digits == whole_digits) return end;
  while (end[-1] == '0') end--;
  return end - (end[-1] == '.');
}

// Has printf do the work. A negative precision counts as none.
static _pml_val print_float(char conversion, int64_t precision, bool alternate, double x) {
  char plain[] = {'%', '.', '*', conversion, 0}, hashed[] = {'%', '#', '.', '*', conversion, 0};
  const char *format = alternate ? hashed : plain;
  if (precision > INT_MAX / 2) _pml_raise_out_of_memory();
  int places = precision < 0 ? -1 : (int)precision;
  char text[128];
  _pml_probe_stack();
  int length = snprintf(text, sizeof text, format, places, x);
  if (length < 0) _pml_raise_out_of_memory();
  if ((size_t)length < sizeof text) return _pml_copy_bytes(text, length);
  _pml_val s = _pml_alloc_string(length);
  snprintf(chars_of(s), length + 1, format, places, x);
  return s;
}

// Returns x by printf's conversion f, e, E, g or G, or by OCaml's h, with a
// precision (negative for the default) and the # flag. Collects.
_pml_val _pml_format_float(_pml_val conversion, _pml_val precision, _pml_val alternate, double x) {
  char letter = untag(conversion);
  if (letter == 'h') {
    if (isinf(x)) return _pml_copy_string(x < 0 ? "-infinity" : "infinity");
    return print_float('a', untag(precision), false, x);
  }
  uint8_t text[SHORT_FLOAT], *end = NULL;
  int64_t digits = untag(precision) < 0 ? 6 : untag(precision);
  if (alternate == PML_FALSE && letter == 'f') end = put_fixed(text, x, digits);
  if (alternate == PML_FALSE && letter == 'g') end = put_general(text, x, digits);
  if (end != NULL) return _pml_copy_bytes(text, end - text);
  return print_float(letter, digits, alternate != PML_FALSE, x);
}

// Returns x as %.12g, with a point added if it would look like an integer. Collects.
_pml_val _pml_string_of_float(double x) {
  uint8_t text[SHORT_FLOAT], *end = put_general(text, x, 12);
  if (end == NULL) return print_float('g', 12, false, x); // has an exponent, or is not finite
  if (memchr(text, '.', end - text) == NULL) *end++ = '.';
  return _pml_copy_bytes(text, end - text);
}

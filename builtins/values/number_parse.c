// Text to numbers, in exactly the syntax that OCaml's conversions accept.
#include <stdlib.h>

#include "pocaml.h"

// ---- Integers --------------------------------------------------------------

static inline unsigned digit_value(uint8_t c) {
  if ((unsigned)(c - '0') < 10) return c - '0';
  return (unsigned)((c | 0x20) - 'a') < 6 ? (c | 0x20) - 'a' + 10u : 16u;
}

// Returns the base that a letter after a leading zero announces, or 0.
static inline unsigned prefix_base(uint8_t letter) {
  switch (letter | 0x20) {
  case 'x': return 16;
  case 'o': return 8;
  case 'b': return 2;
  case 'u': return 10;
  default: return 0;
  }
}

// integer = [ "-" | "+" ] [ "0x" | "0o" | "0b" | "0u" ] digit { digit | "_" }
//
// A plain decimal must fit in `bits` bits as a signed number. After a prefix it
// need only fit unsigned, and wraps around.
static inline bool parse_integer(_pml_val s, int bits, int64_t *result) {
  const uint8_t *at = bytes_of(s), *end = at + string_length(s); // *end is NUL
  bool negative = *at == '-';
  at += negative || *at == '+';
  unsigned base = *at == '0' ? prefix_base(at[1]) : 0;
  uint64_t limit = UINT64_MAX >> (64 - bits);
  if (base != 0)
    at += 2;
  else
    base = 10, limit = limit / 2 + negative;
  if (digit_value(*at) >= base) return false;
  uint64_t n = 0;
  for (; at < end; at++) {
    if (*at == '_') continue;
    unsigned digit = digit_value(*at);
    if (digit >= base || __builtin_mul_overflow(n, base, &n) ||
        __builtin_add_overflow(n, digit, &n))
      return false;
  }
  *result = (int64_t)(negative ? -n : n);
  return n <= limit;
}

// Raises Failure.
_pml_val _pml_int_of_string(_pml_val s) {
  int64_t n;
  if (!parse_integer(s, 63, &n)) _pml_raise_failure("int_of_string");
  return tag_int(n);
}

// Collects.
_pml_val _pml_int_of_string_opt(_pml_val s) {
  int64_t n;
  return parse_integer(s, 63, &n) ? _pml_some(tag_int(n)) : PML_UNIT;
}

// Reads an integer of 32 or 64 bits. Raises Failure with the caller's name.
int64_t _pml_word_of_string(_pml_val caller, _pml_val bits, _pml_val s) {
  int64_t n;
  if (!parse_integer(s, untag(bits), &n)) _pml_raise_failure(chars_of(caller));
  return bits == tag_int(32) ? (int32_t)n : n;
}

// ---- Floats ----------------------------------------------------------------

// Reads up to 15 digits with an optional point among them. Those digits and the
// power of ten are exact as floats, so that one division rounds correctly.
static bool parse_short_decimal(_pml_val s, double *result) {
  static const double powers[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                  1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const uint8_t *at = bytes_of(s), *end = at + string_length(s), *point = NULL;
  bool negative = *at == '-';
  int64_t n = 0;
  int digits = 0;
  for (at += negative; at < end; at++) {
    if (*at == '.' && point == NULL)
      point = at;
    else if (digit_value(*at) < 10 && ++digits <= 15)
      n = n * 10 + (*at - '0');
    else
      return false;
  }
  double x = (double)n / powers[point ? end - point - 1 : 0];
  *result = negative ? -x : x;
  return digits > 0;
}

// Accepts what strtod does, once all underscores are taken out. Collects. Raises Failure.
double _pml_float_of_string(_pml_val s) {
  double x;
  if (parse_short_decimal(s, &x)) return x;
  char *text = chars_of(_pml_alloc_string(string_length(s))), *end = text, *stop;
  for (size_t i = 0; i < string_length(s); i++)
    if (chars_of(s)[i] != '_') *end++ = chars_of(s)[i];
  *end = '\0';
  _pml_probe_stack();
  x = strtod(text, &stop);
  if (end == text || stop != end) _pml_raise_failure("float_of_string");
  return x;
}

// Printf's conversions: signs, precision and padding around the digits that
// number_format.c writes. Each entry point returns a string, and collects.
#include <math.h>

#include "text.h"

// A style is a conversion's letter, in the low byte, and these flags. They are
// those of internal/format.
#define PML_STYLE_LEFT (1 << 8)
#define PML_STYLE_ZEROS (1 << 9)
#define PML_STYLE_PLUS (1 << 10)
#define PML_STYLE_SPACE (1 << 11)
#define PML_STYLE_ALTERNATE (1 << 12)
#define PML_STYLE_HAS_PRECISION (1 << 15)
#define PML_STYLE_SIZE32 (1 << 18)

// Text that is still to be padded: a sign or a base, then zeros, then the rest.
typedef struct {
  const char *prefix;
  size_t zeros;
  const uint8_t *body; // on the stack, or in a string that this keeps in place
  size_t length;
} field;

static size_t magnitude(_pml_val n) { return untag(n) < 0 ? -untag(n) : untag(n); }

static _pml_val allocate(size_t length) {
  if (length > PML_MAX_LENGTH) _pml_raise_invalid_argument("Bytes.create");
  return _pml_alloc_string(length);
}

// A negative width, which only `*` can give, pads on the right.
static _pml_val lay_out(int64_t style, _pml_val width, field f) {
  size_t prefix = f.prefix[0] == 0 ? 0 : f.prefix[1] == 0 ? 1 : 2;
  size_t used = prefix + f.zeros + f.length;
  size_t room = magnitude(width) > used ? magnitude(width) - used : 0;
  _pml_val s = allocate(used + room);
  uint8_t *to = bytes_of(s);
  if (style & PML_STYLE_LEFT || untag(width) < 0)
    memset(to + used, ' ', room);
  else if (style & PML_STYLE_ZEROS)
    f.zeros += room;
  else
    memset(to, ' ', room), to += room;
  move_bytes(to, (const uint8_t *)f.prefix, prefix);
  if (f.zeros > 0) memset(to + prefix, '0', f.zeros);
  move_bytes(to + prefix + f.zeros, f.body, f.length);
  return s;
}

// Moves a minus sign from the body to the prefix, or adds the sign that the style asks for.
static field with_sign(int64_t style, const uint8_t *text, size_t length) {
  if (text[0] == '-') return (field){"-", 0, text + 1, length - 1};
  return (field){style & PML_STYLE_PLUS ? "+" : style & PML_STYLE_SPACE ? " " : "", 0, text, length};
}

static field whole(_pml_val s) { return (field){"", 0, bytes_of(s), string_length(s)}; }

// Implements %s with a width.
_pml_val _pml_printf_string(_pml_val style, _pml_val width, _pml_val s) {
  return magnitude(width) <= string_length(s) ? s : lay_out(untag(style), width, whole(s));
}

// Copies the body to `to` with an underscore between thousands.
static void group_digits(field *f, uint8_t *to) {
  size_t length = 0;
  for (size_t i = 0; i < f->length; i++) {
    if (i > 0 && (f->length - i) % 3 == 0) to[length++] = '_';
    to[length++] = f->body[i];
  }
  f->body = to, f->length = length;
}

// `bits` is n without the sign bits that its type does not have.
static _pml_val format_integer(int64_t style, _pml_val width, _pml_val precision, int64_t n,
                               uint64_t bits) {
  uint8_t digits[PML_MAX_DECIMAL], other[2 * PML_MAX_DECIMAL];
  char letter = (char)style;
  field f;
  if (letter == 'd' || letter == 'i') {
    f = with_sign(style, digits, _pml_put_decimal(digits, n) - digits);
    if (style & (PML_STYLE_PLUS | PML_STYLE_SPACE)) style &= ~PML_STYLE_ALTERNATE;
  } else {
    f = whole(_pml_format_unsigned(tag_int(letter), bits));
  }
  if (style & PML_STYLE_ALTERNATE && n != 0) {
    if (letter == 'x' || letter == 'X')
      f.prefix = letter == 'x' ? "0x" : "0X";
    else if (letter == 'o')
      f.zeros = 1;
    else
      group_digits(&f, other);
  }
  if (style & PML_STYLE_HAS_PRECISION) {
    if (magnitude(precision) > f.length) f.zeros = magnitude(precision) - f.length;
    style &= ~PML_STYLE_ZEROS;
  }
  return lay_out(style, width, f);
}

// Implements %d, %i, %u, %x, %X and %o.
_pml_val _pml_printf_int(_pml_val style, _pml_val width, _pml_val precision, _pml_val n) {
  return format_integer(untag(style), width, precision, untag(n), (uintptr_t)n >> 1);
}

// The same for int32, int64 and nativeint.
_pml_val _pml_printf_int64(_pml_val style, _pml_val width, _pml_val precision, int64_t n) {
  uint64_t bits = untag(style) & PML_STYLE_SIZE32 ? (uint32_t)n : (uint64_t)n;
  return format_integer(untag(style), width, precision, n, bits);
}

// Returns x as OCaml source, for %F, if it is finite.
static _pml_val float_literal(bool hexadecimal, int64_t precision, double x) {
  if (hexadecimal) return _pml_format_float(tag_int('h'), tag_int(precision), PML_FALSE, x);
  _pml_val s = _pml_format_float(tag_int('g'), tag_int(precision < 0 ? 12 : precision), PML_FALSE, x);
  if (strpbrk(chars_of(s), ".e") != NULL) return s;
  _pml_val pointed = allocate(string_length(s) + 1);
  memcpy(bytes_of(pointed), bytes_of(s), string_length(s));
  bytes_of(pointed)[string_length(s)] = '.';
  return pointed;
}

// Implements %f, %F, %e, %E, %g, %G, %h and %H.
_pml_val _pml_printf_float(_pml_val tagged_style, _pml_val width, _pml_val precision, double x) {
  int64_t style = untag(tagged_style);
  int64_t places = style & PML_STYLE_HAS_PRECISION ? (int64_t)magnitude(precision) : -1;
  char letter = (char)style;
  _pml_val s;
  if (letter != 'F') {
    s = _pml_format_float(tag_int(letter == 'H' ? 'h' : letter), tag_int(places), PML_FALSE, x);
  } else if (isfinite(x)) {
    s = float_literal(style & PML_STYLE_ALTERNATE, places, x);
  } else {
    s = _pml_copy_string(isnan(x) ? "nan" : x < 0 ? "neg_infinity" : "infinity");
    style &= ~(PML_STYLE_PLUS | PML_STYLE_SPACE);
  }
  if (letter == 'H')
    for (char *c = chars_of(s); *c != 0; c++) *c -= *c >= 'a' ? 'a' - 'A' : 0;
  if (untag(width) == 0 && !(style & (PML_STYLE_PLUS | PML_STYLE_SPACE))) return s;
  field f = with_sign(style, bytes_of(s), string_length(s));
  if (f.prefix[0] == 0 && f.body[0] == '0' && (f.body[1] | 0x20) == 'x')
    f = (field){f.body[1] == 'x' ? "0x" : "0X", 0, f.body + 2, f.length - 2};
  return lay_out(style, width, f);
}

// Joins the parts of a compiled sprintf; those that it does not need are empty.
_pml_val _pml_printf_join(_pml_val a, _pml_val b, _pml_val c, _pml_val d, _pml_val e, _pml_val f) {
  _pml_val parts[] = {a, b, c, d, e, f};
  size_t length = 0;
  for (int i = 0; i < 6; i++) length += string_length(parts[i]);
  _pml_val s = allocate(length);
  uint8_t *to = bytes_of(s);
  for (int i = 0; i < 6; i++) {
    move_bytes(to, bytes_of(parts[i]), string_length(parts[i]));
    to += string_length(parts[i]);
  }
  return s;
}

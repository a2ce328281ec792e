// The C primitives of the package Bigstringaf, which has checked each range.
#include "caml/bigarray.h"
#include "extras/capi/capi.h"

static char *in_bigstring(value array, value offset) { return (char *)Caml_ba_data_val(array) + Long_val(offset); }
static char *in_string(value s, value offset) { return Bp_val(s) + Long_val(offset); }

static value move(char *to, const char *from, value length) {
  memmove(to, from, Unsigned_long_val(length));
  return Val_unit;
}

value bigstringaf_blit_to_bigstring(value from, value from_start, value to, value to_start, value length) {
  return move(in_bigstring(to, to_start), in_bigstring(from, from_start), length);
}

value bigstringaf_blit_to_bytes(value from, value from_start, value to, value to_start, value length) {
  return move(in_string(to, to_start), in_bigstring(from, from_start), length);
}

value bigstringaf_blit_from_bytes(value from, value from_start, value to, value to_start, value length) {
  return move(in_bigstring(to, to_start), in_string(from, from_start), length);
}

value bigstringaf_memcmp_bigstring(value a, value a_start, value b, value b_start, value length) {
  return Val_int(memcmp(in_bigstring(a, a_start), in_bigstring(b, b_start), Unsigned_long_val(length)));
}

value bigstringaf_memcmp_string(value a, value a_start, value b, value b_start, value length) {
  return Val_int(memcmp(in_bigstring(a, a_start), in_string(b, b_start), Unsigned_long_val(length)));
}

// Returns an offset from the start of the whole array, or -1.
value bigstringaf_memchr(value array, value start, value c, value length) {
  const char *found = memchr(in_bigstring(array, start), Int_val(c), Unsigned_long_val(length));
  return Val_long(found == NULL ? -1 : found - in_bigstring(array, Val_int(0)));
}

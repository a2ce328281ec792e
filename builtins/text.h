// Copying short strings and writing integers, for the files that handle text.
#ifndef POCAML_TEXT_H
#define POCAML_TEXT_H

#include "pocaml.h"

// Like memmove. Most strings are short, and for those two overlapping moves
// cost less than a call.
static inline void move_bytes(uint8_t *to, const uint8_t *from, size_t count) {
  if (count > 16) {
    memmove(to, from, count);
  } else if (count >= 8) {
    uint64_t head, tail;
    memcpy(&head, from, 8), memcpy(&tail, from + count - 8, 8);
    memcpy(to, &head, 8), memcpy(to + count - 8, &tail, 8);
  } else if (count >= 4) {
    uint32_t head, tail;
    memcpy(&head, from, 4), memcpy(&tail, from + count - 4, 4);
    memcpy(to, &head, 4), memcpy(to + count - 4, &tail, 4);
  } else if (count > 0) {
    uint8_t first = from[0], middle = from[count / 2], last = from[count - 1];
    to[0] = first, to[count / 2] = middle, to[count - 1] = last;
  }
}

// The longest int64_t in decimal, with its sign.
#define PML_MAX_DECIMAL 20

// Writes n in decimal and returns the end of what it wrote. Never collects or raises.
uint8_t *_pml_put_decimal(uint8_t *to, int64_t n);

// number_format.c describes these, on which format.c builds.
_pml_val _pml_format_unsigned(_pml_val conversion, int64_t bits);
_pml_val _pml_format_float(_pml_val conversion, _pml_val precision, _pml_val alternate, double x);

#endif

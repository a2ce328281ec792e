// OCaml's format for values in files, and what a custom box needs to take part in it.
//
// A header is followed by the value in prefix order: a code, the bytes that the
// code calls for, and then a box's fields. Numbers are big-endian, but floats are
// as in memory. Boxes are counted as they appear, and one that appears again is
// written as the distance back to it, which is how sharing and cycles survive.
#ifndef POCAML_MARSHAL_H
#define POCAML_MARSHAL_H

#include "values/obj.h"

// The magic number, then in four bytes each: the length of what follows, the
// number of boxes, and the words that OCaml needs for them with 32 and with 64 bits.
#define SMALL_MAGIC 0x8495A6BEu
#define SMALL_HEADER_BYTES 20
// The magic number, four zeros, then in eight bytes each: length, boxes and words.
#define BIG_MAGIC 0x8495A6BFu
#define BIG_HEADER_BYTES 32

// The number in a name is the width of the integer, distance, header or length that follows.
enum {
  CODE_INT8, CODE_INT16, CODE_INT32, CODE_INT64,
  CODE_SHARED8, CODE_SHARED16, CODE_SHARED32, CODE_FLOATS32,
  CODE_BOX32, CODE_STRING8, CODE_STRING32, CODE_FLOAT_SWAPPED,
  CODE_FLOAT, CODE_FLOATS8_SWAPPED, CODE_FLOATS8, CODE_FLOATS32_SWAPPED,
  CODE_FUNCTION, // an offset in the executable, and 16 bytes that identify the executable
  CODE_BOX64 = 0x13, CODE_SHARED64, CODE_STRING64, CODE_FLOATS64_SWAPPED, CODE_FLOATS64,
  CODE_CUSTOM_SIZED, // an identifier, the data's sizes with 32 and 64 bits, the data
  CODE_CUSTOM_FIXED, // an identifier and the data
  // These hold a small number in their low bits.
  CODE_SHORT_STRING = 0x20, // the length
  CODE_SMALL_INT = 0x40,    // the integer
  CODE_SMALL_BOX = 0x80,    // three bits of length, four of tag
};

// Gives the bounds of the program's code, and two words that tell it from other programs'.
typedef struct {
  uintptr_t start, end;
  uint64_t fingerprint[2];
} program_code;

const program_code *_pml_program_code(void);

// ---- For a custom box's `serialize` ----------------------------------------

// Writes the low `width` bytes of n.
void _pml_serialize_int(uint64_t n, size_t width);
// Writes `count` numbers of `width` bytes each, which is 1, 2, 4 or 8.
void _pml_serialize_items(const void *items, size_t count, size_t width);

// ---- For its `deserialize` -------------------------------------------------
//
// These raise Failure if the input ends, so check with _pml_deserialize_left
// before taking memory that would then be lost.

// Makes boxes with this identifier readable. Never collects; may raise Out_of_memory.
void _pml_register_custom(const _pml_custom_operations *operations);

uint64_t _pml_deserialize_int(size_t width); // not sign-extended
void _pml_deserialize_items(void *items, size_t count, size_t width);
size_t _pml_deserialize_left(void); // how many bytes of input remain
size_t _pml_deserialize_room(void); // how many bytes the box's data may take
void _pml_deserialize_holds(size_t bytes); // says what the box holds outside the heap

// Copies numbers of `width` bytes between memory's order and the format's.
static inline void copy_swapped(uint8_t *to, const uint8_t *from, size_t count, size_t width) {
  if (width == 1) {
    memcpy(to, from, count);
    return;
  }
  for (size_t i = 0; i < count; i++, to += width, from += width)
    for (size_t j = 0; j < width; j++) to[j] = from[width - 1 - j];
}

#endif

// The table of calls, by which the runtime walks the frames of generated code.
//
// It is the section pml_call_frames. Its numbers are LEB128, but for addresses:
//
//   function: its address (8 bytes); the words of its frame, or 0; how many calls follow
//   call:     its return address, less the one before or the function's; its id; its boxes
//   id:       an offset in _pml_places, then the four bits below
//   boxes:    0 if unknown; or a count of slots plus 1, a mask of registers as DWARF
//             numbers them, and for each slot its word in the frame
//
// _pml_places begins with a byte that is 1 under -g. The rest is C strings and places:
//
//   place:    a line; the offsets of a file and of a function's name; the offset of the
//             place that this one is inlined at, or 0
//
// A phrase of the REPL has no table. On AArch64 it lists only the calls that have
// a place, and no boxes.
#ifndef POCAML_FRAMES_H
#define POCAML_FRAMES_H

#include "pocaml.h"

enum {
  SITE_CALL,   // of generated code
  SITE_TRY,    // of the body of a `try`
  SITE_C,      // of C code
  SITE_REFILL, // of _pml_refill, which pushes the registers in DWARF's order
  SITE_KIND = 3,
  SITE_UNLISTED = 4, // its boxes are unknown
  SITE_IN_TRY = 8,   // it is made by the body of a `try`
  SITE_PLACE_SHIFT = 4,
};

typedef struct {
  size_t frame_words; // from the caller's stack pointer to that of its own caller
  size_t id;
  size_t registers, slot_count;
  const uint8_t *slots;
} call_site;

extern const uint8_t _pml_places[] __attribute__((weak));

static inline size_t read_number(const uint8_t **at) {
  size_t n = 0;
  for (unsigned shift = 0;; shift += 7) {
    uint8_t byte = *(*at)++;
    n |= (size_t)(byte & 0x7f) << shift;
    if (byte < 0x80) return n;
  }
}

// Describes the call that returns to an address, if the table has it. The first
// use makes an index, and so needs PML_STACK_RESERVE. Never collects or raises.
bool _pml_find_call_site(uintptr_t return_address, call_site *site);

#endif

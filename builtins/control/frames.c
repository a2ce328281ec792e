// Finds a call in the table of frames.h, through a hash table made on first use.
#include "control/frames.h"

#include <stdlib.h>

#include "runtime.h"

extern const uint8_t __start_pml_call_frames[] __attribute__((weak));
extern const uint8_t __stop_pml_call_frames[] __attribute__((weak));

// An executable is linked at a fixed, low address.
typedef struct {
  uint32_t return_address, frame_words;
  uint32_t offset; // of the call's id
} entry;

typedef struct {
  size_t mask;
  entry entries[];
} call_index;

// Reads a call from its id on, and returns what follows.
static const uint8_t *read_call(const uint8_t *at, call_site *site) {
  site->id = read_number(&at);
  size_t boxes = read_number(&at);
  if (boxes == 0) site->id |= SITE_UNLISTED;
  site->registers = boxes > 0 ? read_number(&at) : 0;
  site->slot_count = boxes > 0 ? boxes - 1 : 0;
  site->slots = at;
  for (size_t i = 0; i < site->slot_count; i++) read_number(&at);
  return at;
}

// Returns the entry for an address, or the empty one where it belongs.
static entry *probe(call_index *index, uintptr_t address) {
  for (size_t i = address * 0x9E3779B97F4A7C15u >> 32;; i++) {
    entry *e = &index->entries[i & index->mask];
    if (e->return_address == address || e->return_address == 0) return e;
  }
}

// Counts the calls, and enters them in the index unless it is NULL.
static size_t read_table(call_index *index) {
  size_t count = 0;
  for (const uint8_t *at = __start_pml_call_frames; at < __stop_pml_call_frames;) {
    uintptr_t function;
    memcpy(&function, at, sizeof function);
    at += sizeof function;
    uint32_t frame_words = (uint32_t)read_number(&at), distance = 0;
    for (size_t calls = read_number(&at); calls > 0; calls--, count++) {
      distance += (uint32_t)read_number(&at);
      uintptr_t address = function + distance;
      if (index != NULL && frame_words > 0 && address <= UINT32_MAX)
        *probe(index, address) =
            (entry){(uint32_t)address, frame_words, (uint32_t)(at - __start_pml_call_frames)};
      at = read_call(at, &(call_site){0});
    }
  }
  return count;
}

// Returns NULL if there is no memory. Domains may race to make it, and one wins.
static call_index *the_index(void) {
  static call_index *made;
  call_index *index = __atomic_load_n(&made, __ATOMIC_ACQUIRE), *winner = NULL;
  if (PML_LIKELY(index != NULL)) return index;
  size_t size = 1;
  for (size_t count = read_table(NULL); size <= count + count / 2;) size *= 2;
  if ((index = calloc(1, sizeof *index + size * sizeof(entry))) == NULL) return NULL;
  index->mask = size - 1;
  read_table(index);
  if (__atomic_compare_exchange_n(&made, &winner, index, false, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
    return index;
  free(index);
  return winner;
}

bool _pml_find_call_site(uintptr_t return_address, call_site *site) {
  call_index *index = the_index();
  const entry *e = index != NULL ? probe(index, return_address) : NULL;
  if (e == NULL || e->return_address == 0) return false;
  site->frame_words = e->frame_words;
  read_call(__start_pml_call_frames + e->offset, site);
  return true;
}

// The heap's layout, shared by the allocator and the collector.
//
// The heap is one reserved range of 32 KB blocks, each of 128 lines. A block
// holds either small boxes, which never cross its edge, or large boxes, which
// begin on a line, span as many blocks as they need and never move.
//
// A box is young until it survives a collection. Small young boxes are
// allocated in runs: stretches of free lines in a domain's nursery blocks. The
// boxes of a run are contiguous, and end with the run or at a zero word. Every
// small old box has its start bit set and its lines marked, and no other has.
#ifndef POCAML_HEAP_H
#define POCAML_HEAP_H

#include "pocaml.h"

#define KB ((size_t)1 << 10)
#define MB ((size_t)1 << 20)
#define HUGE_PAGE (2 * MB)

#define BLOCK_SHIFT 15
#define BLOCK_BYTES ((size_t)1 << BLOCK_SHIFT)
#define LINE_SHIFT 8
#define LINE_BYTES ((size_t)1 << LINE_SHIFT)
#define BLOCK_LINES (BLOCK_BYTES / LINE_BYTES)
#define CARD_SHIFT 6
#define CARD_BYTES ((size_t)1 << CARD_SHIFT)
#define BLOCK_CARDS (BLOCK_BYTES / CARD_BYTES)
#define BLOCK_BITMAP_WORDS (BLOCK_BYTES / 8 / 64)
#define NO_BLOCK SIZE_MAX

// The header flags that only the collector reads. arch_*.S knows FLAG_LARGE.
#define FLAG_OLD 4
#define FLAG_LARGE 8
#define FLAG_MARKED 16 // during a major collection: a large box that is live
#define FLAGS_PROMOTED (FLAG_OLD | PML_FLAG_WATCHED)

// What a block is used for.
enum {
  KIND_FREE = 0,
  KIND_SMALL = 1,
  KIND_SPARSE = 2, // small boxes that the current major collection moves out
  KIND_LARGE = 4,
  KIND_YOUNG = 8, // added to KIND_SMALL or KIND_LARGE: it may hold young boxes too
};

// What a line is used for.
enum { LINE_FREE, LINE_USED, LINE_LARGE_START };

typedef struct {
  uint32_t used;     // bytes of large boxes, or an estimate of the bytes of small old ones
  uint16_t top;      // in the nursery: the offset at which the last run ended
  bool on_stack;     // during a collection: a stack points into it, and `scratch` is set up
  union {
    bool dirty; // large: some card is set, and a domain has the block listed
    bool fixed; // small, as a major collection begins: a fibre's stack points into it
  };
  _pml_val covering; // large: the box that reaches in from the block before
} block_info;

// A growable array of words.
typedef struct {
  uintptr_t *items;
  size_t count, capacity;
} vector;

// Free lines that are being filled.
typedef struct {
  char *next, *end;
} run;

typedef struct {
  char *base;
  size_t size;

  // The side tables.
  uint8_t *kinds;     // by block
  block_info *blocks; // by block
  uint8_t *lines;     // by line
  uint64_t *starts;   // a bit for each word; a major collection rebuilds it as its marks
  uint64_t *scratch;  // another such bitmap, for the blocks that a stack points into
  uint8_t *cards;     // a byte for each card; it is `starts`, for which large boxes have no use

  // What follows changes under the lock, or while the world is stopped.
  _Alignas(64) uint32_t lock;
  size_t block_limit; // blocks that may be used
  size_t writable;    // blocks that the system has been asked for
  size_t frontier;    // blocks that have been used
  size_t lowest_free; // no block before this one is free
  size_t free_blocks;
  vector recyclable; // old blocks with free lines to promote into
} heap;

extern heap _pml_heap;

static inline size_t min_size(size_t a, size_t b) { return a < b ? a : b; }
static inline size_t max_size(size_t a, size_t b) { return a > b ? a : b; }
static inline size_t round_up(size_t n, size_t unit) { return (n + unit - 1) & ~(unit - 1); }

static inline size_t heap_offset(const void *p) { return (uintptr_t)p - (uintptr_t)_pml_heap.base; }
static inline size_t block_of(const void *p) { return heap_offset(p) >> BLOCK_SHIFT; }
static inline char *block_start(size_t block) { return _pml_heap.base + (block << BLOCK_SHIFT); }

// Tells whether the value at `offset` from the base is a box within `size`.
// The rotation makes an immediate huge, so that one comparison does for both.
static inline bool is_heap_box(size_t offset, size_t size) {
  return (offset >> 1 | offset << 63) < size >> 1;
}

static inline unsigned header_tag(uint64_t header) { return (uint8_t)(header >> PML_TAG_SHIFT); }
static inline bool holds_values(uint64_t header) { return header_tag(header) < PML_TAG_FIRST_RAW; }

// The words that follow a header.
static inline size_t header_words(uint64_t header) {
  size_t length = header >> PML_LENGTH_SHIFT;
  return header_tag(header) == PML_TAG_STRING ? length / 8 + 1 : length;
}

// The size of a box, with its header.
static inline size_t header_bytes(uint64_t header) { return 8 + 8 * header_words(header); }

// A bitmap has a bit for each word of the heap; a box's is that of its first field.
static inline uint64_t bit_of(size_t offset) { return (uint64_t)1 << (offset / 8 % 64); }
static inline bool test_bit(const uint64_t *bitmap, size_t offset) {
  return bitmap[offset / 512] & bit_of(offset);
}
static inline void set_bit(uint64_t *bitmap, size_t offset) {
  bitmap[offset / 512] |= bit_of(offset);
}

// Marks the lines under a small box, whose header is at `offset`.
static inline void mark_lines(uint8_t *lines, size_t offset, size_t bytes) {
  size_t first = offset >> LINE_SHIFT, last = (offset + bytes - 1) >> LINE_SHIFT;
  lines[first] = lines[last] = LINE_USED;
  if (PML_UNLIKELY(bytes > LINE_BYTES))
    for (size_t line = first + 1; line < last; line++) lines[line] = LINE_USED;
}

// vector.c. A vector that cannot grow ends the program with Out_of_memory.
void _pml_vector_reserve(vector *v, size_t more);

static inline void vector_push(vector *v, uintptr_t item) {
  if (PML_UNLIKELY(v->count == v->capacity)) _pml_vector_reserve(v, 1);
  v->items[v->count++] = item;
}

// heap.c
void _pml_heap_create(size_t address_space, bool strict_overcommit);
bool _pml_make_writable(size_t blocks); // the first so many; the caller holds the lock
void _pml_heap_obey_cgroup(void);
void _pml_claim_block(size_t block, unsigned kind); // the caller holds the lock
size_t _pml_take_free_block(void);                  // NO_BLOCK if the heap is full
size_t _pml_take_recyclable_block(void);            // NO_BLOCK if there is none
void _pml_free_block(size_t block);
void _pml_return_free_blocks(void);
size_t _pml_used_lines(size_t block);
run _pml_find_run(size_t block, size_t from); // empty if no line from that offset on is free
void _pml_poison(void *from, size_t bytes);
void _pml_poison_dead_boxes(size_t block, size_t up_to);

// heap_large.c
extern vector _pml_old_large_boxes;
_pml_val _pml_large_alloc(uint64_t header); // NULL if there is no room
_pml_val _pml_large_box_at(size_t offset);
size_t _pml_large_sweep_young(void); // each sweep returns the bytes that survived
size_t _pml_large_sweep_old(void);

#endif

// Reserves the heap, and hands out its blocks and their free lines.
#define _GNU_SOURCE
#include <sys/mman.h>
#include <sys/sysinfo.h>
#include <unistd.h>

#include "runtime.h"

// The heap begins with this much in ordinary pages, so that a small program
// never waits for the kernel to clear a huge one.
#define SMALL_PAGE_BYTES (512 * KB)

#define LEAST_HEAP_BYTES (2 * MB)

// The side tables' bytes for each block.
#define TABLE_BYTES (2 * BLOCK_BITMAP_WORDS * 8 + BLOCK_LINES + sizeof(block_info) + 1)

heap _pml_heap;
uintptr_t _pml_card_bias;

// The heap leaves the rest of the machine an eighth of the memory, so that the
// program gets Out_of_memory before the kernel kills it.
static size_t heap_share(size_t memory) { return memory / 8 * 7; }

static size_t machine_memory(void) {
  struct sysinfo info;
  if (sysinfo(&info) != 0) return SIZE_MAX;
  return ((size_t)info.totalram + info.totalswap) * info.mem_unit;
}

static void *carve(char **cursor, size_t bytes) {
  void *part = *cursor;
  *cursor += round_up(bytes, 64);
  return part;
}

// Maps a heap of at most `bytes`, its tables included. Nothing takes memory until it
// is touched. Strict overcommit would charge for all of it even so, unless it is
// read-only at first.
static bool reserve(size_t bytes, bool strict) {
  char *mapping = mmap(NULL, bytes, strict ? PROT_READ : PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapping == MAP_FAILED) return false;

  heap *h = &_pml_heap;
  size_t blocks = (bytes - HUGE_PAGE - BLOCK_BYTES) / (BLOCK_BYTES + TABLE_BYTES);
  char *huge = (char *)round_up((uintptr_t)mapping + SMALL_PAGE_BYTES, HUGE_PAGE);
  char *cursor = huge - SMALL_PAGE_BYTES;
  h->size = blocks * BLOCK_BYTES;
  h->base = carve(&cursor, h->size);
  h->starts = carve(&cursor, blocks * BLOCK_BITMAP_WORDS * 8);
  h->scratch = carve(&cursor, blocks * BLOCK_BITMAP_WORDS * 8);
  h->lines = carve(&cursor, blocks * BLOCK_LINES);
  h->blocks = carve(&cursor, blocks * sizeof(block_info));
  h->kinds = carve(&cursor, blocks);
  h->cards = (uint8_t *)h->starts;
  h->block_limit = h->free_blocks = blocks;
  h->writable = strict ? 0 : blocks;
  _pml_card_bias = (uintptr_t)h->cards - ((uintptr_t)h->base >> CARD_SHIFT);

  // Only a hint: without huge pages the program is slower, and no less right.
  (void)madvise(huge, h->size - SMALL_PAGE_BYTES, MADV_HUGEPAGE);
  return true;
}

// Reserves as much as the machine has, within `address_space`.
void _pml_heap_create(size_t address_space, bool strict_overcommit) {
  size_t bytes = min_size(address_space, heap_share(machine_memory()));
  for (; bytes >= LEAST_HEAP_BYTES + HUGE_PAGE; bytes = bytes / 4 * 3)
    if (reserve(bytes, strict_overcommit)) return;
  _pml_die_out_of_memory();
}

static void lower_limit(size_t blocks) {
  heap *h = &_pml_heap;
  size_t limit = min_size(max_size(h->frontier, blocks), h->block_limit);
  h->free_blocks -= h->block_limit - limit;
  h->block_limit = limit;
}

// Lowers the heap's limit, the first time, to fit the container that the program runs in.
void _pml_heap_obey_cgroup(void) {
  static bool asked;
  if (__atomic_exchange_n(&asked, true, __ATOMIC_RELAXED)) return;
  size_t blocks = heap_share(_pml_cgroup_limit()) / (BLOCK_BYTES + TABLE_BYTES);
  _pml_spin_lock(&_pml_heap.lock);
  lower_limit(blocks);
  _pml_spin_unlock(&_pml_heap.lock);
}

static bool unprotect(void *table, size_t bytes) {
  uintptr_t page = (uintptr_t)sysconf(_SC_PAGESIZE), from = (uintptr_t)table & ~(page - 1);
  return mprotect((void *)from, (uintptr_t)table + bytes - from, PROT_READ | PROT_WRITE) == 0;
}

// The system's refusal of a little more is taken as the heap's limit. The collector's
// own lists must still be able to grow then, so some room is always left for them.
bool _pml_make_writable(size_t blocks) {
  heap *h = &_pml_heap;
  if (PML_LIKELY(blocks <= h->writable)) return true;
  size_t n = min_size(blocks + max_size(blocks / 16, HUGE_PAGE / BLOCK_BYTES), h->block_limit);
  size_t bitmap = n * BLOCK_BITMAP_WORDS * 8;
  bool affordable = (n - h->writable + n / 8) * (BLOCK_BYTES + TABLE_BYTES) < _pml_commit_allowance();
  if (affordable && unprotect(h->kinds, n) && unprotect(h->blocks, n * sizeof(block_info)) &&
      unprotect(h->lines, n * BLOCK_LINES) && unprotect(h->starts, bitmap) && unprotect(h->scratch, bitmap) &&
      unprotect(h->base, n * BLOCK_BYTES)) {
    h->writable = n;
    return true;
  }
  if (blocks == h->writable + 1) lower_limit(h->writable);
  return false;
}

void _pml_claim_block(size_t block, unsigned kind) {
  heap *h = &_pml_heap;
  PML_ASSERT(h->kinds[block] == KIND_FREE && _pml_used_lines(block) == 0);
  h->kinds[block] = (uint8_t)kind;
  h->free_blocks--;
  h->frontier = max_size(h->frontier, block + 1);
}

// Takes the lowest free block, so that the heap touches as little as it can.
size_t _pml_take_free_block(void) {
  heap *h = &_pml_heap;
  size_t block = NO_BLOCK;
  _pml_spin_lock(&h->lock);
  if (h->free_blocks > 0) {
    block = h->lowest_free;
    while (h->kinds[block] != KIND_FREE) block++;
    if (_pml_make_writable(block + 1)) {
      h->lowest_free = block + 1;
      _pml_claim_block(block, KIND_SMALL);
    } else {
      block = NO_BLOCK;
    }
  }
  _pml_spin_unlock(&h->lock);
  return block;
}

size_t _pml_take_recyclable_block(void) {
  heap *h = &_pml_heap;
  _pml_spin_lock(&h->lock);
  size_t block = h->recyclable.count > 0 ? h->recyclable.items[--h->recyclable.count] : NO_BLOCK;
  _pml_spin_unlock(&h->lock);
  return block;
}

// Frees a block whose lines and start bits are clear. The world is stopped.
void _pml_free_block(size_t block) {
  heap *h = &_pml_heap;
  h->kinds[block] = KIND_FREE;
  h->blocks[block] = (block_info){0};
  h->free_blocks++;
  h->lowest_free = min_size(h->lowest_free, block);
}

// Gives the pages of the free blocks back to the system. The world is stopped.
void _pml_return_free_blocks(void) {
  heap *h = &_pml_heap;
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  for (size_t block = 0; block < h->frontier; block++) {
    size_t first = block;
    while (block < h->frontier && h->kinds[block] == KIND_FREE) block++;
    uintptr_t from = round_up((uintptr_t)block_start(first), page);
    uintptr_t to = (uintptr_t)block_start(block) & ~(page - 1);
    if (from < to) (void)madvise((void *)from, to - from, MADV_DONTNEED);
  }
}

size_t _pml_used_lines(size_t block) {
  const uint8_t *lines = _pml_heap.lines + block * BLOCK_LINES;
  uint8_t used = 0;
  for (size_t i = 0; i < BLOCK_LINES; i++) used += lines[i] != LINE_FREE;
  return used;
}

run _pml_find_run(size_t block, size_t from) {
  char *start = block_start(block);
  if (_pml_heap.blocks[block].used == 0) return (run){start + from, start + BLOCK_BYTES};

  const uint8_t *lines = _pml_heap.lines + block * BLOCK_LINES;
  size_t line = from / LINE_BYTES;
  while (line < BLOCK_LINES && lines[line] != LINE_FREE) line++;
  const uint8_t *used = memchr(lines + line, LINE_USED, BLOCK_LINES - line);
  size_t end = used != NULL ? (size_t)(used - lines) : BLOCK_LINES;
  return (run){start + line * LINE_BYTES, start + end * LINE_BYTES};
}

// Fills dead memory with a word that is no header, no immediate and no address.
void _pml_poison(void *from, size_t bytes) { memset(from, 0xDE, bytes); }

// Poisons whatever is not an old box in the first `up_to` bytes of a small block.
void _pml_poison_dead_boxes(size_t block, size_t up_to) {
  char *dead = block_start(block), *end = dead + up_to;
  const uint64_t *starts = _pml_heap.starts + block * BLOCK_BITMAP_WORDS;
  for (size_t i = 0; i < BLOCK_BITMAP_WORDS && dead < end; i++) {
    for (uint64_t bits = starts[i]; bits != 0; bits &= bits - 1) {
      char *header = block_start(block) + (i * 64 + (size_t)__builtin_ctzll(bits)) * 8 - 8;
      PML_ASSERT(header >= dead);
      _pml_poison(dead, (size_t)(header - dead));
      dead = header + header_bytes(*(uint64_t *)header);
    }
  }
  if (dead < end) _pml_poison(dead, (size_t)(end - dead));
}

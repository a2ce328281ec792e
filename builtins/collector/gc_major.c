// The major collection: marks the old space in place, and frees what is unmarked
// line by line. It follows a minor collection, so no box is young.
//
// The start bits are cleared and serve as the marks, so a box is read only
// once, when it is scanned. Boxes wait in a short queue before that, while the
// processor fetches them. When many blocks are mostly empty, their boxes are
// moved out as they are found.
#include "runtime.h"

#define PREFETCH_QUEUE 16

#define SPARSE_BYTES (BLOCK_BYTES * 2 / 5) // a block that holds less is sparse
#define LEAST_SPARSE_BLOCKS 128            // fewer are not worth moving
#define LEAST_RECYCLED_LINES 8             // fewer free lines are not worth filling

// In this job, a range with a count of 0 is a marked box that is still unread.

void _pml_mark_large(worker *w, _pml_val box) {
  if (*flags_of(box) & FLAG_MARKED) return;
  if (__atomic_fetch_or(flags_of(box), FLAG_MARKED, __ATOMIC_RELAXED) & FLAG_MARKED) return;
  if (holds_values(*header_of(box)))
    _pml_push_fields(w, fields_of(box), length_of(box));
  else if (_pml_mark_fibre != NULL)
    _pml_mark_fibre(w, box);
}

// Marks *slot in a sparse block, moving it if it is not pinned and there is
// room. A job that does this is never shared.
static void evacuate(worker *w, _pml_val *slot) {
  _pml_val box = *slot;
  if (test_bit(_pml_heap.starts, heap_offset(box))) return;
  uint64_t header = *header_of(box);
  if (!(header & PML_FLAG_HEADER)) {
    *slot = (_pml_val)header;
    return;
  }
  char *to = _pml_find_room(w, header_bytes(header));
  if (to != NULL) {
    memcpy(to, header_of(box), header_bytes(header));
    *slot = (_pml_val)(to + 8);
    *header_of(box) = (uint64_t)*slot;
  }
  set_bit(_pml_heap.starts, heap_offset(*slot));
  vector_push(&w->pending, range_of(*slot, 0));
}

static NEVER_INLINE void mark_slowly(worker *w, _pml_val *slot, unsigned kind) {
  PML_ASSERT(kind == KIND_LARGE || kind == KIND_SPARSE);
  if (kind == KIND_LARGE)
    _pml_mark_large(w, *slot);
  else
    evacuate(w, slot);
}

// Sets a mark, and tells whether it was clear.
ALWAYS_INLINE bool claim_mark(uint64_t *marks, size_t offset, bool shared) {
  uint64_t *word = &marks[offset / 512], bit = bit_of(offset);
  uint64_t seen = __atomic_load_n(word, __ATOMIC_RELAXED);
  if (seen & bit) return false;
  if (shared) return !(__atomic_fetch_or(word, bit, __ATOMIC_RELAXED) & bit);
  *word = seen | bit;
  return true;
}

// Workers may lose each other's additions, which an estimate can bear. They stop
// once the block is not sparse, since neighbouring blocks share a cache line.
ALWAYS_INLINE void count_use(block_info *block, size_t bytes, bool shared) {
  uint32_t used = __atomic_load_n(&block->used, __ATOMIC_RELAXED);
  if (!shared || used < SPARSE_BYTES) __atomic_store_n(&block->used, used + bytes, __ATOMIC_RELAXED);
}

ALWAYS_INLINE void drain_as(worker *w, bool shared) {
  const uintptr_t base = (uintptr_t)_pml_heap.base, size = _pml_heap.size;
  const uint8_t *const kinds = _pml_heap.kinds;
  uint8_t *const lines = _pml_heap.lines;
  uint64_t *const marks = _pml_heap.starts;
  block_info *const blocks = _pml_heap.blocks;

  uintptr_t queue[PREFETCH_QUEUE];
  size_t queued = 0, taken = 0, survived = 0;
  for (;;) {
    if (shared && should_share(taken)) _pml_share_work(w);
    size_t pending = w->pending.count;
    while (pending > 0 && queued - taken < PREFETCH_QUEUE) {
      uintptr_t range = w->pending.items[--pending];
      __builtin_prefetch(range_start(range) - 1);
      __builtin_prefetch(range_start(range) + 2);
      queue[queued++ % PREFETCH_QUEUE] = range;
    }
    w->pending.count = pending;
    if (taken == queued) break;

    uintptr_t range = queue[taken++ % PREFETCH_QUEUE];
    _pml_val *first = range_start(range);
    size_t count = range_count(range);
    if (count == 0) {
      uint64_t header = *header_of((_pml_val)first);
      PML_ASSERT((uint8_t)header == (PML_FLAG_HEADER | FLAGS_PROMOTED));
      size_t offset = (uintptr_t)first - base - 8, bytes = header_bytes(header);
      mark_lines(lines, offset, bytes);
      count_use(&blocks[offset >> BLOCK_SHIFT], bytes, shared);
      survived += bytes;
      if (!holds_values(header)) continue;
      count = header >> PML_LENGTH_SHIFT;
    }

    _pml_val *slot = first + count;
    do {
      size_t offset = (uintptr_t)*--slot - base;
      if (!is_heap_box(offset, size)) continue;
      unsigned kind = kinds[offset >> BLOCK_SHIFT];
      if (PML_UNLIKELY(kind != KIND_SMALL))
        mark_slowly(w, slot, kind);
      else if (claim_mark(marks, offset, shared))
        vector_push(&w->pending, base + offset);
    } while (slot != first);
  }
  w->survived += survived;
}

static void drain(worker *w, bool shared) {
  if (WITH_DOMAINS && shared)
    drain_as(w, true);
  else
    drain_as(w, false);
}

void _pml_mark_pending(worker *w) { drain(w, false); }

static void mark_job(worker *w, bool shared) {
  FOR_EACH_DOMAIN(d) {
    if (__atomic_exchange_n(&d->roots_claimed, true, __ATOMIC_RELAXED)) continue;
    for (; d->pinned.count > 0; drain(w, shared))
      _pml_push_pinned(w, d->pinned.items[--d->pinned.count], true);
  }
  do drain(w, shared);
  while (shared && _pml_find_work(w));
}

static bool is_sparse(size_t block) {
  return _pml_heap.kinds[block] == KIND_SMALL && _pml_heap.blocks[block].used < SPARSE_BYTES;
}

// Tells whether so much of the heap is sparse that moving boxes will pay.
static bool is_fragmented(void) {
  size_t sparse = 0;
  for (size_t block = 0; block < _pml_heap.frontier; block++) sparse += is_sparse(block);
  size_t in_use = _pml_heap.block_limit - _pml_heap.free_blocks;
  return sparse >= LEAST_SPARSE_BLOCKS && sparse >= in_use / 4;
}

// Forgets which boxes and lines of the small blocks are in use, and marks the
// pinned boxes.
static void clear_marks(bool compact) {
  heap *h = &_pml_heap;
  for (size_t block = 0; block < h->frontier; block++) {
    if (h->kinds[block] != KIND_SMALL) continue;
    if (compact && is_sparse(block) && !h->blocks[block].fixed) h->kinds[block] = KIND_SPARSE;
    h->blocks[block].fixed = false;
    h->blocks[block].used = 0;
    memset(h->lines + block * BLOCK_LINES, LINE_FREE, BLOCK_LINES);
    size_t word = block * BLOCK_BITMAP_WORDS;
    if (h->blocks[block].on_stack)
      memcpy(h->starts + word, h->scratch + word, BLOCK_BITMAP_WORDS * 8);
    else
      memset(h->starts + word, 0, BLOCK_BITMAP_WORDS * 8);
    h->blocks[block].on_stack = false;
  }
  h->recyclable.count = 0;
  FOR_EACH_DOMAIN(d) d->worker.holes = d->worker.whole = (run){NULL, NULL};
}

// Frees the empty small blocks and lists those with room, the lowest last.
// Returns the bytes of the lines in use.
static size_t sweep_small(void) {
  heap *h = &_pml_heap;
  size_t lines_in_use = 0;
  for (size_t block = h->frontier; block-- > 0;) {
    if (!(h->kinds[block] & (KIND_SMALL | KIND_SPARSE))) continue;
    if (WITH_DEBUG) _pml_poison_dead_boxes(block, BLOCK_BYTES);
    h->kinds[block] = KIND_SMALL;
    size_t lines = _pml_used_lines(block);
    lines_in_use += lines;
    if (lines == 0)
      _pml_free_block(block);
    else if (lines <= BLOCK_LINES - LEAST_RECYCLED_LINES)
      vector_push(&h->recyclable, block);
  }
  return lines_in_use * LINE_BYTES;
}

void _pml_major_collection(bool compact) {
  compact = compact || is_fragmented();
  if (_pml_list_boxes_of_fibres != NULL) _pml_list_boxes_of_fibres();
  _pml_pin_old_boxes();
  clear_marks(compact);
  _pml_push_precise_roots(&_pml_self->worker, true);
  _pml_run_job(mark_job, !compact);
  _pml_settle_deaths(true);

  size_t small = _pml_take_survived(), small_lines = sweep_small(), large = _pml_large_sweep_old();
  _pml_gc.live_bytes = small + large;
  _pml_gc.old_bytes = small_lines + large;
  _pml_gc.compaction_count += compact;
}

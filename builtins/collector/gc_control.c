// The primitives of the Gc module.
#include "runtime.h"

// The constructors of the types of these names in stdlib/gc.ml, in order.
typedef enum { MINOR, MAJOR, COMPACT } request;
typedef enum {
  ALLOCATED_WORDS,
  PROMOTED_WORDS,
  MINOR_COLLECTIONS,
  MAJOR_COLLECTIONS,
  COMPACTIONS,
  HEAP_WORDS,
  TOP_HEAP_WORDS,
  LIVE_WORDS,
  LIVE_BLOCKS,
  STACK_WORDS,
  STACK_LIMIT,
  MINOR_FREE,
  MINOR_HEAP_SIZE,
  SPACE_OVERHEAD,
} figure;

#define MOST_OVERHEAD 1000000

// Collects.
_pml_val _pml_gc_collect(_pml_val what) {
  static const collection kinds[] = {
      [MINOR] = COLLECT_MINOR, [MAJOR] = COLLECT_MAJOR, [COMPACT] = COLLECT_AND_RETURN};
  return _pml_collect(kinds[untag(what)]);
}

// Calls the finalisers that are due, and returns whether there were any. Collects and raises.
_pml_val _pml_gc_run_finalisers(_pml_val unit) {
  (void)unit;
  return tag_bool(finalisers_due(_pml_self) && _pml_run_finalisers());
}

// Makes a module-level value live to the end. Collects.
_pml_val _pml_keep_for_ever(_pml_val v) {
  static _pml_val kept; // a list
  if (kept == NULL) {
    kept = PML_UNIT;
    _pml_add_root(&kept);
  }
  kept = _pml_pair(v, kept);
  return PML_UNIT;
}

static size_t count_old_boxes(void) {
  size_t count = _pml_old_large_boxes.count;
  for (size_t i = 0; i < _pml_heap.frontier * BLOCK_BITMAP_WORDS; i++)
    if (_pml_heap.kinds[i / BLOCK_BITMAP_WORDS] & KIND_SMALL)
      for (uint64_t bits = _pml_heap.starts[i]; bits != 0; bits &= bits - 1) count++;
  return count;
}

static size_t read_figure(figure which) {
  const domain *d = _pml_self;
  size_t allocated = d->allocated + (size_t)(_pml_state.ap - d->run.next);
  switch (which) {
  case ALLOCATED_WORDS:
    return (_pml_gc.allocated_bytes + allocated) / 8;
  case PROMOTED_WORDS:
    return _pml_gc.promoted_bytes / 8;
  case MINOR_COLLECTIONS:
    return _pml_gc.minor_count;
  case MAJOR_COLLECTIONS:
    return _pml_gc.major_count;
  case COMPACTIONS:
    return _pml_gc.compaction_count;
  case HEAP_WORDS:
    return (_pml_heap.block_limit - _pml_heap.free_blocks) * BLOCK_BYTES / 8;
  case TOP_HEAP_WORDS:
    return _pml_heap.frontier * BLOCK_BYTES / 8;
  case LIVE_WORDS:
    return _pml_gc.live_bytes / 8;
  case LIVE_BLOCKS:
    return count_old_boxes();
  case STACK_WORDS:
    return (size_t)(d->stack.high - (char *)__builtin_frame_address(0)) / 8;
  case STACK_LIMIT:
    return (size_t)(d->stack.high - d->stack.low) / 8;
  case MINOR_FREE:
    return (_pml_gc.nursery_bytes - min_size(allocated, _pml_gc.nursery_bytes)) / 8;
  case MINOR_HEAP_SIZE:
    return _pml_gc.least_nursery / 8;
  case SPACE_OVERHEAD:
    return _pml_gc.overhead;
  }
  return 0;
}

// Never collects, but reads the allocation pointer.
_pml_val _pml_gc_figure(_pml_val which) { return tag_int((int64_t)read_figure((figure)untag(which))); }

static size_t clamp(int64_t n, size_t least, size_t most) {
  return n < (int64_t)least ? least : min_size((size_t)n, most);
}

// Takes effect from the next collection. Never collects.
_pml_val _pml_gc_configure(_pml_val minor_heap_words, _pml_val space_overhead) {
  _pml_gc.least_nursery = 8 * clamp(untag(minor_heap_words), BLOCK_BYTES / 8, _pml_heap.size / 8);
  _pml_gc.overhead = clamp(untag(space_overhead), 1, MOST_OVERHEAD);
  return PML_UNIT;
}

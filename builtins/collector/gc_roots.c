// Finds the roots: exact ones in static memory, and possible ones on the stacks.
//
// A stack word pins the box that it points at, into or just past, provided that
// there is such a box: a young one, or one that has its start bit. So a stale
// word can keep garbage alive, but never leads the collector into free memory.
#include "collector/gc_stack.h"

vector _pml_roots;

void _pml_add_root(_pml_val *slot) {
  _pml_probe_stack();
  _pml_spin_lock(&_pml_heap.lock);
  vector_push(&_pml_roots, (uintptr_t)slot);
  _pml_spin_unlock(&_pml_heap.lock);
}

// Roots tend to be removed in the reverse of their order, so the search is short.
void _pml_remove_root(_pml_val *slot) {
  _pml_probe_stack();
  _pml_spin_lock(&_pml_heap.lock);
  for (size_t i = _pml_roots.count; i-- > 0;) {
    if (_pml_roots.items[i] != (uintptr_t)slot) continue;
    _pml_roots.items[i] = _pml_roots.items[--_pml_roots.count];
    break;
  }
  _pml_spin_unlock(&_pml_heap.lock);
}

void _pml_push_precise_roots(worker *w, bool major) {
  if (_pml_push_finaliser_roots != NULL) _pml_push_finaliser_roots(w, major);
  for (size_t i = 0; i < _pml_roots.count; i++) {
    _pml_val *slot = (_pml_val *)_pml_roots.items[i];
    if (is_heap_box(heap_offset(*slot), _pml_heap.size)) _pml_push_fields(w, slot, 1);
  }
  FOR_EACH_DOMAIN(d) {
    _pml_push_fields(w, &d->task, 1);
    _pml_push_fields(w, &d->locals, 1);
    if (d->state != NULL) _pml_push_fields(w, &d->state->fibre, 1);
  }
}

// Notes that d's stack is the first to point into a block, and clears its
// scratch bits. Listing blocks, not boxes, keeps the lists short under a deep stack.
static void list_block(domain *d, size_t block) {
  _pml_heap.blocks[block].on_stack = true;
  vector_push(&d->pinned, block);
  memset(_pml_heap.scratch + block * BLOCK_BITMAP_WORDS, 0, BLOCK_BITMAP_WORDS * 8);
}

// Adds to w's work the pinned boxes of a listed block, which are those with both
// a scratch bit and a start bit: their fields, or the `unread` boxes themselves.
void _pml_push_pinned(worker *w, size_t block, bool unread) {
  for (size_t i = block * BLOCK_BITMAP_WORDS; i < (block + 1) * BLOCK_BITMAP_WORDS; i++) {
    for (uint64_t bits = _pml_heap.scratch[i] & _pml_heap.starts[i]; bits != 0; bits &= bits - 1) {
      _pml_val box = (_pml_val)(_pml_heap.base + (i * 64 + (size_t)__builtin_ctzll(bits)) * 8);
      if (unread || holds_values(*header_of(box)))
        vector_push(&w->pending, range_of(box, unread ? 0 : length_of(box)));
    }
  }
}

// Sets the scratch bits of the boxes of one run.
static void walk_run(run r) {
  uint64_t *scratch = _pml_heap.scratch;
  const char *base = _pml_heap.base;
  size_t at = heap_offset(r.next), end = heap_offset(r.end);
  while (at < end) {
    uint64_t header = *(const uint64_t *)(base + at);
    if (header == 0) break;
    PML_ASSERT((uint8_t)header == PML_FLAG_HEADER && header_words(header) > 0);
    // Neighbours are often alike. Stepping by the size already in hand lets the
    // processor run ahead, where it would wait for each header in turn.
    size_t bytes = header_bytes(header);
    do {
      set_bit(scratch, at + 8);
      at += bytes;
    } while (at < end && *(const uint64_t *)(base + at) == header);
  }
  PML_ASSERT(at <= end);
}

// Finds the young boxes of a nursery block. This comes before any is pinned,
// while the free lines still show where the runs were.
static NEVER_INLINE void walk_block(domain *d, size_t block) {
  list_block(d, block);
  for (size_t from = 0; from < _pml_heap.blocks[block].top;) {
    run r = _pml_find_run(block, from);
    walk_run(r);
    from = (size_t)(r.end - block_start(block));
  }
}

// Returns the box that includes `offset`, if it was young when this collection
// began. It may also return a large old box.
static inline _pml_val young_box_at(domain *d, size_t offset) {
  size_t block = offset >> BLOCK_SHIFT;
  unsigned kind = _pml_heap.kinds[block];
  if (!(kind & KIND_YOUNG)) return NULL;
  if (kind & KIND_LARGE) return _pml_large_box_at(offset);
  if (!_pml_heap.blocks[block].on_stack) walk_block(d, block);
  return small_box_at(_pml_heap.scratch, offset);
}

// Visits a domain's stack, and returns its depth in bytes.
ALWAYS_INLINE size_t scan_stack(domain *d, size_t most_walked, word_visitor visit) {
  if (d->stack_pointer == NULL) return 0;
  size_t depth = (size_t)(d->stack.high - d->stack_pointer);
  const uintptr_t *low = (uintptr_t *)d->stack_pointer, *frame = d->state->anchor;
  if (on_fibre(d->state)) {
    // Below the frames that started the fibres lie those of the C code that one has called.
    const uintptr_t *started = (uintptr_t *)d->fibres.system.sp;
    if (!is_refilling(frame)) visit_all(low, started, visit, d);
    low = started, frame = started + 1;
  }
  visit_stack(low, depth <= most_walked ? frame : NULL, (uintptr_t *)d->stack.high, visit, d);
  return depth;
}

// An abandoned run ends in leftovers of earlier runs, at a point that nobody
// knows. Ends it at the first word that cannot be the header of a young box.
static void truncate_run(run r) {
  for (char *at = r.next; at < r.end; at += header_bytes(*(uint64_t *)at)) {
    uint64_t header = *(uint64_t *)at;
    if ((uint8_t)header != PML_FLAG_HEADER || header_words(header) == 0 ||
        header_bytes(header) > min_size((size_t)(r.end - at), PML_MAX_INLINE_BYTES)) {
      *(uint64_t *)at = 0;
      return;
    }
  }
}

// Leftovers may still pass for boxes, and a stale stack word may pin them.
// Clears each field that points at no box; a real box has no such field.
static void clear_wild_fields(domain *d) {
  run r = d->abandoned;
  for (char *at = r.next; at < r.end && *(uint64_t *)at != 0; at += header_bytes(*(uint64_t *)at)) {
    _pml_val box = (_pml_val)(at + 8);
    if (!holds_values(*header_of(box))) continue;
    for (_pml_val *slot = fields_of(box); slot < fields_of(box) + length_of(box); slot++) {
      size_t offset = heap_offset(*slot);
      if (!is_heap_box(offset, _pml_heap.size)) continue;
      if (young_box_at(d, offset) != *slot && old_box_at(d, offset) != *slot) *slot = PML_UNIT;
    }
  }
}

static void repair_abandoned_runs(void) {
  FOR_EACH_DOMAIN(d) truncate_run(d->abandoned);
  FOR_EACH_DOMAIN(d) {
    clear_wild_fields(d);
    d->abandoned = (run){NULL, NULL};
  }
}

static inline void pin_young(domain *d, _pml_val box) {
  uint64_t header = *header_of(box);
  if (header & FLAG_OLD) return;
  _pml_promote_in_place(box, header, false);
  if ((header & FLAG_LARGE) && holds_values(header)) vector_push(&d->remembered, (uintptr_t)box);
}

static inline void pin_young_word(void *d, uintptr_t word) { pin_word(d, word, young_box_at, pin_young); }

// Makes the young boxes that the stacks point at old where they are.
size_t _pml_pin_young_boxes(void) {
  repair_abandoned_runs();
  size_t scanned = 0;
  FOR_EACH_DOMAIN(d) scanned += scan_stack(d, MOST_WALKED_BYTES, pin_young_word);
  if (_pml_scan_dirty_fibres != NULL) scanned += _pml_scan_dirty_fibres(pin_young_word);
  return scanned;
}

static inline void pin_old(domain *d, _pml_val box) {
  size_t block = block_of(box);
  if (_pml_heap.kinds[block] == KIND_LARGE) {
    _pml_mark_large(&_pml_self->worker, box);
    return;
  }
  if (!_pml_heap.blocks[block].on_stack) list_block(d, block);
  set_bit(_pml_heap.scratch, heap_offset(box));
}

static inline void pin_old_word(void *d, uintptr_t word) { pin_word(d, word, old_box_at, pin_old); }

// When no box is young: marks the large boxes that the stacks point at, and
// gives the small ones their scratch bits.
void _pml_pin_old_boxes(void) { FOR_EACH_DOMAIN(d) scan_stack(d, SIZE_MAX, pin_old_word); }

// Finds the roots: exact ones in static memory, and possible ones on the stacks.
//
// A stack word pins the box that it points at, into or just past, provided that
// there is such a box: a young one, or one that has its start bit. So a stale
// word can keep garbage alive, but never leads the collector into free memory.
#include "runtime.h"

vector _pml_roots;

void _pml_add_root(_pml_val *slot) {
  _pml_probe_stack();
  _pml_spin_lock(&_pml_heap.lock);
  vector_push(&_pml_roots, (uintptr_t)slot);
  _pml_spin_unlock(&_pml_heap.lock);
}

void _pml_push_precise_roots(worker *w) {
  for (size_t i = 0; i < _pml_roots.count; i++) {
    _pml_val *slot = (_pml_val *)_pml_roots.items[i];
    if (is_heap_box(heap_offset(*slot), _pml_heap.size)) _pml_push_fields(w, slot, 1);
  }
  FOR_EACH_DOMAIN(d) {
    _pml_push_fields(w, &d->task, 1);
    _pml_push_fields(w, &d->locals, 1);
  }
}

// Sets young_starts for the boxes of one run.
static void walk_run(run r) {
  uint64_t *young_starts = _pml_heap.young_starts;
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
      set_bit(young_starts, at + 8);
      at += bytes;
    } while (at < end && *(const uint64_t *)(base + at) == header);
  }
  PML_ASSERT(at <= end);
}

// Finds the young boxes of a nursery block. This comes before any is pinned,
// while the free lines still show where the runs were.
static NEVER_INLINE void walk_block(size_t block) {
  block_info *info = &_pml_heap.blocks[block];
  memset(_pml_heap.young_starts + block * BLOCK_BITMAP_WORDS, 0, BLOCK_BITMAP_WORDS * 8);
  for (size_t from = 0; from < info->top;) {
    run r = _pml_find_run(block, from);
    walk_run(r);
    from = (size_t)(r.end - block_start(block));
  }
  info->walked = true;
}

// Returns the small box that has its bit in `bitmap` and includes `offset` in
// its header or fields, or NULL.
static inline _pml_val small_box_at(const uint64_t *bitmap, size_t offset) {
  size_t block_first = offset & ~(BLOCK_BYTES - 1);
  size_t latest = min_size(offset + 8, block_first + BLOCK_BYTES - 1);
  size_t earliest = offset - min_size(offset - block_first, PML_MAX_INLINE_BYTES);

  size_t word = latest / 512;
  uint64_t bits = bitmap[word] & (bit_of(latest) * 2 - 1);
  while (bits == 0) {
    if (word == earliest / 512) return NULL;
    bits = bitmap[--word];
  }
  size_t start = word * 512 + (size_t)(63 - __builtin_clzll(bits)) * 8;
  _pml_val box = (_pml_val)(_pml_heap.base + start);
  return offset < start + 8 * header_words(*header_of(box)) ? box : NULL;
}

// Returns the box that includes `offset`, if it was young when this collection
// began. It may also return a large old box.
static inline _pml_val young_box_at(size_t offset) {
  size_t block = offset >> BLOCK_SHIFT;
  unsigned kind = _pml_heap.kinds[block];
  if (!(kind & KIND_YOUNG)) return NULL;
  if (kind & KIND_LARGE) return _pml_large_box_at(offset);
  if (!_pml_heap.blocks[block].walked) walk_block(block);
  return small_box_at(_pml_heap.young_starts, offset);
}

static inline _pml_val old_box_at(size_t offset) {
  unsigned kind = _pml_heap.kinds[offset >> BLOCK_SHIFT];
  if (kind == KIND_FREE) return NULL;
  return kind & KIND_LARGE ? _pml_large_box_at(offset) : small_box_at(_pml_heap.starts, offset);
}

// Calls pin(box, found) for each box that a word of d's stack may keep alive.
ALWAYS_INLINE void scan_stack(const domain *d, _pml_val (*box_at)(size_t),
                              void (*pin)(_pml_val, vector *), vector *found) {
  const uintptr_t base = (uintptr_t)_pml_heap.base, size = _pml_heap.frontier * BLOCK_BYTES;
  const uintptr_t *end = (const uintptr_t *)d->stack.high;
  for (const uintptr_t *word = (const uintptr_t *)d->stack_pointer; word < end; word++) {
    size_t offset = *word - base;
    if (offset > size) continue;
    _pml_val box = offset < size ? box_at(offset) : NULL;
    if (box != NULL) pin(box, found);
    if ((uintptr_t)box == *word || offset == 0) continue;
    box = box_at(offset - 1);
    if (box != NULL) pin(box, found);
  }
}

static bool has_stack(const domain *d) { return d->stack_pointer != NULL; }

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
static void clear_wild_fields(run r) {
  for (char *at = r.next; at < r.end && *(uint64_t *)at != 0; at += header_bytes(*(uint64_t *)at)) {
    _pml_val box = (_pml_val)(at + 8);
    if (!holds_values(*header_of(box))) continue;
    for (_pml_val *slot = fields_of(box); slot < fields_of(box) + length_of(box); slot++) {
      size_t offset = heap_offset(*slot);
      if (!is_heap_box(offset, _pml_heap.size)) continue;
      if (young_box_at(offset) != *slot && old_box_at(offset) != *slot) *slot = PML_UNIT;
    }
  }
}

static void repair_abandoned_runs(void) {
  FOR_EACH_DOMAIN(d) truncate_run(d->abandoned);
  FOR_EACH_DOMAIN(d) {
    clear_wild_fields(d->abandoned);
    d->abandoned = (run){NULL, NULL};
  }
}

static inline void pin_young(_pml_val box, vector *remembered) {
  uint64_t header = *header_of(box);
  if (header & FLAG_OLD) return;
  _pml_promote_in_place(box, header, false);
  if (holds_values(header)) vector_push(remembered, (uintptr_t)box);
}

// Makes the young boxes that the stacks point at old where they are, and adds
// them to the remembered sets.
size_t _pml_pin_young_boxes(void) {
  repair_abandoned_runs();
  size_t scanned = 0;
  FOR_EACH_DOMAIN(d) {
    if (!has_stack(d)) continue;
    scan_stack(d, young_box_at, pin_young, &d->remembered);
    scanned += (size_t)(d->stack.high - d->stack_pointer);
  }
  return scanned;
}

static inline void pin_old(_pml_val box, vector *boxes) {
  if (*flags_of(box) & FLAG_MARKED) return;
  *flags_of(box) |= FLAG_MARKED;
  vector_push(boxes, (uintptr_t)box);
}

// Lists the boxes that the stacks point at, once each, when no box is young.
void _pml_find_pinned_old_boxes(vector *boxes) {
  FOR_EACH_DOMAIN(d)
  if (has_stack(d)) scan_stack(d, old_box_at, pin_old, boxes);
  for (size_t i = 0; i < boxes->count; i++)
    *flags_of((_pml_val)boxes->items[i]) &= (uint8_t)~FLAG_MARKED;
}

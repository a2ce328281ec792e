// Picks out the words of a stack that may keep a box alive, and finds those boxes.
//
// Of a frame that the table of calls describes, those are the listed ones. Of any
// other, they are all. That matters because one dead word that points into a lazy
// stream keeps all that follows it.
#ifndef POCAML_GC_STACK_H
#define POCAML_GC_STACK_H

#include "control/frames.h"
#include "runtime.h"

// A minor collection scans a deeper stack whole, which is quicker than walking it.
// What it keeps by mistake, the next major one frees.
#define MOST_WALKED_BYTES (64 * KB)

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

static inline _pml_val old_box_at(domain *d, size_t offset) {
  (void)d;
  unsigned kind = _pml_heap.kinds[offset >> BLOCK_SHIFT];
  if (kind == KIND_FREE) return NULL;
  return kind & KIND_LARGE ? _pml_large_box_at(offset) : small_box_at(_pml_heap.starts, offset);
}

// Calls pin for each box that a word may keep alive.
ALWAYS_INLINE void pin_word(domain *d, uintptr_t word, _pml_val (*box_at)(domain *, size_t),
                            void (*pin)(domain *, _pml_val)) {
  size_t offset = heap_offset((void *)word), size = _pml_heap.frontier * BLOCK_BYTES;
  if (offset > size) return;
  _pml_val box = offset < size ? box_at(d, offset) : NULL;
  if (box != NULL) pin(d, box);
  if ((uintptr_t)box == word || offset == 0) return;
  box = box_at(d, offset - 1);
  if (box != NULL) pin(d, box);
}

ALWAYS_INLINE void visit_all(const uintptr_t *from, const uintptr_t *to, word_visitor visit,
                             void *context) {
  for (; from < to; from++) visit(context, *from);
}

// Tells whether an anchor is that of a refill whose boxes are listed. The frames
// below it are the runtime's, and hold no value.
static inline bool is_refilling(const uintptr_t *anchor) {
  call_site site;
  return anchor != NULL && _pml_find_call_site(anchor[-1], &site) &&
         (site.id & (SITE_KIND | SITE_UNLISTED)) == SITE_REFILL;
}

// Visits the stack from `low` to `high`. If `frame` is not NULL, it is the stack
// pointer of the innermost generated function, with its call's return address below.
ALWAYS_INLINE void visit_stack(const uintptr_t *low, const uintptr_t *frame, const uintptr_t *high,
                               word_visitor visit, void *context) {
  call_site site;
  if (frame <= low || frame >= high || !_pml_find_call_site(frame[-1], &site)) {
    visit_all(low, high, visit, context);
    return;
  }
  bool refills = is_refilling(frame);
  if (!refills) visit_all(low, frame, visit, context);
  for (size_t left = refills ? site.registers : 0; left != 0; left &= left - 1)
    visit(context, frame[-2 - __builtin_ctzll(left)]);

  // A deep recursion repeats one call, which is then looked up once.
  for (uintptr_t call = frame[-1]; frame[-1] == call || _pml_find_call_site(call = frame[-1], &site);
       frame += site.frame_words) {
    PML_ASSERT(frame + site.frame_words <= high);
    if (site.id & SITE_UNLISTED) visit_all(frame, frame + site.frame_words, visit, context);
    const uint8_t *slots = site.slots;
    for (size_t i = 0; i < site.slot_count; i++) visit(context, frame[read_number(&slots)]);
  }
  visit_all(frame, high, visit, context);
}

#endif

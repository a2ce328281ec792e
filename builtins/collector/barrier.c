// The write barrier's slow path.
//
// Every old box is watched. The first store of a box into a small one puts it
// in the remembered set and ends the watch until the next collection. A large
// one stays watched, and each store sets the card of its field.
//
// Two domains may race to note the same box or block. It is then scanned twice.
#include "runtime.h"

static void remember_box(_pml_val box) {
  vector_push(&_pml_self->remembered, (uintptr_t)box);
  __atomic_store_n(flags_of(box), PML_FLAG_HEADER | FLAG_OLD, __ATOMIC_RELAXED);
}

static void remember_block(size_t block) {
  block_info *info = &_pml_heap.blocks[block];
  if (__atomic_load_n(&info->dirty, __ATOMIC_RELAXED)) return;
  vector_push(&_pml_self->dirty, block);
  __atomic_store_n(&info->dirty, true, __ATOMIC_RELAXED);
}

void _pml_remember_slow(_pml_val box, _pml_val *slot) {
  PML_ASSERT(*flags_of(box) & FLAG_OLD);
  PML_ASSERT((size_t)(slot - fields_of(box)) < length_of(box));
  _pml_probe_stack();
  if (*flags_of(box) & FLAG_LARGE) {
    remember_block(block_of(slot));
    _pml_heap.cards[heap_offset(slot) >> CARD_SHIFT] = 1;
  } else {
    remember_box(box);
  }
}

void _pml_remember_range(_pml_val box, _pml_val *slots, size_t count) {
  if (count == 0 || !(*flags_of(box) & PML_FLAG_WATCHED)) return;
  _pml_probe_stack();
  if (!(*flags_of(box) & FLAG_LARGE)) {
    remember_box(box);
    return;
  }
  size_t first = heap_offset(slots), last = heap_offset(slots + count - 1);
  for (size_t block = first >> BLOCK_SHIFT; block <= last >> BLOCK_SHIFT; block++)
    remember_block(block);
  size_t card = first >> CARD_SHIFT;
  memset(_pml_heap.cards + card, 1, (last >> CARD_SHIFT) - card + 1);
}

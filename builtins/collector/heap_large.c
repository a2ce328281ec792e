// Large boxes: those that are too long to allocate inline.
//
// They are packed line by line into blocks of their own, and never move. Like
// any box they begin young, so filling one needs no barrier, and the next minor
// collection frees one that is already dead.
#include "runtime.h"

static vector young_boxes;
vector _pml_old_large_boxes;
static size_t search_from; // the line at which the search for room resumes

static size_t lines_for(uint64_t header) {
  return round_up(header_bytes(header), LINE_BYTES) / LINE_BYTES;
}

static size_t first_line(_pml_val box) { return heap_offset(box) >> LINE_SHIFT; }

// How many of the lines from `first` up to `end` lie in a block.
static size_t lines_within(size_t block, size_t first, size_t end) {
  return min_size(end, (block + 1) * BLOCK_LINES) - max_size(first, block * BLOCK_LINES);
}

// Returns the first of `count` free lines in a row, or SIZE_MAX.
static size_t find_lines(size_t count) {
  const heap *h = &_pml_heap;
  size_t first = search_from, end = first;
  while (end - first < count) {
    size_t block = end / BLOCK_LINES, next_block = (block + 1) * BLOCK_LINES;
    if (first + count > h->block_limit * BLOCK_LINES) return SIZE_MAX;
    if (h->kinds[block] == KIND_FREE)
      end = next_block;
    else if (!(h->kinds[block] & KIND_LARGE) || h->blocks[block].used == BLOCK_BYTES)
      first = end = next_block;
    else if (h->lines[end++] != LINE_FREE)
      first = end;
  }
  return first + count <= h->block_limit * BLOCK_LINES ? first : SIZE_MAX;
}

static _pml_val occupy_lines(size_t first, size_t count) {
  heap *h = &_pml_heap;
  _pml_val box = (_pml_val)(h->base + first * LINE_BYTES + 8);
  size_t end = first + count;
  for (size_t block = first / BLOCK_LINES; block * BLOCK_LINES < end; block++) {
    if (h->kinds[block] == KIND_FREE) _pml_claim_block(block, KIND_LARGE);
    h->kinds[block] |= KIND_YOUNG;
    h->blocks[block].used += lines_within(block, first, end) * LINE_BYTES;
    if (block * BLOCK_LINES > first) h->blocks[block].covering = box;
  }
  memset(h->lines + first, LINE_USED, count);
  h->lines[first] = LINE_LARGE_START;
  search_from = end;
  return box;
}

_pml_val _pml_large_alloc(uint64_t header) {
  size_t count = lines_for(header);
  _pml_val box = NULL;
  _pml_spin_lock(&_pml_heap.lock);
  size_t first = find_lines(count);
  if (first != SIZE_MAX && _pml_make_writable((first + count - 1) / BLOCK_LINES + 1)) {
    box = occupy_lines(first, count);
    vector_push(&young_boxes, (uintptr_t)box);
  }
  _pml_spin_unlock(&_pml_heap.lock);
  if (box == NULL) return NULL;

  *header_of(box) = header | FLAG_LARGE;
  // A card is scanned whole, so what follows the last field must be harmless.
  // The header, being odd, passes for an immediate.
  size_t bytes = header_bytes(header);
  memset((char *)header_of(box) + bytes, 0, round_up(bytes, CARD_BYTES) - bytes);
  return box;
}

// Returns the box whose lines include `offset`, in a large block, or NULL.
_pml_val _pml_large_box_at(size_t offset) {
  const heap *h = &_pml_heap;
  size_t line = offset >> LINE_SHIFT;
  if (h->lines[line] == LINE_FREE) return NULL;
  for (; h->lines[line] != LINE_LARGE_START; line--)
    if (line % BLOCK_LINES == 0) return h->blocks[line / BLOCK_LINES].covering;
  return (_pml_val)(h->base + line * LINE_BYTES + 8);
}

static void free_box(_pml_val box) {
  heap *h = &_pml_heap;
  size_t first = first_line(box), end = first + lines_for(*header_of(box));
  memset(h->lines + first, LINE_FREE, end - first);
  for (size_t block = first / BLOCK_LINES; block * BLOCK_LINES < end; block++) {
    h->blocks[block].used -= lines_within(block, first, end) * LINE_BYTES;
    if (h->blocks[block].used == 0) _pml_free_block(block);
  }
  search_from = min_size(search_from, first);
  if (WITH_DEBUG) _pml_poison(header_of(box), (end - first) * LINE_BYTES);
}

size_t _pml_large_sweep_young(void) {
  size_t survived = 0;
  for (size_t i = 0; i < young_boxes.count; i++) {
    _pml_val box = (_pml_val)young_boxes.items[i];
    size_t first = first_line(box), count = lines_for(*header_of(box));
    for (size_t block = first / BLOCK_LINES; block * BLOCK_LINES < first + count; block++)
      _pml_heap.kinds[block] = KIND_LARGE;
    if (*flags_of(box) & FLAG_OLD) {
      vector_push(&_pml_old_large_boxes, (uintptr_t)box);
      survived += count * LINE_BYTES;
    } else {
      free_box(box);
    }
  }
  young_boxes.count = 0;
  return survived;
}

size_t _pml_large_sweep_old(void) {
  size_t survived = 0, kept = 0;
  for (size_t i = 0; i < _pml_old_large_boxes.count; i++) {
    _pml_val box = (_pml_val)_pml_old_large_boxes.items[i];
    if (*flags_of(box) & FLAG_MARKED) {
      *flags_of(box) &= (uint8_t)~FLAG_MARKED;
      _pml_old_large_boxes.items[kept++] = (uintptr_t)box;
      survived += lines_for(*header_of(box)) * LINE_BYTES;
    } else {
      free_box(box);
    }
  }
  _pml_old_large_boxes.count = kept;
  search_from = 0;
  return survived;
}

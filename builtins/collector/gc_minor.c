// The minor collection: copies the young boxes that are reachable and not
// pinned into the old space.
//
// The walk is depth first, so that a box ends up near its parent, but boxes wait
// in a short queue while the processor fetches them.
//
// A copied box's header becomes the address of its copy. Workers that share the
// job race for that header, and the loser drops its copy.
#include "runtime.h"

// Most boxes are short, and are copied as this many bytes without a loop.
#define SHORT_COPY_BYTES 48

// The queue is refilled a range at a time when it is shorter than FETCHED_AHEAD.
#define FETCHED_AHEAD 16
#define QUEUE_CAPACITY (2 * MOST_RANGE_FIELDS)

// How many remembered boxes are fetched together.
#define REMEMBERED_BATCH 64

ALWAYS_INLINE bool replace_header(_pml_val box, uint64_t old, uint64_t new, bool shared) {
  if (shared)
    return __atomic_compare_exchange_n(header_of(box), &old, new, false, __ATOMIC_RELAXED,
                                       __ATOMIC_RELAXED);
  *header_of(box) = new;
  return true;
}

// Makes a young box old without moving it. Fails if another worker was first.
bool _pml_promote_in_place(_pml_val box, uint64_t header, bool shared) {
  if (!replace_header(box, header, header | FLAGS_PROMOTED, shared)) return false;
  if (header & FLAG_LARGE) return true;

  heap *h = &_pml_heap;
  size_t offset = heap_offset(box), bytes = header_bytes(header);
  mark_lines(h->lines, offset - 8, bytes);
  if (shared) {
    __atomic_fetch_or(&h->starts[offset / 512], bit_of(offset), __ATOMIC_RELAXED);
    __atomic_fetch_add(&h->blocks[offset >> BLOCK_SHIFT].used, bytes, __ATOMIC_RELAXED);
  } else {
    set_bit(h->starts, offset);
    h->blocks[offset >> BLOCK_SHIFT].used += bytes;
  }
  return true;
}

// Promotes *slot when it is large or the current hole is too short. A box for
// which the heap has no room stays where it is, so a collection never fails.
static NEVER_INLINE void promote_slowly(worker *w, _pml_val *slot, _pml_val box, uint64_t header,
                                        bool shared) {
  size_t bytes = header_bytes(header);
  char *to = header & FLAG_LARGE ? NULL : _pml_find_room(w, bytes);
  _pml_val promoted = to != NULL ? (_pml_val)(to + 8) : box;
  bool first;
  if (to != NULL) {
    memcpy(promoted, box, bytes - 8);
    *header_of(promoted) = header | FLAGS_PROMOTED;
    first = replace_header(box, header, (uint64_t)promoted, shared);
    if (first) set_bit(_pml_heap.starts, heap_offset(promoted));
  } else {
    first = _pml_promote_in_place(box, header, shared);
  }

  if (!first) {
    _pml_push_fields(w, slot, 1); // look again, to see what the winner did
    return;
  }
  *slot = promoted;
  if (!(header & FLAG_LARGE)) w->survived += bytes;
  if (holds_values(header)) _pml_push_fields(w, fields_of(promoted), header_words(header));
}

// Scans w's pending fields, and those of all that it copies.
ALWAYS_INLINE void drain_as(worker *w, bool shared) {
  const uintptr_t base = (uintptr_t)_pml_heap.base, size = _pml_heap.size;
  const uint8_t *const kinds = _pml_heap.kinds;
  uint64_t *const starts = _pml_heap.starts;

  // Fields that may point at a young box, which the processor is fetching.
  struct field {
    _pml_val *slot, box;
  } queue[QUEUE_CAPACITY];
  size_t queued = 0, taken = 0;

  // The worker's state lives in locals, and is saved around each slow call.
  uintptr_t *top;
  char *to;
#define LOAD() (top = w->pending.items + w->pending.count, to = w->holes.next)
#define SAVE()                                           \
  (w->pending.count = (size_t)(top - w->pending.items), \
   w->survived += (size_t)(to - w->holes.next), w->holes.next = to)

  for (LOAD();;) {
    if (shared && should_share(taken)) {
      SAVE();
      _pml_share_work(w);
      LOAD();
    }
    while (queued - taken < FETCHED_AHEAD && top != w->pending.items) {
      uintptr_t range = *--top;
      _pml_val *slot = range_start(range), *end = slot + range_count(range);
      do {
        _pml_val box = __atomic_load_n(slot, __ATOMIC_RELAXED);
        size_t offset = (uintptr_t)box - base;
        if (!is_heap_box(offset, size) || !(kinds[offset >> BLOCK_SHIFT] & KIND_YOUNG)) continue;
        __builtin_prefetch(header_of(box), 1);
        __builtin_prefetch(fields_of(box) + 3);
        queue[queued++ % QUEUE_CAPACITY] = (struct field){slot, box};
      } while (++slot != end);
    }
    if (taken == queued) break;

    struct field next = queue[taken++ % QUEUE_CAPACITY];
    _pml_val *slot = next.slot, box = next.box;
    uint64_t header = __atomic_load_n(header_of(box), __ATOMIC_RELAXED);
    if ((uint8_t)header != PML_FLAG_HEADER) {
      if (!(header & PML_FLAG_HEADER)) {
        PML_ASSERT(is_heap_box(header - base, size));
        *slot = (_pml_val)header;
        continue;
      }
      if (header & FLAG_OLD) continue;
    }

    size_t words = header_words(header), bytes = 8 + 8 * words;
    if (PML_UNLIKELY((size_t)(w->holes.end - to) < max_size(bytes, 8 + SHORT_COPY_BYTES) ||
                     (header & FLAG_LARGE) || top == w->pending.items + w->pending.capacity)) {
      SAVE();
      promote_slowly(w, slot, box, header, shared);
      LOAD();
      continue;
    }

    _pml_val copy = (_pml_val)(to + 8);
    *header_of(copy) = header | FLAGS_PROMOTED;
    memcpy(copy, box, SHORT_COPY_BYTES);
    if (PML_UNLIKELY(words > SHORT_COPY_BYTES / 8)) memcpy(copy, box, 8 * words);
    if (!replace_header(box, header, (uint64_t)copy, shared)) {
      taken--; // look again, to see what the winner did
      continue;
    }
    *slot = copy;
    to += bytes;
    set_bit(starts, (uintptr_t)copy - base);
    *top = range_of(copy, words);
    top += holds_values(header);
  }
  SAVE();
#undef LOAD
#undef SAVE
}

static void drain(worker *w, bool shared) {
  if (WITH_DOMAINS && shared)
    drain_as(w, true);
  else
    drain_as(w, false);
}

static void scan_remembered(worker *w, vector *remembered, bool shared) {
  for (size_t done = 0; done < remembered->count; done += REMEMBERED_BATCH) {
    // Last first, so that what they point at is copied in the order of the stores.
    for (size_t i = min_size(done + REMEMBERED_BATCH, remembered->count); i-- > done;) {
      _pml_val box = (_pml_val)remembered->items[i];
      *flags_of(box) |= PML_FLAG_WATCHED;
      _pml_push_fields(w, fields_of(box), length_of(box));
    }
    drain(w, shared);
  }
  remembered->count = 0;
}

static void scan_cards(worker *w, size_t block, bool shared) {
  // Only one worker scans a block that two domains have listed.
  if (!__atomic_exchange_n(&_pml_heap.blocks[block].dirty, false, __ATOMIC_RELAXED)) return;
  uint64_t *groups = (uint64_t *)(_pml_heap.cards + block * BLOCK_CARDS);
  for (size_t group = BLOCK_CARDS / 8; group-- > 0;) {
    for (uint64_t cards = groups[group]; cards != 0;) {
      size_t bit = (size_t)(63 - __builtin_clzll(cards));
      cards ^= (uint64_t)1 << bit;
      char *fields = block_start(block) + (group * 8 + bit / 8) * CARD_BYTES;
      __builtin_prefetch(fields);
      vector_push(&w->pending, range_of(fields, CARD_BYTES / 8));
    }
    groups[group] = 0;
  }
  drain(w, shared);
}

// Scans what a domain's barrier and stack have recorded, unless another worker has.
static void scan_domain(worker *w, domain *d, bool shared) {
  if (__atomic_exchange_n(&d->roots_claimed, true, __ATOMIC_RELAXED)) return;
  for (; d->pinned.count > 0; drain(w, shared))
    _pml_push_pinned(w, d->pinned.items[--d->pinned.count], false);
  scan_remembered(w, &d->remembered, shared);
  for (size_t i = 0; i < d->dirty.count; i++) scan_cards(w, d->dirty.items[i], shared);
  d->dirty.count = 0;
}

static void minor_job(worker *w, bool shared) {
  // Its own domain first: that nursery is in this core's cache.
  scan_domain(w, _pml_self, shared);
  FOR_EACH_DOMAIN(d) scan_domain(w, d, shared);
  do drain(w, shared);
  while (shared && _pml_find_work(w));
}

void _pml_copy_pending(worker *w) { drain(w, false); }

size_t _pml_minor_collection(void) {
  _pml_push_precise_roots(&_pml_self->worker, false);
  _pml_run_job(minor_job, true);
  _pml_settle_deaths(false);
  return _pml_take_survived();
}

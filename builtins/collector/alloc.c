// Allocation's slow path: moving from run to run through a domain's nursery,
// and deciding when to collect.
#include "runtime.h"

// A nursery block that pinned boxes have taken more lines of joins the old space.
#define MOST_PINNED_LINES (BLOCK_LINES / 4)

// The limits of control groups are read at the first major collection, or before a
// box of this size. A small program is spared the system calls.
#define LEAST_WORTH_ASKING (8 * MB)

// Where the allocation pointer rests when there is no run. It cannot be NULL,
// by which _pml_try reports an exception.
static uint64_t nowhere;
#define NO_RUN ((run){(char *)&nowhere, (char *)&nowhere})

static void drop_run(domain *d) {
  d->run = NO_RUN;
  d->state->ap = d->run.next;
  __atomic_store_n(&d->state->limit, NULL, __ATOMIC_RELAXED);
}

// Ends the current run at the allocation pointer, so that it can be walked.
void _pml_close_run(domain *d) {
  char *ap = d->state->ap;
  PML_ASSERT(d->run.next <= ap && ap <= d->run.end);
  if (ap < d->run.end) *(uint64_t *)ap = 0;
  d->allocated += (size_t)(ap - d->run.next);
  drop_run(d);
}

// Gives up the current run, whose allocation pointer was lost in a register.
// The next allocation collects, and the collector makes the run walkable.
void _pml_abandon_run(domain *d) {
  if (d->run.next != d->run.end) d->abandoned = d->run;
  drop_run(d);
}

// Moves on to the next nursery block, which it takes from the heap if need be.
static bool enter_block(domain *d) {
  if (d->entered == d->nursery.count) {
    size_t block = _pml_take_free_block();
    if (block == NO_BLOCK) block = _pml_take_recyclable_block();
    if (block == NO_BLOCK) return false;
    vector_push(&d->nursery, block);
  }
  size_t block = d->nursery.items[d->entered++];
  _pml_heap.kinds[block] = KIND_SMALL | KIND_YOUNG;
  _pml_heap.blocks[block].top = 0;
  return true;
}

// Opens the next run of the current block, however short. Fails at the block's end.
static bool open_run(domain *d) {
  if (d->entered == 0) return false;
  size_t block = d->nursery.items[d->entered - 1];
  block_info *info = &_pml_heap.blocks[block];
  run next = _pml_find_run(block, info->top);
  if (next.next == next.end) return false;
  info->top = (uint16_t)(next.end - block_start(block));
  d->run = next;
  d->state->ap = next.next;
  return true;
}

// Lets go of a nursery block: it is free, or it holds old boxes.
static void release_block(size_t block) {
  size_t lines = _pml_used_lines(block);
  if (lines == 0) {
    _pml_free_block(block);
    return;
  }
  // All of it counts toward the next major collection, reused or not.
  _pml_gc.old_bytes += BLOCK_BYTES;
  if (lines < BLOCK_LINES) vector_push(&_pml_heap.recyclable, block);
}

// Empties a nursery after a minor collection, and trims it to `keep_bytes`.
// Blocks with a few pinned boxes stay, so that it stays in the cache.
void _pml_reset_nursery(domain *d, size_t keep_bytes) {
  size_t kept = 0;
  for (size_t i = 0; i < d->nursery.count; i++) {
    size_t block = d->nursery.items[i];
    block_info *info = &_pml_heap.blocks[block];
    if (WITH_DEBUG && i < d->entered) _pml_poison_dead_boxes(block, info->top);
    _pml_heap.kinds[block] = KIND_SMALL;
    info->on_stack = false;
    bool crowded = info->used > 0 && _pml_used_lines(block) > MOST_PINNED_LINES;
    if (crowded || kept * BLOCK_BYTES >= keep_bytes)
      release_block(block);
    else
      d->nursery.items[kept++] = block;
  }
  d->nursery.count = kept;
  d->entered = 0;
}

// Collects everything because the heap is full. It gives up when little comes
// free, rather than collect again and again for a few lines.
static void recover_memory(void) {
  _pml_collect(COLLECT_COMPACT);
  size_t capacity = _pml_heap.block_limit * BLOCK_BYTES;
  if (_pml_gc.old_bytes > capacity - capacity / 16) _pml_raise_out_of_memory();
}

// Under POCAML_GC_STRESS, counts an allocation and collects when one is due.
// A deep stack spaces the collections out, or recursion would be quadratic.
static void stress(domain *d) {
  if (!WITH_DEBUG || _pml_gc.stress == 0 || ++d->stress_countdown < _pml_gc.stress) return;
  if (_pml_gc.stack_bytes > 16 * KB && d->stress_countdown < _pml_gc.stack_bytes / 256) return;
  d->stress_countdown = 0;
  _pml_collect(COLLECT_MINOR);
}

static bool interrupt_pending(const domain *d) {
  return __atomic_load_n(&d->interrupt, __ATOMIC_SEQ_CST) != NULL;
}

// Does what the collector has asked of this domain by clearing its limit.
static void answer_requests(domain *d) {
  if (_pml_stop_requested()) _pml_pause_for_collection();
  if (d->abandoned.next != NULL) _pml_collect(COLLECT_MINOR);
}

// Sets the limit, taking care not to overwrite a request that has just come.
static void set_limit(domain *d, char *limit) {
  __atomic_store_n(&_pml_state.limit, limit, WITH_DOMAINS ? __ATOMIC_SEQ_CST : __ATOMIC_RELAXED);
  __atomic_signal_fence(__ATOMIC_SEQ_CST);
  if (_pml_stop_requested() || interrupt_pending(d) || finalisers_due(d))
    __atomic_store_n(&_pml_state.limit, NULL, __ATOMIC_RELAXED);
}

static void make_room(size_t bytes) {
  PML_ASSERT(bytes <= PML_MAX_INLINE_BYTES);
  _pml_probe_stack();
  domain *d = _pml_self;
  answer_requests(d);
  if (bytes > 0) stress(d);

  for (bool recovered = false; (size_t)(d->run.end - _pml_state.ap) < bytes;) {
    _pml_close_run(d);
    if (open_run(d)) continue;
    if (d->allocated + BLOCK_BYTES / 2 > _pml_gc.nursery_bytes) {
      _pml_collect(COLLECT_MINOR);
    } else if (!enter_block(d)) {
      if (recovered) _pml_raise_out_of_memory(); // what is free is in pieces too short
      recover_memory();
      recovered = true;
    }
  }
  // Under stress, every allocation must come here.
  set_limit(d, WITH_DEBUG && _pml_gc.stress > 0 ? _pml_state.ap + bytes : d->run.end);
}

// Signal handlers, finalisers and other threads interrupt only generated code: C may
// be half way through something. Until then the limit stays clear.
void _pml_make_room(char *ap, size_t bytes) {
  domain *d = _pml_self;
  _pml_state.ap = ap;
  _pml_probe_stack();
  if (interrupt_pending(d)) __atomic_exchange_n(&d->interrupt, NULL, __ATOMIC_SEQ_CST)();
  if (finalisers_due(d)) _pml_run_finalisers();
  make_room(bytes);
}

static _pml_val alloc_large(uint64_t header, size_t bytes) {
  _pml_probe_stack();
  if (bytes > LEAST_WORTH_ASKING) _pml_heap_obey_cgroup();
  if (bytes > _pml_heap.size) _pml_raise_out_of_memory();
  domain *d = _pml_self;
  answer_requests(d);
  stress(d);
  if (d->allocated + bytes > _pml_gc.nursery_bytes) _pml_collect(COLLECT_MINOR);

  _pml_val box = _pml_large_alloc(header);
  if (box == NULL) {
    _pml_collect(COLLECT_COMPACT);
    box = _pml_large_alloc(header);
    if (box == NULL) _pml_raise_out_of_memory();
  }
  d->allocated += bytes;
  return box;
}

_pml_val _pml_alloc_slow(uint64_t header, size_t words) {
  PML_ASSERT(words > 0);
  if (words > (size_t)PML_MAX_LENGTH) _pml_raise_out_of_memory();
  size_t bytes = 8 + 8 * words;
  if (bytes > PML_MAX_INLINE_BYTES) return alloc_large(header, bytes);

  make_room(bytes);
  char *ap = _pml_state.ap;
  _pml_state.ap = ap + bytes;
  *(uint64_t *)ap = header;
  return (_pml_val)(ap + 8);
}

void _pml_interrupt_domain(domain *d, void (*action)(void)) {
  __atomic_store_n(&d->interrupt, action, __ATOMIC_SEQ_CST);
  _pml_domain_state *state = __atomic_load_n(&d->state, __ATOMIC_SEQ_CST);
  if (state != NULL) __atomic_store_n(&state->limit, NULL, __ATOMIC_SEQ_CST);
}

void _pml_interrupt(void (*action)(void)) { _pml_interrupt_domain(&_pml_main_domain, action); }

// Gives the nursery of a thread that is outside the world to a running one that
// has none. The threads of a domain take turns, so one nursery serves them all.
void _pml_pass_nursery(domain *from, domain *to) {
  PML_ASSERT(to->entered == 0 && to->abandoned.next == NULL);
  vector unused = to->nursery;
  to->nursery = from->nursery, from->nursery = unused;
  to->entered = from->entered, from->entered = 0;
  to->allocated += from->allocated, from->allocated = 0;
  to->abandoned = from->abandoned, from->abandoned = (run){NULL, NULL};
  to->run = from->run;
  to->state->ap = from->state->ap;
  drop_run(from);
}

// Makes the domain's own stack the running fibre. An earlier user of the record may
// have left a list of dirty stacks.
static void attach_fibres(fibres *f) {
  if (f->dirty == NULL) f->dirty = f->system.next_dirty = &f->system;
  f->root_header = PML_HEADER(0, FIBRE_FIELDS);
  for (size_t i = 0; i < FIBRE_FIELDS; i++) f->root[i] = PML_UNIT;
  f->root[FIBRE_STACK] = (_pml_val)&f->system;
  _pml_state.fibres = f;
  _pml_state.fibre = (_pml_val)f->root;
}

// Gives a domain that is starting its state, and no run yet.
void _pml_attach_state(domain *d) {
  _pml_self = d;
  attach_fibres(&d->fibres);
  _pml_spin_lock(&_pml_heap.lock);
  d->state = &_pml_state;
  drop_run(d);
  _pml_spin_unlock(&_pml_heap.lock);
}

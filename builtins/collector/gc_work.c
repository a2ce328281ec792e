// What the two collections have in common: a worker's room for survivors, its
// pending fields, and the sharing of those between the stopped domains.
//
// A worker that runs dry says so in _pml_work_wanted. A busy one that sees the
// flag moves the older half of its pending ranges to a pool. The job is over
// when the pool is empty and no worker is busy.
#include "runtime.h"

// Takes the first free lines of a block, from an offset on, as a whole.
static run claim_run(size_t block, size_t from) {
  run r = _pml_find_run(block, from);
  size_t bytes = (size_t)(r.end - r.next);
  memset(_pml_heap.lines + (heap_offset(r.next) >> LINE_SHIFT), LINE_USED, bytes / LINE_BYTES);
  _pml_heap.blocks[block].used += bytes;
  return r;
}

static bool claim_free_block(run *r) {
  size_t block = _pml_take_free_block();
  if (block != NO_BLOCK) *r = claim_run(block, 0);
  return block != NO_BLOCK;
}

// Moves on to the next hole: in the same block, a recyclable one or a free one.
static bool claim_hole(run *r) {
  size_t from = r->end != NULL ? heap_offset(r->end) % BLOCK_BYTES : 0;
  size_t block = from > 0 ? block_of(r->end) : _pml_take_recyclable_block();
  if (block == NO_BLOCK) return claim_free_block(r);
  *r = claim_run(block, from);
  return true;
}

// Returns room for a small box in the old space, or NULL if the heap is full.
char *_pml_find_room(worker *w, size_t bytes) {
  run *r = &w->holes;
  if ((size_t)(r->end - r->next) < bytes && bytes > LINE_BYTES) r = &w->whole;
  while ((size_t)(r->end - r->next) < bytes)
    if (!(r == &w->whole ? claim_free_block(r) : claim_hole(r))) return NULL;
  char *room = r->next;
  r->next += bytes;
  return room;
}

// Adds fields to those that w must scan, so that the first is scanned first.
void _pml_push_fields(worker *w, _pml_val *fields, size_t count) {
  for (; count > MOST_RANGE_FIELDS; count -= MOST_RANGE_FIELDS)
    vector_push(&w->pending, range_of(fields + count - MOST_RANGE_FIELDS, MOST_RANGE_FIELDS));
  vector_push(&w->pending, range_of(fields, count));
}

_Alignas(64) bool _pml_work_wanted;

static struct {
  _Alignas(64) uint32_t lock;
  job job;        // NULL once the job is over
  size_t busy;    // workers that have work
  size_t helpers; // workers, besides the leader, that have not yet left the job
  vector pool;
} team;

static void move_ranges(vector *to, const uintptr_t *ranges, size_t count) {
  _pml_vector_reserve(to, count);
  memcpy(to->items + to->count, ranges, count * sizeof *ranges);
  to->count += count;
}

// Gives away half of w's ranges, if it has more than one.
void _pml_share_work(worker *w) {
  size_t given = w->pending.count / 2, kept = w->pending.count - given;
  if (given == 0) return;
  _pml_spin_lock(&team.lock);
  move_ranges(&team.pool, w->pending.items, given);
  __atomic_store_n(&_pml_work_wanted, false, __ATOMIC_RELAXED);
  _pml_spin_unlock(&team.lock);
  memmove(w->pending.items, w->pending.items + given, kept * sizeof(uintptr_t));
  w->pending.count = kept;
}

// Waits until w has more ranges, or fails because the job is over.
bool _pml_find_work(worker *w) {
  _pml_spin_lock(&team.lock);
  team.busy--;
  while (team.pool.count == 0 && team.busy > 0) {
    __atomic_store_n(&_pml_work_wanted, true, __ATOMIC_RELAXED);
    _pml_spin_unlock(&team.lock);
    for (unsigned spins = 0; __atomic_load_n(&_pml_work_wanted, __ATOMIC_RELAXED);)
      _pml_spin_wait(&spins);
    _pml_spin_lock(&team.lock);
  }
  bool found = team.pool.count > 0;
  if (found) {
    move_ranges(&w->pending, team.pool.items, team.pool.count);
    team.pool.count = 0;
    team.busy++;
  } else {
    team.job = NULL;
    __atomic_store_n(&_pml_work_wanted, false, __ATOMIC_RELAXED);
  }
  _pml_spin_unlock(&team.lock);
  return found;
}

// Joins the current job, if there is one. Called by a stopped domain.
void _pml_help_with_job(void) {
  _pml_spin_lock(&team.lock);
  job current = team.job;
  if (current != NULL) {
    team.busy++;
    __atomic_fetch_add(&team.helpers, 1, __ATOMIC_RELAXED);
  }
  _pml_spin_unlock(&team.lock);
  if (current == NULL) return;
  current(&_pml_self->worker, true);
  __atomic_fetch_sub(&team.helpers, 1, __ATOMIC_RELEASE);
}

void _pml_run_job(job run_job, bool may_share) {
  FOR_EACH_DOMAIN(d) d->roots_claimed = false;
  bool shared = may_share && _pml_helpers_waiting();
  if (shared) {
    _pml_spin_lock(&team.lock);
    team.job = run_job;
    team.busy = 1;
    _pml_spin_unlock(&team.lock);
    _pml_call_helpers();
  }
  run_job(&_pml_self->worker, shared);
  for (unsigned spins = 0; __atomic_load_n(&team.helpers, __ATOMIC_ACQUIRE) > 0;)
    _pml_spin_wait(&spins);
}

size_t _pml_take_survived(void) {
  size_t survived = 0;
  FOR_EACH_DOMAIN(d) {
    survived += d->worker.survived;
    d->worker.survived = 0;
  }
  return survived;
}

// Runs collections, and sets the nursery's size and the pace of major ones.
//
// Most boxes die young. So they are allocated by bumping a pointer through a
// nursery, and a minor collection copies out the few that are still reachable, at no
// cost for the rest (Ungar, "Generation scavenging", 1984). Those that survive tend to
// live long, and copying them again would be waste. So a major collection marks them
// where they are, reuses the free lines between them, and moves only those of nearly
// empty blocks (Blackburn and McKinley, "Immix", 2008). A box that a stack points at is
// pinned, not moved, so that neither C nor LLVM need say where all the copies of its
// address are (Bartlett, "Compacting garbage collection with ambiguous roots", 1988).
#include <errno.h>
#include <stdlib.h>

#include "runtime.h"

// The nursery starts small, for the sake of small programs, and doubles up to
// its least size. From there it doubles while collections are costly, provided
// that what they promote soon dies, and halves when they have become cheap.
#define FIRST_NURSERY (512 * KB)
#define LEAST_NURSERY (8 * MB)
#define MOST_NURSERY (32 * MB)
#define COSTLY_SHARE 32 // costly: the work is over this fraction of the nursery
#define CHEAP_SHARE 256

// Between major collections the old space may grow by a percentage of its live
// size, and by a few megabytes in any case.
#define DEFAULT_OVERHEAD 100
#define LEAST_GROWTH (16 * MB)

// With finalisers or ephemerons, one also comes once this many times the old space
// has been allocated.
#define PATIENCE 8

collector _pml_gc;

// Whether most of what the old space gained before the last major collection was
// dead by then. If it was not, a larger nursery would only touch more memory.
static bool promotion_is_wasted;
static size_t allocated_at_last_major;
static size_t last_copied; // by the latest minor collection

void _pml_gc_start(void) {
  _pml_gc.nursery_bytes = FIRST_NURSERY;
  _pml_gc.least_nursery = LEAST_NURSERY;
  _pml_gc.overhead = DEFAULT_OVERHEAD;
  _pml_gc.major_at = LEAST_GROWTH;
  const char *stress = WITH_DEBUG ? getenv("POCAML_GC_STRESS") : NULL;
  if (stress != NULL) _pml_gc.stress = strtoull(stress, NULL, 10);
}

// `work` is what the last minor collection cost, in bytes copied or the like.
static void resize_nursery(size_t work) {
  size_t domains = 0;
  FOR_EACH_DOMAIN(d) domains += d->entered > 0;
  domains = max_size(domains, 1);

  size_t size = _pml_gc.nursery_bytes;
  if (work / domains > size / COSTLY_SHARE)
    size *= 2;
  else if (work / domains < size / CHEAP_SHARE)
    size /= 2;

  // Each collection scans the whole stack, so deep recursion stays linear only
  // if the nursery keeps up with it.
  size_t depth = _pml_gc.stack_bytes / domains;
  size_t most = min_size(promotion_is_wasted ? SIZE_MAX : 8 * depth, MOST_NURSERY);
  most = max_size(most / max_size(domains / 2, 1), depth / 2);
  size = max_size(min_size(size, most), min_size(_pml_gc.least_nursery, 2 * _pml_gc.nursery_bytes));
  size_t affordable = _pml_heap.block_limit * BLOCK_BYTES / 8 / domains;
  _pml_gc.nursery_bytes = max_size(min_size(size, affordable), BLOCK_BYTES);
}

void _pml_trace(_pml_val *slot, bool major) {
  worker *w = &_pml_self->worker;
  _pml_push_fields(w, slot, 1);
  (major ? _pml_mark_pending : _pml_copy_pending)(w);
}

// What a first finaliser is given lives on, and so do the weak references to it.
void _pml_settle_deaths(bool major) {
  void (*const steps[])(bool) = {
      _pml_trace_ephemerons,
      _pml_sift_first_finalisers,
      _pml_sift_first_finalisers != NULL ? _pml_trace_ephemerons : NULL,
      _pml_clean_ephemerons,
      _pml_sift_last_finalisers,
      _pml_finalise_customs,
  };
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++)
    if (steps[i] != NULL) steps[i](major);
}

static void collect_young(void) {
  FOR_EACH_DOMAIN(d) {
    if (d->state != NULL) _pml_close_run(d);
    _pml_gc.allocated_bytes += d->allocated;
    d->allocated = d->outside = 0;
  }
  _pml_gc.stack_bytes = _pml_pin_young_boxes();
  size_t copied = last_copied = _pml_minor_collection();
  size_t promoted = copied + _pml_large_sweep_young();
  _pml_gc.promoted_bytes += promoted;
  _pml_gc.old_bytes += promoted;
  _pml_gc.minor_count++;

  resize_nursery(copied + _pml_gc.stack_bytes + _pml_roots.count * 8);
  FOR_EACH_DOMAIN(d) _pml_reset_nursery(d, d->in_use ? _pml_gc.nursery_bytes : 0);
}

static void collect_old(bool compact) {
  _pml_heap_obey_cgroup();
  allocated_at_last_major = _pml_gc.allocated_bytes;
  FOR_EACH_DOMAIN(d) _pml_reset_nursery(d, 0);
  static size_t old_bytes_after_last;
  size_t gained = _pml_gc.old_bytes - old_bytes_after_last, lived = _pml_gc.live_bytes;
  _pml_gc.outside_live = _pml_gc.outside_growth = 0;
  _pml_major_collection(compact);
  // What the minor collection has only just copied may be dead too: it hung from a
  // dead old box, as a stream does. No size of nursery would help with that.
  promotion_is_wasted = _pml_gc.live_bytes < lived + gained / 2 && _pml_gc.live_bytes >= last_copied / 2;
  old_bytes_after_last = _pml_gc.old_bytes;
  _pml_gc.major_count++;

  // When memory is short, collect before promotion runs out of it.
  size_t live = _pml_gc.live_bytes + _pml_gc.outside_live + _pml_gc.stack_bytes / 2;
  size_t growth = max_size(live / 100 * _pml_gc.overhead, LEAST_GROWTH);
  size_t room = _pml_heap.free_blocks * BLOCK_BYTES / 2;
  _pml_gc.major_at = _pml_gc.old_bytes + min_size(growth, room);
}

static bool major_is_due(void) {
  if (_pml_gc.old_bytes + _pml_gc.outside_growth >= _pml_gc.major_at) return true;
  // A program that waits for an old box to die may be promoting nothing meanwhile.
  size_t patience = PATIENCE * max_size(_pml_gc.old_bytes, 8 * MB);
  return _pml_gc.deaths_are_watched && _pml_gc.allocated_bytes - allocated_at_last_major > patience;
}

// Under stress, some collections are major ones: fewer as the heap grows.
static bool stress_wants_major(void) {
  static size_t minors;
  if (!WITH_DEBUG || _pml_gc.stress == 0) return false;
  if (++minors < 8 + _pml_gc.old_bytes / (16 * KB) / _pml_gc.stress) return false;
  minors = 0;
  return true;
}

static void collect(collection kind) {
  // Another domain's collection will do in place of a minor one.
  while (!_pml_stop_world())
    if (kind == COLLECT_MINOR) return;

  collect_young();
  if (stress_wants_major())
    collect_old(kind >= COLLECT_COMPACT || _pml_gc.major_count % 2 == 0);
  else if (kind != COLLECT_MINOR || major_is_due())
    collect_old(kind >= COLLECT_COMPACT);
  if (kind == COLLECT_AND_RETURN) _pml_return_free_blocks();
  _pml_resume_world();
  if (kind >= COLLECT_COMPACT) _pml_release_stack();
}

static long collect_and_clean_up(void *kind) {
  _pml_probe_stack();
  int saved_errno = errno;
  collect((collection)(uintptr_t)kind);
  _pml_wipe_stack();
  errno = saved_errno;
  return (long)PML_UNIT;
}

// Collects, and leaves every domain without a run. It keeps errno, which a
// primitive may be about to report. It returns () by a tail call, so that
// Gc.major leaves no frame of C in which a stale word could lie.
_pml_val _pml_collect(collection kind) {
  return (_pml_val)_pml_call_with_saved_registers(collect_and_clean_up, (void *)(uintptr_t)kind,
                                                  &_pml_self->stack_pointer);
}

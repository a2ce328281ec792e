// What the runtime's own files share, beyond the heap's layout: domains, and
// the parts of the collector.
#ifndef POCAML_RUNTIME_H
#define POCAML_RUNTIME_H

#include "collector/heap.h"
#include "control/fibre.h"

#ifdef PML_DOMAINS
#define WITH_DOMAINS true
#else
#define WITH_DOMAINS false
#endif

#ifdef PML_DEBUG
#define WITH_DEBUG true
#else
#define WITH_DEBUG false
#endif

#define ALWAYS_INLINE static inline __attribute__((always_inline))
// A function of a file that is linked only if the program needs it, and is NULL otherwise.
#define OPTIONAL __attribute__((weak))
#define NEVER_INLINE __attribute__((noinline))

static inline bool is_forced_lazy(_pml_val v) {
  return is_box(v) && tag_of(v) == PML_TAG_LAZY && fields_of(v)[0] == tag_int(0);
}

static inline _pml_val constructor_of(_pml_val exception) {
  return tag_of(exception) == PML_TAG_EXCEPTION ? exception : fields_of(exception)[0];
}

// A mapping that holds, from the bottom up: the signal stack, the guard, and
// the stack itself, which runs from `low` to `high`.
typedef struct {
  char *low, *high;
} stack;

// A domain's share of a collection.
typedef struct {
  vector pending; // ranges of fields still to scan: see range_of
  run holes;      // where survivors are copied
  run whole;      // where they go if they are longer than a line and the hole is too short
  size_t survived; // bytes copied or marked in this collection
} worker;

// The finalisers that a domain is to call.
typedef struct {
  vector due;   // a function and its argument for each
  size_t next;  // the index of the first that has not been called
  bool running; // one is being called, and the others must wait
} finaliser_queue;

// The runtime's record of a domain. It outlives its thread, since its nursery
// may hold live boxes, and serves the next domain to be spawned.
typedef struct domain {
  _Alignas(64) struct domain *next;
  bool in_use;
  int64_t id;
  _pml_domain_state *state; // NULL while it has no thread
  stack stack;
  char *stack_pointer; // while it is stopped: the registers are saved above this
  _pml_val task;       // a root: the closure that it runs
  _pml_val locals;     // a root: the array behind Domain.DLS
  vector backtrace;    // the entries of its latest exception
  _pml_val traced;     // the id of that one's constructor, or NULL if it is not known
  void (*interrupt)(void); // what it has been asked to call at its next allocation or poll
  struct domain *home;     // if this is a Thread's record: that of the domain which it runs in
  struct turns *turns;     // if its domain has started a Thread: what decides which one runs

  vector nursery;     // its blocks
  size_t entered;     // how many of them it has allocated in
  run run;            // the current run, from its start
  run abandoned;      // a run that a stack overflow left with no known end
  size_t allocated;   // bytes, in finished runs and large boxes, since the last collection
  size_t outside;     // bytes that its new custom boxes hold outside the heap
  vector remembered;  // old boxes that may point at young ones
  vector dirty;       // large blocks with a card set
  vector pinned;      // during a collection: the blocks with boxes that its stack has pinned
  bool roots_claimed; // a worker has taken on these three lists
  size_t stress_countdown;

  worker worker;
  finaliser_queue finalisers;
  fibres fibres;
  vector arguments; // see _pml_argument_buffer
} domain;

extern domain _pml_main_domain; // the head of the list of all records
extern PML_PER_DOMAIN domain *_pml_self;

#define FOR_EACH_DOMAIN(d) for (domain *d = &_pml_main_domain; d != NULL; d = d->next)

static inline bool finalisers_due(const domain *d) {
  const finaliser_queue *q = &(d->home != NULL ? d->home : d)->finalisers;
  return q->next < q->due.count && !q->running;
}

// ---- arch_*.S --------------------------------------------------------------

// Saves the callee-saved registers on the stack, stores the stack pointer in
// *stack_pointer and returns call(argument).
long _pml_call_with_saved_registers(long (*call)(void *), void *argument, char **stack_pointer);
PML_NORETURN void _pml_switch_stack(void (*call)(void), char *high);

// The C halves of _pml_refill and _pml_remember, and the card table as the
// latter reads it: indexed by an address over CARD_BYTES.
void _pml_make_room(char *ap, size_t bytes);
void _pml_remember_slow(_pml_val box, _pml_val *slot);
extern uintptr_t _pml_card_bias;

// ---- The mutator's side ----------------------------------------------------

// alloc.c
void _pml_attach_state(domain *d);
void _pml_close_run(domain *d);
void _pml_abandon_run(domain *d);
void _pml_reset_nursery(domain *d, size_t keep_bytes);
void _pml_pass_nursery(domain *from, domain *to);
void _pml_interrupt_domain(domain *d, void (*action)(void)); // _pml_interrupt, for any record

// barrier.c: the barrier for `count` fields from `slots` on.
void _pml_remember_range(_pml_val box, _pml_val *slots, size_t count);

// stack.c
bool _pml_stack_create(stack *s, size_t size);
void _pml_catch_stack_overflow(void);
void _pml_release_stack(void);
void _pml_wipe_stack(void);

// program.c
extern size_t _pml_domain_stack_size;
_pml_result _pml_try_apply(_pml_val f, _pml_val x);
_pml_result _pml_try_primitive(_pml_val (*primitive)(_pml_val), _pml_val argument);
PML_NORETURN void _pml_die_out_of_memory(void);

// backtrace.c
void _pml_start_backtraces(void);
void _pml_record_overflow(const uintptr_t *stack_pointer, const uintptr_t *frame_pointer);
void _pml_print_backtrace(const char *site, const vector *entries);
void _pml_add_calls(vector *entries, size_t most, const void *position, const void *handler);
_pml_val _pml_callstack_of(_pml_val fibre, _pml_val depth); // NULL for the domain's own stack

// fibre.c
OPTIONAL _pml_result _pml_try_off_fibre(_pml_body body, void *a, void *b);
OPTIONAL void _pml_add_fibre_calls(vector *entries, size_t most, _pml_val fibre);

// exception_text.c: the text after "Fatal error: exception ". Collects.
_pml_val _pml_describe_uncaught(_pml_val exception);

// ---- world.c: stopping the other domains -----------------------------------

void _pml_futex_wait(uint32_t *word, uint32_t expected);
void _pml_futex_wake(uint32_t *word, int count);

static inline void cpu_relax(void) {
#if defined(__x86_64__)
  __builtin_ia32_pause();
#else
  __asm__ volatile("yield");
#endif
}

#ifdef PML_DOMAINS
void _pml_spin_lock(uint32_t *lock); // for short sections that never collect
void _pml_spin_wait(unsigned *spins);
bool _pml_stop_requested(void);
void _pml_pause_for_collection(void);
bool _pml_stop_world(void); // false if another domain collected instead
void _pml_resume_world(void);
bool _pml_helpers_waiting(void);
void _pml_call_helpers(void);
void _pml_join_world(void);
void _pml_leave_world(void);

// The two halves of _pml_blocking, for a caller that has saved its registers and
// set its record's stack_pointer. The second keeps errno.
void _pml_begin_blocking(void);
void _pml_end_blocking(void);

// turns.c: what those two do for a record that has `turns`.
void _pml_end_turn(void);
void _pml_begin_turn(void); // joins the world too
#else
static inline void _pml_begin_blocking(void) {}
static inline void _pml_end_blocking(void) {}
static inline void _pml_spin_lock(uint32_t *lock) { (void)lock; }
static inline void _pml_spin_wait(unsigned *spins) { (void)spins; }
static inline bool _pml_stop_requested(void) { return false; }
static inline void _pml_pause_for_collection(void) {}
static inline bool _pml_stop_world(void) { return true; }
static inline void _pml_resume_world(void) {}
static inline bool _pml_helpers_waiting(void) { return false; }
static inline void _pml_call_helpers(void) {}
#endif

static inline void _pml_spin_unlock(uint32_t *lock) { __atomic_store_n(lock, 0, __ATOMIC_RELEASE); }

// ---- The collector ---------------------------------------------------------

// Each includes the one before.
typedef enum {
  COLLECT_MINOR,
  COLLECT_MAJOR,
  COLLECT_COMPACT,    // moves boxes out of sparse blocks, however few
  COLLECT_AND_RETURN, // gives the free blocks back to the system
} collection;

typedef struct {
  size_t nursery_bytes; // what a domain may allocate between collections
  size_t least_nursery; // Gc.control's minor_heap_size, in bytes
  size_t overhead;      // its space_overhead: garbage allowed, per hundred live bytes
  size_t old_bytes;     // held by old boxes, dead or alive
  size_t major_at;      // the old_bytes at which a major collection is due
  size_t stress;        // POCAML_GC_STRESS, or 0
  size_t stack_bytes;   // scanned by the last collection
  size_t live_bytes;    // found by the last major collection
  size_t outside_live;   // held outside the heap by the boxes that it found live
  size_t outside_growth; // and by those that have become old since
  bool deaths_are_watched; // the program has set a finaliser or made an ephemeron
  size_t allocated_bytes, promoted_bytes;
  size_t minor_count, major_count, compaction_count;
} collector;

extern collector _pml_gc;

// gc.c
void _pml_gc_start(void);
_pml_val _pml_collect(collection kind);

// Once a collection has traced all that is live: returns where a value now is,
// or NULL if it is dead. A minor collection takes every old box to be live.
// The side tables mostly decide, which spares a weak array a cache miss for each key.
static inline _pml_val _pml_survivor(_pml_val v, bool major) {
  size_t offset = heap_offset(v);
  if (!is_heap_box(offset, _pml_heap.size)) return v;
  unsigned kind = _pml_heap.kinds[offset >> BLOCK_SHIFT];
  if (!major && !(kind & KIND_YOUNG)) return v;
  if (major && kind != KIND_LARGE && test_bit(_pml_heap.starts, offset)) return v;
  uint64_t header = *header_of(v);
  if (!(header & PML_FLAG_HEADER)) return (_pml_val)header;
  return header & (major ? FLAG_MARKED : FLAG_OLD) ? v : NULL;
}

// After that: brings *slot, and all that it holds, to life.
void _pml_trace(_pml_val *slot, bool major);

// Calls the functions below in their order, between tracing and sweeping.
void _pml_settle_deaths(bool major);

// ephemeron.c, finalise.c and custom.c
OPTIONAL void _pml_push_finaliser_roots(worker *w, bool major);
OPTIONAL void _pml_trace_ephemerons(bool major);
OPTIONAL void _pml_sift_first_finalisers(bool major);
OPTIONAL void _pml_clean_ephemerons(bool major);
OPTIONAL void _pml_sift_last_finalisers(bool major);
OPTIONAL void _pml_finalise_customs(bool major);
OPTIONAL bool _pml_run_finalisers(void);

// machine.c. Each returns bytes, or SIZE_MAX if there is no limit.
size_t _pml_cgroup_limit(void);
size_t _pml_commit_allowance(void); // what can still be mapped under vm.overcommit_memory=2

// gc_roots.c
extern vector _pml_roots;
size_t _pml_pin_young_boxes(void); // returns the bytes of stack that it scanned
void _pml_pin_old_boxes(void);
void _pml_push_pinned(worker *w, size_t block, bool unread);
void _pml_push_precise_roots(worker *w, bool major);

// gc_fibres.c
typedef void (*word_visitor)(void *context, uintptr_t word);
OPTIONAL size_t _pml_scan_dirty_fibres(word_visitor pin); // returns the bytes that it scanned
OPTIONAL void _pml_list_boxes_of_fibres(void);
OPTIONAL void _pml_mark_fibre(worker *w, _pml_val large_box); // if that is a fibre's stack

// gc_minor.c
bool _pml_promote_in_place(_pml_val box, uint64_t header, bool shared);
void _pml_copy_pending(worker *w);
size_t _pml_minor_collection(void); // returns the bytes that it copied

// gc_major.c
void _pml_mark_large(worker *w, _pml_val box);
void _pml_mark_pending(worker *w);
void _pml_major_collection(bool compact);

// gc_work.c
char *_pml_find_room(worker *w, size_t bytes);
void _pml_push_fields(worker *w, _pml_val *fields, size_t count);

// A job finds work for w and does it, then calls _pml_find_work for more until
// that fails. `shared` says that other workers may be running the job too.
typedef void (*job)(worker *w, bool shared);
void _pml_run_job(job run_job, bool may_share);
size_t _pml_take_survived(void); // the sum of the workers' counts, which it resets
void _pml_help_with_job(void);
bool _pml_find_work(worker *w);
void _pml_share_work(worker *w);
extern bool _pml_work_wanted;

// Tells a worker that has taken so many boxes whether another is idle. It looks
// only now and then, or a list would be handed over a crumb at a time.
static inline bool should_share(size_t boxes) {
  return PML_UNLIKELY(boxes % 128 == 0) && __atomic_load_n(&_pml_work_wanted, __ATOMIC_RELAXED);
}

// An item of work is an address, with a count of fields in the top 16 bits. A
// large box is scanned in pieces, which bounds the stack and can be shared.
#define MOST_RANGE_FIELDS (PML_MAX_INLINE_BYTES / 8)

static inline uintptr_t range_of(void *fields, size_t count) {
  return (uintptr_t)fields | count << 48;
}
static inline _pml_val *range_start(uintptr_t range) { return (_pml_val *)(range << 16 >> 16); }
static inline size_t range_count(uintptr_t range) { return range >> 48; }

#endif

// Locks, condition variables and atomic references.
//
// A Mutex.t or Condition.t is a custom box that holds a futex word. It needs no
// finaliser, and may move like any box: a thread that waits on it has it on its
// stack, which pins it. Since its address changes, a serial number stands for it
// in comparisons and hashes.
#include <limits.h>

#include "control/turns.h"

enum { UNLOCKED, LOCKED, CONTENDED };

// How often a lock is tried before the domain sleeps.
#define LOCK_SPINS 100

static bool try_lock(uint32_t *word) {
  uint32_t expected = UNLOCKED;
  return __atomic_compare_exchange_n(word, &expected, LOCKED, false, __ATOMIC_ACQUIRE,
                                     __ATOMIC_RELAXED);
}

void _pml_acquire_word(uint32_t *word) {
  if (try_lock(word)) return;
  while (__atomic_exchange_n(word, CONTENDED, __ATOMIC_ACQUIRE) != UNLOCKED)
    _pml_futex_wait(word, CONTENDED);
}

static long sleep_until_locked(void *word) { return _pml_acquire_word(word), 0; }

static void lock(uint32_t *word) {
  _pml_probe_stack();
  for (int spins = 0; spins < LOCK_SPINS; spins++) {
    if (__atomic_load_n(word, __ATOMIC_RELAXED) == UNLOCKED && try_lock(word)) return;
    cpu_relax();
  }
  _pml_blocking(sleep_until_locked, word);
}

void _pml_release_word(uint32_t *word) {
  if (__atomic_exchange_n(word, UNLOCKED, __ATOMIC_RELEASE) == CONTENDED) _pml_futex_wake(word, 1);
}

#ifdef PML_DOMAINS
void _pml_lock(_pml_mutex *mutex) { lock(&mutex->word); }
void _pml_unlock(_pml_mutex *mutex) { _pml_release_word(&mutex->word); }
#endif

// ---- Identity --------------------------------------------------------------

// The data of both kinds of box begins with the serial number.
static int64_t serial_of(_pml_val box) { return *(int64_t *)custom_data(box); }
static intptr_t hash_serial(_pml_val box) { return serial_of(box); }

static int compare_serials(_pml_val a, _pml_val b) {
  return (serial_of(a) > serial_of(b)) - (serial_of(a) < serial_of(b));
}

static int64_t next_serial(void) {
  static int64_t last;
  return __atomic_add_fetch(&last, 1, __ATOMIC_RELAXED);
}

// ---- Mutex -----------------------------------------------------------------

typedef struct {
  int64_t serial;
  uint32_t word;
  int64_t owner; // the id of the record whose thread holds it, or NOBODY
} mutex;

#define NOBODY INT64_MIN

static const _pml_custom_operations mutex_operations = {
    .identifier = "_mutex", .compare = compare_serials, .hash = hash_serial};

static bool is_mine(const mutex *m) {
  return __atomic_load_n(&m->owner, __ATOMIC_RELAXED) == _pml_self->id;
}

static void set_owner(mutex *m, int64_t id) { __atomic_store_n(&m->owner, id, __ATOMIC_RELAXED); }

// Collects.
_pml_val _pml_mutex_create(_pml_val unit) {
  (void)unit;
  _pml_val box = _pml_alloc_custom(&mutex_operations, sizeof(mutex), 0);
  *(mutex *)custom_data(box) = (mutex){next_serial(), UNLOCKED, NOBODY};
  return box;
}

// Collects. Raises Sys_error if this thread holds the mutex already.
_pml_val _pml_mutex_lock(_pml_val box) {
  mutex *m = custom_data(box);
  if (is_mine(m)) _pml_raise_sys_error("Mutex.lock: Resource deadlock avoided");
  lock(&m->word);
  set_owner(m, _pml_self->id);
  return PML_UNIT;
}

// Never collects.
_pml_val _pml_mutex_try_lock(_pml_val box) {
  mutex *m = custom_data(box);
  if (!try_lock(&m->word)) return PML_FALSE;
  set_owner(m, _pml_self->id);
  return PML_TRUE;
}

// Raises Sys_error unless this thread holds the mutex.
_pml_val _pml_mutex_unlock(_pml_val box) {
  mutex *m = custom_data(box);
  if (!is_mine(m)) _pml_raise_sys_error("Mutex.unlock: Operation not permitted");
  _pml_probe_stack();
  set_owner(m, NOBODY);
  _pml_release_word(&m->word);
  return PML_UNIT;
}

// ---- Condition -------------------------------------------------------------

typedef struct {
  int64_t serial;
  uint32_t signals; // changes with each signal, so that none is slept through
  uint32_t waiters;
} condition;

static const _pml_custom_operations condition_operations = {
    .identifier = "_condition", .compare = compare_serials, .hash = hash_serial};

typedef struct {
  condition *condition;
  uint32_t seen;
} condition_wait;

// Collects.
_pml_val _pml_condition_create(_pml_val unit) {
  (void)unit;
  _pml_val box = _pml_alloc_custom(&condition_operations, sizeof(condition), 0);
  *(condition *)custom_data(box) = (condition){next_serial(), 0, 0};
  return box;
}

static long sleep_until_signalled(void *argument) {
  const condition_wait *wait = argument;
  _pml_futex_wait(&wait->condition->signals, wait->seen);
  return 0;
}

// Collects. Raises Sys_error unless this thread holds the mutex.
_pml_val _pml_condition_wait(_pml_val box, _pml_val held) {
  if (!is_mine(custom_data(held))) _pml_raise_sys_error("Condition.wait: Operation not permitted");
  condition *c = custom_data(box);
  __atomic_fetch_add(&c->waiters, 1, __ATOMIC_SEQ_CST);
  condition_wait wait = {c, __atomic_load_n(&c->signals, __ATOMIC_SEQ_CST)};
  _pml_mutex_unlock(held);
  _pml_blocking(sleep_until_signalled, &wait);
  __atomic_fetch_sub(&c->waiters, 1, __ATOMIC_SEQ_CST);
  return _pml_mutex_lock(held);
}

static _pml_val wake(condition *c, int count) {
  if (__atomic_load_n(&c->waiters, __ATOMIC_SEQ_CST) == 0) return PML_UNIT;
  __atomic_fetch_add(&c->signals, 1, __ATOMIC_SEQ_CST);
  _pml_futex_wake(&c->signals, count);
  return PML_UNIT;
}

// These two never collect.
_pml_val _pml_condition_signal(_pml_val box) { return wake(custom_data(box), 1); }
_pml_val _pml_condition_broadcast(_pml_val box) { return wake(custom_data(box), INT_MAX); }

// ---- Atomic: a box whose first field changes ---------------------------------

#define CACHE_LINE_WORDS 8

// Collects. None of the others does.
_pml_val _pml_atomic_make_contended(_pml_val v) {
  _pml_val box = _pml_alloc_box(0, CACHE_LINE_WORDS);
  fields_of(box)[0] = v;
  return box;
}

static _pml_val *slot_for(_pml_val box, _pml_val v) {
  if (is_box(v) && (*flags_of(box) & PML_FLAG_WATCHED)) _pml_remember(box, fields_of(box));
  return fields_of(box);
}

_pml_val _pml_atomic_get(_pml_val box) { return __atomic_load_n(fields_of(box), __ATOMIC_SEQ_CST); }

_pml_val _pml_atomic_exchange(_pml_val box, _pml_val v) {
  _pml_val *slot = slot_for(box, v);
  if (WITH_DOMAINS) return __atomic_exchange_n(slot, v, __ATOMIC_SEQ_CST);
  _pml_val old = *slot;
  *slot = v;
  return old;
}

_pml_val _pml_atomic_compare_and_set(_pml_val box, _pml_val seen, _pml_val v) {
  return tag_bool(__atomic_compare_exchange_n(slot_for(box, v), &seen, v, false, __ATOMIC_SEQ_CST,
                                              __ATOMIC_SEQ_CST));
}

_pml_val _pml_atomic_fetch_and_add(_pml_val box, _pml_val n) {
  return (_pml_val)__atomic_fetch_add((uintptr_t *)box, (uintptr_t)n - 1, __ATOMIC_SEQ_CST);
}

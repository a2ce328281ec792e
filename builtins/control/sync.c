// Locks, condition variables and atomic references.
//
// A Mutex.t or Condition.t is a box that holds a futex word. It needs no
// finaliser, and may move like any box: a domain that waits on it has it on its
// stack, which pins it.
#include <limits.h>

#include "runtime.h"

enum { UNLOCKED, LOCKED, CONTENDED };

// How often a lock is tried before the domain sleeps.
#define LOCK_SPINS 100

static bool try_lock(uint32_t *word) {
  uint32_t expected = UNLOCKED;
  return __atomic_compare_exchange_n(word, &expected, LOCKED, false, __ATOMIC_ACQUIRE,
                                     __ATOMIC_RELAXED);
}

static long sleep_until_locked(void *word) {
  while (__atomic_exchange_n((uint32_t *)word, CONTENDED, __ATOMIC_ACQUIRE) != UNLOCKED)
    _pml_futex_wait(word, CONTENDED);
  return 0;
}

static void lock(uint32_t *word) {
  _pml_probe_stack();
  for (int spins = 0; spins < LOCK_SPINS; spins++) {
    if (__atomic_load_n(word, __ATOMIC_RELAXED) == UNLOCKED && try_lock(word)) return;
    cpu_relax();
  }
  _pml_blocking(sleep_until_locked, word);
}

static void unlock(uint32_t *word) {
  if (__atomic_exchange_n(word, UNLOCKED, __ATOMIC_RELEASE) == CONTENDED) _pml_futex_wake(word, 1);
}

#ifdef PML_DOMAINS
void _pml_lock(_pml_mutex *mutex) { lock(&mutex->word); }
void _pml_unlock(_pml_mutex *mutex) { unlock(&mutex->word); }
#endif

// ---- Mutex -----------------------------------------------------------------

typedef struct {
  uint32_t word;
  int64_t owner; // the id of the domain that holds it, or NOBODY
} mutex;

#define NOBODY (-1)

static bool is_mine(const mutex *m) {
  return __atomic_load_n(&m->owner, __ATOMIC_RELAXED) == _pml_self->id;
}

static void set_owner(mutex *m, int64_t id) { __atomic_store_n(&m->owner, id, __ATOMIC_RELAXED); }

// Collects.
_pml_val _pml_mutex_create(_pml_val unit) {
  (void)unit;
  _pml_val box = _pml_alloc(PML_TAG_ABSTRACT, sizeof(mutex) / 8);
  *(mutex *)box = (mutex){UNLOCKED, NOBODY};
  return box;
}

// Collects. Raises Sys_error if this domain holds the mutex already.
_pml_val _pml_mutex_lock(_pml_val box) {
  mutex *m = (mutex *)box;
  if (is_mine(m)) _pml_raise_sys_error("Mutex.lock: Resource deadlock avoided");
  lock(&m->word);
  set_owner(m, _pml_self->id);
  return PML_UNIT;
}

// Never collects.
_pml_val _pml_mutex_try_lock(_pml_val box) {
  mutex *m = (mutex *)box;
  if (!try_lock(&m->word)) return PML_FALSE;
  set_owner(m, _pml_self->id);
  return PML_TRUE;
}

// Raises Sys_error unless this domain holds the mutex.
_pml_val _pml_mutex_unlock(_pml_val box) {
  mutex *m = (mutex *)box;
  if (!is_mine(m)) _pml_raise_sys_error("Mutex.unlock: Operation not permitted");
  _pml_probe_stack();
  set_owner(m, NOBODY);
  unlock(&m->word);
  return PML_UNIT;
}

// ---- Condition -------------------------------------------------------------

typedef struct {
  uint32_t signals; // changes with each signal, so that none is slept through
  uint32_t waiters;
} condition;

typedef struct {
  condition *condition;
  uint32_t seen;
} condition_wait;

// Collects.
_pml_val _pml_condition_create(_pml_val unit) {
  (void)unit;
  _pml_val box = _pml_alloc(PML_TAG_ABSTRACT, sizeof(condition) / 8);
  *(condition *)box = (condition){0, 0};
  return box;
}

static long sleep_until_signalled(void *argument) {
  const condition_wait *wait = argument;
  _pml_futex_wait(&wait->condition->signals, wait->seen);
  return 0;
}

// Collects. Raises Sys_error unless this domain holds the mutex.
_pml_val _pml_condition_wait(_pml_val box, _pml_val held) {
  if (!is_mine((mutex *)held)) _pml_raise_sys_error("Condition.wait: Operation not permitted");
  condition *c = (condition *)box;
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
_pml_val _pml_condition_signal(_pml_val box) { return wake((condition *)box, 1); }
_pml_val _pml_condition_broadcast(_pml_val box) { return wake((condition *)box, INT_MAX); }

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

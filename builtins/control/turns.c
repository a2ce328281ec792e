// Lets the threads of a domain run one at a time, as the Thread module promises.
//
// Each thread has a record of its own, so to the collector it is a domain like
// any other. But it joins the world only while it has the *turn*, a lock that it
// gives up whenever it blocks, and the domain's one nursery goes with the turn.
// A clock asks the running thread to yield every 50 ms, which it does at its next
// allocation or poll. A domain that starts no thread has none of this.
#define _GNU_SOURCE
#include "control/turns.h"

#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <time.h>

#include "system/system.h"

#ifdef PML_DOMAINS

#define SLICE_NANOSECONDS 50000000

typedef struct turns {
  uint32_t lock;     // a futex word: the turn
  uint32_t waiting;  // how many threads want the turn
  uint32_t begun;    // counts turns, so that a thread that yields sees another take one
  uint32_t yielding; // how many are waiting to see that
  uint32_t guests;   // how many threads the domain has besides its first
  domain *last;      // who had the turn last, and so has the nursery
  bool ticking;      // the clock's thread has been started
} turns;

static uint32_t load(const uint32_t *word) { return __atomic_load_n(word, __ATOMIC_SEQ_CST); }
static void add(uint32_t *word, int amount) { __atomic_fetch_add(word, amount, __ATOMIC_SEQ_CST); }

void _pml_end_turn(void) { _pml_release_word(&_pml_self->turns->lock); }

// The caller is counted as waiting.
static void take_turn(turns *t) {
  _pml_acquire_word(&t->lock);
  add(&t->waiting, -1);
  add(&t->begun, 1);
  if (load(&t->yielding) > 0) _pml_futex_wake(&t->begun, INT_MAX);
  // Only inside the world is it certain that no collection is at work on the nursery.
  _pml_join_world();
  if (t->last != _pml_self) _pml_pass_nursery(t->last, _pml_self);
  __atomic_store_n(&t->last, _pml_self, __ATOMIC_RELEASE);
}

void _pml_begin_turn(void) {
  add(&_pml_self->turns->waiting, 1);
  take_turn(_pml_self->turns);
}

// A thread that let go of the lock and took it again would beat those that are
// still waking up. So it stands back until one of them has had a turn.
static long stand_back(void *argument) {
  turns *t = argument;
  uint32_t begun = load(&t->begun);
  add(&t->waiting, 1);
  add(&t->yielding, 1);
  _pml_begin_blocking();
  while (load(&t->begun) == begun) _pml_futex_wait(&t->begun, begun);
  add(&t->yielding, -1);
  take_turn(t);
  return 0;
}

static void yield(void) {
  turns *t = _pml_self->turns;
  if (t == NULL || load(&t->waiting) == 0) return;
  _pml_probe_stack();
  _pml_call_with_saved_registers(stand_back, t, &_pml_self->stack_pointer);
}

// ---- The clock -------------------------------------------------------------

// A signal may have come to a thread that is asleep, so the running one looks.
static void on_tick(void) {
  yield();
  _pml_handle_signals();
}

// It sleeps while the domain has one thread, and serves whichever domain has that record next.
static void *tick(void *argument) {
  turns *t = argument;
  for (;;) {
    while (load(&t->guests) == 0) _pml_futex_wait(&t->guests, 0);
    nanosleep(&(struct timespec){.tv_nsec = SLICE_NANOSECONDS}, NULL);
    _pml_spin_lock(&_pml_heap.lock); // so that the thread does not end, and its state with it
    if (load(&t->guests) > 0) _pml_interrupt_domain(__atomic_load_n(&t->last, __ATOMIC_ACQUIRE), on_tick);
    _pml_spin_unlock(&_pml_heap.lock);
  }
  return NULL;
}

static void start_clock(turns *t) {
  // No signal is for the clock, whose thread inherits this mask.
  sigset_t all, before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 256 * KB);
  pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
  pthread_t thread;
  t->ticking = pthread_create(&thread, &attributes, tick, t) == 0;
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

// ---- Threads that come and go ----------------------------------------------

bool _pml_start_turns(domain *d) {
  if (d->turns != NULL) return true;
  turns *t = calloc(1, sizeof *t);
  if (t == NULL) return false;
  _pml_acquire_word(&t->lock);
  t->last = d;
  d->turns = t;
  return true;
}

void _pml_admit_visitor(void) {
  turns *t = _pml_self->turns;
  if (!t->ticking) start_clock(t);
  add(&t->guests, 1);
  if (load(&t->guests) == 1) _pml_futex_wake(&t->guests, INT_MAX);
}

bool _pml_admit_thread(void) {
  if (!_pml_start_turns(_pml_self)) return false;
  _pml_admit_visitor();
  if (!_pml_self->turns->ticking) _pml_forget_thread();
  return _pml_self->turns->ticking;
}

void _pml_forget_thread(void) {
  turns *t = _pml_self->turns;
  add(&t->guests, -1);
  if (load(&t->guests) == 0) _pml_futex_wake(&t->guests, INT_MAX);
}

void _pml_dismiss_thread(void) {
  _pml_pass_nursery(_pml_self, _pml_self->home);
  __atomic_store_n(&_pml_self->turns->last, _pml_self->home, __ATOMIC_RELEASE);
  _pml_forget_thread();
}

static long await_no_guests(void *argument) {
  turns *t = argument;
  for (uint32_t guests; (guests = load(&t->guests)) > 0;) _pml_futex_wait(&t->guests, guests);
  return 0;
}

void _pml_outlast_threads(void) {
  if (_pml_self->turns != NULL) _pml_blocking(await_no_guests, _pml_self->turns);
}

void _pml_reset_turns(void) {
  turns *t = _pml_self->turns;
  if (t == NULL) return;
  *t = (turns){.last = _pml_self};
  _pml_acquire_word(&t->lock);
}

#else

static void yield(void) {}

#endif

// Implements Thread.yield. Collects, and raises what a signal's handler does.
_pml_val _pml_thread_yield(_pml_val unit) {
  yield();
  _pml_handle_signals();
  return unit;
}

// Stops and resumes the domains around a collection.
//
// A domain is either running, when it may touch the heap and soon polls, or
// outside the world, when its registers are saved on its stack and its boxes
// may be collected. The domain that collects clears every allocation limit and
// waits until it alone is running. Those that wait for it help with its jobs.
#define _GNU_SOURCE
#include <errno.h>
#include <limits.h>
#include <sched.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "runtime.h"

// The kernel's numbers. Its header, linux/futex.h, does not come with musl.
enum { FUTEX_WAIT_PRIVATE = 128, FUTEX_WAKE_PRIVATE = 129 };

// Sleeps while *word is `expected`. It may return early, so callers loop.
void _pml_futex_wait(uint32_t *word, uint32_t expected) {
  syscall(SYS_futex, word, FUTEX_WAIT_PRIVATE, expected, NULL, NULL, 0);
}

void _pml_futex_wake(uint32_t *word, int count) {
  syscall(SYS_futex, word, FUTEX_WAKE_PRIVATE, count, NULL, NULL, 0);
}

#ifndef PML_DOMAINS

long _pml_blocking(long (*call)(void *), void *argument) {
  _pml_probe_stack();
  return call(argument);
}

#else

#define STOPPING ((uint32_t)1 << 31)

// A wait spins at first, then offers its core to others, and at last sleeps.
#define SPINS_BEFORE_YIELD 200
#define SPINS_BEFORE_SLEEP 600

// A word that threads wait on, with a count that spares needless system calls.
typedef struct {
  _Alignas(64) uint32_t value;
  uint32_t sleepers;
} signal_word;

static signal_word world = {.value = 1}; // STOPPING, and the number of running domains
static signal_word news;                 // changes when a job begins or the world resumes
static uint32_t waiting;                 // domains that are waiting for the world to resume

void _pml_spin_wait(unsigned *spins) {
  if (++*spins < SPINS_BEFORE_YIELD)
    cpu_relax();
  else
    sched_yield();
}

void _pml_spin_lock(uint32_t *lock) {
  for (unsigned spins = 0; __atomic_exchange_n(lock, 1, __ATOMIC_ACQUIRE) != 0;)
    while (__atomic_load_n(lock, __ATOMIC_RELAXED) != 0) _pml_spin_wait(&spins);
}

static uint32_t read_word(signal_word *word) {
  return __atomic_load_n(&word->value, __ATOMIC_SEQ_CST);
}

static void await_change(signal_word *word, uint32_t seen) {
  for (unsigned spins = 0; spins < SPINS_BEFORE_SLEEP; _pml_spin_wait(&spins))
    if (read_word(word) != seen) return;
  __atomic_fetch_add(&word->sleepers, 1, __ATOMIC_SEQ_CST);
  _pml_futex_wait(&word->value, seen);
  __atomic_fetch_sub(&word->sleepers, 1, __ATOMIC_SEQ_CST);
}

static void add_and_wake(signal_word *word, uint32_t amount) {
  __atomic_fetch_add(&word->value, amount, __ATOMIC_SEQ_CST);
  if (__atomic_load_n(&word->sleepers, __ATOMIC_SEQ_CST) > 0) _pml_futex_wake(&word->value, INT_MAX);
}

// Adds to the world's word, unless it is stopping.
static bool add_unless_stopping(uint32_t amount) {
  for (uint32_t seen = read_word(&world); !(seen & STOPPING);)
    if (__atomic_compare_exchange_n(&world.value, &seen, seen + amount, true, __ATOMIC_SEQ_CST,
                                    __ATOMIC_SEQ_CST))
      return true;
  return false;
}

bool _pml_stop_requested(void) { return read_word(&world) & STOPPING; }
bool _pml_helpers_waiting(void) { return __atomic_load_n(&waiting, __ATOMIC_SEQ_CST) > 0; }
void _pml_call_helpers(void) { add_and_wake(&news, 1); }
void _pml_leave_world(void) { add_and_wake(&world, (uint32_t)-1); }

// Helps with collections until this domain, which is counted as waiting, may run.
static void wait_to_join(void) {
  for (uint32_t seen = read_word(&news); !add_unless_stopping(1); seen = read_word(&news)) {
    _pml_help_with_job();
    await_change(&news, seen);
  }
  __atomic_fetch_sub(&waiting, 1, __ATOMIC_SEQ_CST);
}

void _pml_join_world(void) {
  if (add_unless_stopping(1)) return;
  __atomic_fetch_add(&waiting, 1, __ATOMIC_SEQ_CST);
  wait_to_join();
}

// Sits out another domain's collection. The registers are already saved.
static long sit_out(void *unused) {
  (void)unused;
  __atomic_fetch_add(&waiting, 1, __ATOMIC_SEQ_CST);
  _pml_leave_world();
  wait_to_join();
  return 0;
}

void _pml_pause_for_collection(void) {
  int saved_errno = errno;
  _pml_call_with_saved_registers(sit_out, NULL, &_pml_self->stack_pointer);
  errno = saved_errno;
}

bool _pml_stop_world(void) {
  if (!add_unless_stopping(STOPPING)) {
    sit_out(NULL);
    return false;
  }
  _pml_spin_lock(&_pml_heap.lock);
  FOR_EACH_DOMAIN(d) {
    if (d->state != NULL) __atomic_store_n(&d->state->limit, NULL, __ATOMIC_SEQ_CST);
  }
  _pml_spin_unlock(&_pml_heap.lock);
  for (uint32_t seen; (seen = read_word(&world)) != (STOPPING | 1);) await_change(&world, seen);
  return true;
}

void _pml_resume_world(void) {
  __atomic_fetch_and(&world.value, ~STOPPING, __ATOMIC_SEQ_CST);
  add_and_wake(&news, 1);
}

typedef struct {
  long (*call)(void *);
  void *argument;
} blocking_call;

void _pml_begin_blocking(void) {
  _pml_leave_world();
  if (_pml_self->turns != NULL) _pml_end_turn();
}

void _pml_end_blocking(void) {
  int saved_errno = errno;
  if (_pml_self->turns != NULL)
    _pml_begin_turn();
  else
    _pml_join_world();
  errno = saved_errno;
}

static long call_outside_world(void *argument) {
  const blocking_call *blocking = argument;
  _pml_begin_blocking();
  long result = blocking->call(blocking->argument);
  _pml_end_blocking();
  return result;
}

long _pml_blocking(long (*call)(void *), void *argument) {
  _pml_probe_stack();
  blocking_call blocking = {call, argument};
  return _pml_call_with_saved_registers(call_outside_world, &blocking, &_pml_self->stack_pointer);
}

#endif

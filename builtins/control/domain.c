// The threads behind the Domain module.
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>

#include "runtime.h"

#ifdef PML_DOMAINS

// A record, and the thread that last ran on its stack.
typedef struct {
  domain domain;
  pthread_t thread;
  bool joinable;
} spawned_domain;

static void *run_domain(void *argument) {
  domain *d = argument;
  _pml_self = d;
  _pml_catch_stack_overflow();
  _pml_join_world();
  _pml_attach_state(d);

  // Domain.spawn wraps the task so that it keeps its own result or exception.
  _pml_try_apply(d->task, PML_UNIT);

  _pml_close_run(d);
  _pml_spin_lock(&_pml_heap.lock);
  d->task = d->locals = NULL;
  d->stack_pointer = NULL;
  d->state = NULL;
  d->in_use = false;
  _pml_spin_unlock(&_pml_heap.lock);
  _pml_leave_world();
  return NULL;
}

// Returns a record that is not in use, or NULL if there is no memory for one.
static spawned_domain *claim_record(void) {
  static int64_t last_id;
  _pml_spin_lock(&_pml_heap.lock);
  domain *d = &_pml_main_domain;
  while (d->in_use && d->next != NULL) d = d->next;
  if (d->in_use) {
    spawned_domain *fresh = aligned_alloc(_Alignof(spawned_domain), sizeof *fresh);
    if (fresh != NULL) memset(fresh, 0, sizeof *fresh);
    d = d->next = (domain *)fresh;
  }
  if (d != NULL) {
    d->in_use = true;
    d->id = ++last_id;
  }
  _pml_spin_unlock(&_pml_heap.lock);
  return (spawned_domain *)d;
}

static bool start_thread(spawned_domain *s) {
  stack *its_stack = &s->domain.stack;
  if (its_stack->low == NULL && !_pml_stack_create(its_stack, _pml_domain_stack_size)) return false;
  // The last thread is past its final use of the heap, and about to end.
  if (s->joinable) pthread_join(s->thread, NULL);

  // Signals go to the main domain. The new thread inherits this mask.
  sigset_t blocked, before;
  sigfillset(&blocked);
  sigdelset(&blocked, SIGSEGV);
  sigdelset(&blocked, SIGPIPE);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, its_stack->low, (size_t)(its_stack->high - its_stack->low));
  // Held so that the record is not claimed again before its thread is noted.
  _pml_spin_lock(&_pml_heap.lock);
  bool started = pthread_create(&s->thread, &attributes, run_domain, s) == 0;
  s->joinable = started;
  _pml_spin_unlock(&_pml_heap.lock);
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return started;
}

// Runs task () on a new domain whose Domain.DLS array is `locals`, and returns
// its id. Raises Failure if the system has no room for another thread.
_pml_val _pml_domain_spawn(_pml_val task, _pml_val locals) {
  _pml_probe_stack();
  spawned_domain *s = claim_record();
  if (s != NULL) {
    domain *d = &s->domain;
    _pml_val id = tag_int(d->id);
    d->task = task;
    d->locals = locals;
    if (start_thread(s)) return id;
    d->task = d->locals = NULL;
    __atomic_store_n(&d->in_use, false, __ATOMIC_RELEASE);
  }
  _pml_raise_failure("failed to allocate domain");
}

#endif

// None of the following collects or raises.

_pml_val _pml_domain_self(_pml_val unit) {
  (void)unit;
  return tag_int(_pml_self->id);
}

_pml_val _pml_domain_locals(_pml_val unit) {
  (void)unit;
  return _pml_self->locals != NULL ? _pml_self->locals : PML_STATIC(_pml_empty_array);
}

_pml_val _pml_domain_set_locals(_pml_val locals) {
  _pml_self->locals = locals;
  return PML_UNIT;
}

_pml_val _pml_domain_relax(_pml_val unit) {
  cpu_relax();
  return unit;
}

// The number of cores that this process may run on.
_pml_val _pml_domain_cores(_pml_val unit) {
  (void)unit;
  cpu_set_t cores;
  return tag_int(sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1);
}

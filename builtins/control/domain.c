// The system's threads behind the modules Domain and Thread. Each has a record;
// turns.c says what more those of one domain share.
#define _GNU_SOURCE
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>

#include "control/turns.h"
#include "system/system.h"

#ifdef PML_DOMAINS

// A record serves one kind of thread: a domain's keeps its turns, and a visitor's has no stack to pass on.
typedef enum { FOR_DOMAINS, FOR_THREADS, FOR_VISITORS } purpose;

// A record, and the thread that last ran on its stack.
typedef struct {
  domain domain;
  pthread_t thread;
  bool joinable;
  purpose purpose;
  int index; // among the records for domains
} spawned;

static int64_t last_domain_id, last_thread_id; // a Thread's is negative, and serves to own mutexes

// Ends the caller's use of its record, and takes it out of the world.
static void retire(domain *d) {
  if (d->home != NULL)
    _pml_dismiss_thread();
  else
    _pml_outlast_threads();
  _pml_close_run(d);
  _pml_spin_lock(&_pml_heap.lock);
  d->task = d->locals = NULL;
  d->stack_pointer = NULL;
  d->state = NULL;
  _pml_spin_unlock(&_pml_heap.lock);
  if (d->turns != NULL) _pml_end_turn();
  __atomic_store_n(&d->in_use, false, __ATOMIC_RELEASE);
  _pml_leave_world();
}

static void *run_task(void *argument) {
  domain *d = argument;
  _pml_attach_state(d);
  _pml_catch_stack_overflow();
  if (d->turns != NULL)
    _pml_begin_turn();
  else
    _pml_join_world();

  // The library wraps the task so that it keeps its own result or exception.
  _pml_try_apply(d->task, PML_UNIT);

  retire(d);
  return NULL;
}

// Returns a record that is not in use, or NULL if there is no memory for one.
static spawned *claim_record(purpose wanted) {
  static int last_index;
  _pml_spin_lock(&_pml_heap.lock);
  domain **link = &_pml_main_domain.next;
  while (*link != NULL && ((*link)->in_use || ((spawned *)*link)->purpose != wanted))
    link = &(*link)->next;
  spawned *s = (spawned *)*link;
  if (s == NULL && (s = aligned_alloc(_Alignof(spawned), sizeof *s)) != NULL) {
    *s = (spawned){.purpose = wanted, .index = wanted == FOR_DOMAINS ? ++last_index : 0};
    __atomic_store_n(link, &s->domain, __ATOMIC_RELEASE);
  }
  if (s != NULL) {
    s->domain.in_use = true;
    s->domain.id = wanted == FOR_DOMAINS ? ++last_domain_id : --last_thread_id;
  }
  _pml_spin_unlock(&_pml_heap.lock);
  return s;
}

// The new thread inherits the caller's mask of signals, as the processes that it starts will.
static bool start_thread(spawned *s) {
  stack *its_stack = &s->domain.stack;
  if (its_stack->low == NULL && !_pml_stack_create(its_stack, _pml_domain_stack_size)) return false;
  // The last thread is past its final use of the heap, and about to end.
  if (s->joinable) pthread_join(s->thread, NULL);

  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstack(&attributes, its_stack->low, (size_t)(its_stack->high - its_stack->low));
  // Held so that the record is not claimed again before its thread is noted.
  _pml_spin_lock(&_pml_heap.lock);
  bool started = pthread_create(&s->thread, &attributes, run_task, s) == 0;
  s->joinable = started;
  _pml_spin_unlock(&_pml_heap.lock);
  pthread_attr_destroy(&attributes);
  return started;
}

// Runs task () on a record, or else gives the record back.
static bool launch(spawned *s, _pml_val task, _pml_val locals) {
  domain *d = &s->domain;
  d->task = task;
  d->locals = locals;
  d->interrupt = NULL;
  if (start_thread(s)) return true;
  d->task = d->locals = NULL;
  __atomic_store_n(&d->in_use, false, __ATOMIC_RELEASE);
  return false;
}

// Runs task () on a new domain whose Domain.DLS array is `locals`, and returns
// its id. Raises Failure if the system has no room for another thread.
_pml_val _pml_domain_spawn(_pml_val task, _pml_val locals) {
  _pml_probe_stack();
  spawned *s = claim_record(FOR_DOMAINS);
  _pml_val id = s != NULL ? tag_int(s->domain.id) : NULL;
  if (s == NULL || !launch(s, task, locals)) _pml_raise_failure("failed to allocate domain");
  return id;
}

// Runs task () on a new thread of this domain. Raises Sys_error if there is no room for it.
_pml_val _pml_thread_spawn(_pml_val task) {
  _pml_probe_stack();
  if (_pml_admit_thread()) {
    spawned *s = claim_record(FOR_THREADS);
    if (s != NULL) {
      s->domain.home = home_of(_pml_self);
      s->domain.turns = _pml_self->turns;
      if (launch(s, task, NULL)) return PML_UNIT;
    }
    _pml_forget_thread();
  }
  _pml_raise_sys_error("Thread.create: Resource temporarily unavailable");
}

bool _pml_welcome_visitor(stack its_stack) {
  spawned *s = claim_record(FOR_VISITORS);
  if (s == NULL) return false;
  domain *d = &s->domain;
  d->stack = its_stack;
  d->home = &_pml_main_domain;
  d->turns = _pml_main_domain.turns;
  d->interrupt = NULL;
  _pml_attach_state(d);
  _pml_begin_turn();
  _pml_admit_visitor();
  _pml_begin_blocking();
  return true;
}

void _pml_dismiss_visitor(void) {
  _pml_end_blocking();
  retire(_pml_self);
  _pml_self = NULL;
}

// Returns once the other threads of this domain have ended. Collects.
_pml_val _pml_domain_outlast_threads(_pml_val unit) { return _pml_outlast_threads(), unit; }

bool _pml_may_fork(void) { return __atomic_load_n(&last_domain_id, __ATOMIC_RELAXED) == 0; }

// The other threads were all outside the world, since the caller had the turn.
// Their records stay in use, but their stacks keep nothing alive.
void _pml_after_fork(void) {
  _pml_spin_unlock(&_pml_heap.lock);
  FOR_EACH_DOMAIN(d) {
    if (d != _pml_self) d->stack_pointer = NULL;
    if (d != &_pml_main_domain) ((spawned *)d)->joinable = false;
  }
  _pml_reset_turns();
}

static int index_of(domain *d) { return d == &_pml_main_domain ? 0 : ((spawned *)d)->index; }

#else

_pml_val _pml_domain_outlast_threads(_pml_val unit) { return unit; }
bool _pml_may_fork(void) { return true; }
void _pml_after_fork(void) {}
static int index_of(domain *d) { return (void)d, 0; }

#endif

// None of the following collects or raises.

_pml_val _pml_domain_self(_pml_val unit) { return (void)unit, tag_int(home_of(_pml_self)->id); }
_pml_val _pml_domain_index(_pml_val unit) { return (void)unit, tag_int(index_of(home_of(_pml_self))); }

_pml_val _pml_thread_is_first(_pml_val unit) { return (void)unit, tag_bool(_pml_self->home == NULL); }

// The variables of the domain, or else those of the thread alone.
static _pml_val *locals_for(_pml_val shared) {
  return &(WITH_DOMAINS && shared == PML_TRUE ? home_of(_pml_self) : _pml_self)->locals;
}

_pml_val _pml_domain_locals(_pml_val shared) {
  _pml_val locals = *locals_for(shared);
  return locals != NULL ? locals : PML_STATIC(_pml_empty_array);
}

// Replaces the variables if they are still `seen`: another thread may have done so first.
_pml_val _pml_domain_replace_locals(_pml_val shared, _pml_val seen, _pml_val locals) {
  if (_pml_domain_locals(shared) == seen) *locals_for(shared) = locals;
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

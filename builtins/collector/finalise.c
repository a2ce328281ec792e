// The finalisers of Gc.finalise and Gc.finalise_last.
//
// A collection moves those whose values are dead to a queue in the domain that set
// them. That domain calls them when its generated code next allocates or polls.
#include "runtime.h"

typedef struct {
  _pml_val function, value;
  domain *owner;
} finaliser;

#define WORDS (sizeof(finaliser) / 8)

// Finalisers in the order in which they were set. The first `old` have no young box.
typedef struct {
  vector words;
  size_t old;
} table;

static table firsts; // these are given their values, which so live on
static table lasts;  // these wait until nothing can bring the value back

static size_t count_of(const table *t) { return t->words.count / WORDS; }
static finaliser *entries_of(const table *t) { return (finaliser *)t->words.items; }
static domain *own_domain(void) { return _pml_self->home != NULL ? _pml_self->home : _pml_self; }

// ---- The collector's side --------------------------------------------------

// A domain that has ended leaves its finalisers to the main one.
static void make_due(domain *d, _pml_val function, _pml_val argument) {
  vector *due = &(d->in_use ? d : &_pml_main_domain)->finalisers.due;
  vector_push(due, (uintptr_t)function);
  vector_push(due, (uintptr_t)argument);
}

static void push_due(worker *w, const finaliser_queue *q) {
  if (q->next < q->due.count) _pml_push_fields(w, (_pml_val *)q->due.items + q->next, q->due.count - q->next);
}

// A minor collection calls no first finaliser, so that an alarm can be made of one.
void _pml_push_finaliser_roots(worker *w, bool major) {
  FOR_EACH_DOMAIN(d) {
    finaliser_queue *q = &d->finalisers;
    for (; !d->in_use && q->next < q->due.count; q->next += 2)
      make_due(d, (_pml_val)q->due.items[q->next], (_pml_val)q->due.items[q->next + 1]);
  }
  FOR_EACH_DOMAIN(d) push_due(w, &d->finalisers);
  for (size_t i = major ? 0 : firsts.old; i < count_of(&firsts); i++)
    _pml_push_fields(w, &entries_of(&firsts)[i].function, major ? 1 : 2);
  for (size_t i = major ? 0 : lasts.old; i < count_of(&lasts); i++)
    _pml_push_fields(w, &entries_of(&lasts)[i].function, 1);
}

// Makes the finalisers of dead values due, the latest first, and keeps the others.
static void sift(table *t, bool major) {
  finaliser *entries = entries_of(t);
  size_t from = major ? 0 : t->old, kept = from;
  // All are judged before any value is brought back, since one may hold another.
  for (size_t i = from; i < count_of(t); i++) {
    _pml_val survivor = _pml_survivor(entries[i].value, major);
    entries[i].value = survivor != NULL ? survivor : (_pml_val)((uintptr_t)entries[i].value | 1);
  }
  for (size_t i = count_of(t); i-- > from;) {
    if (is_box(entries[i].value)) continue;
    _pml_val argument = t == &firsts ? (_pml_val)((uintptr_t)entries[i].value - 1) : PML_UNIT;
    _pml_trace(&argument, major);
    make_due(entries[i].owner, entries[i].function, argument);
  }
  for (size_t i = from; i < count_of(t); i++)
    if (is_box(entries[i].value)) entries[kept++] = entries[i];
  t->words.count = kept * WORDS;
  t->old = kept;
}

void _pml_sift_first_finalisers(bool major) { sift(&firsts, major); }
void _pml_sift_last_finalisers(bool major) { sift(&lasts, major); }

// ---- The program's side ----------------------------------------------------

// Calls this domain's due finalisers, one at a time. What one raises is passed on,
// and the others stay due. Returns whether it called any.
bool _pml_run_finalisers(void) {
  finaliser_queue *q = &own_domain()->finalisers;
  bool any = false;
  for (; finalisers_due(_pml_self); any = true) {
    _pml_val function = (_pml_val)q->due.items[q->next], argument = (_pml_val)q->due.items[q->next + 1];
    if ((q->next += 2) == q->due.count) q->next = q->due.count = 0;
    q->running = true;
    _pml_result result = _pml_try_apply(function, argument);
    q->running = false;
    if (result.ap == NULL) {
      __atomic_store_n(&_pml_state.limit, NULL, __ATOMIC_RELAXED);
      _pml_raise_again(result.value);
    }
  }
  return any;
}

// Sets a finaliser, a last one if `last`. Raises Invalid_argument for a value that
// the compiler is free to copy or to leave out.
_pml_val _pml_gc_finalise(_pml_val last, _pml_val function, _pml_val value) {
  if (!is_box(value) || tag_of(value) == PML_TAG_FLOAT || tag_of(value) == PML_TAG_LAZY)
    _pml_raise_invalid_argument("Gc.finalise");
  vector *words = &(last == PML_TRUE ? &lasts : &firsts)->words;
  _pml_probe_stack();
  _pml_spin_lock(&_pml_heap.lock);
  vector_push(words, (uintptr_t)function);
  vector_push(words, (uintptr_t)value);
  vector_push(words, (uintptr_t)own_domain());
  _pml_gc.deaths_are_watched = true;
  _pml_spin_unlock(&_pml_heap.lock);
  return PML_UNIT;
}

_pml_val _pml_gc_finalise_release(_pml_val unit) {
  own_domain()->finalisers.running = false;
  if (finalisers_due(_pml_self)) __atomic_store_n(&_pml_state.limit, NULL, __ATOMIC_RELAXED);
  return unit;
}

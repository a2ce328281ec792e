// Picks out the words of a stack that may keep a box alive.
//
// Of a frame that the table of calls describes, those are the listed ones. Of any
// other, they are all. That matters because one dead word that points into a lazy
// stream keeps all that follows it.
#ifndef POCAML_GC_STACK_H
#define POCAML_GC_STACK_H

#include "control/frames.h"
#include "runtime.h"

typedef void (*word_visitor)(void *context, uintptr_t word);

ALWAYS_INLINE void visit_all(const uintptr_t *from, const uintptr_t *to, word_visitor visit,
                             void *context) {
  for (; from < to; from++) visit(context, *from);
}

// Visits the stack from `low` to `high`. If `frame` is not NULL, it is the stack
// pointer of the innermost generated function, with its call's return address below.
ALWAYS_INLINE void visit_stack(const uintptr_t *low, const uintptr_t *frame, const uintptr_t *high,
                               word_visitor visit, void *context) {
  call_site site;
  if (frame <= low || frame >= high || !_pml_find_call_site(frame[-1], &site)) {
    visit_all(low, high, visit, context);
    return;
  }
  // The frames below _pml_refill are the runtime's, and hold no value.
  bool refills = (site.id & (SITE_KIND | SITE_UNLISTED)) == SITE_REFILL;
  if (!refills) visit_all(low, frame, visit, context);
  for (size_t left = refills ? site.registers : 0; left != 0; left &= left - 1)
    visit(context, frame[-2 - __builtin_ctzll(left)]);

  // A deep recursion repeats one call, which is then looked up once.
  for (uintptr_t call = frame[-1]; frame[-1] == call || _pml_find_call_site(call = frame[-1], &site);
       frame += site.frame_words) {
    PML_ASSERT(frame + site.frame_words <= high);
    if (site.id & SITE_UNLISTED) visit_all(frame, frame + site.frame_words, visit, context);
    const uint8_t *slots = site.slots;
    for (size_t i = 0; i < site.slot_count; i++) visit(context, frame[read_number(&slots)]);
  }
  visit_all(frame, high, visit, context);
}

#endif

// What the collector does about the stacks of fibres.
//
// A stack has no write barrier, so a minor collection scans each one that has run
// since the last, reachable or not. A major one follows only the reachable ones,
// and so frees a dropped continuation. It can tell which box a word points into
// only before it clears the marks, so it lists those boxes for every stack first.
#include "collector/gc_stack.h"

const _pml_custom_operations _pml_fibre_operations = {.identifier = "_fibre"};

static vector held; // those lists, end to end

static void visit_fibre(fibre_stack *s, size_t most_walked, word_visitor visit, domain *d) {
  s->segment->younger = NULL;
  const uintptr_t *sp = (const uintptr_t *)s->sp, *frame = s->anchor;
  s->anchor = NULL;
  if (sp == NULL) return;
  for (segment *g = s->segment; g != NULL; sp = (uintptr_t *)g->older_sp, g = g->older, frame = NULL) {
    if (frame == NULL) frame = sp + 1;
    visit_stack(sp, s->segment->depth <= most_walked ? frame : NULL, (uintptr_t *)g, visit, d);
    if (g->older != NULL) visit(d, (uintptr_t)g);
  }
}

// Has each running fibre look like a suspended one. Its domain is in C code by now.
static void note_running_fibres(bool dirty) {
  FOR_EACH_DOMAIN(d) {
    if (d->state == NULL || !on_fibre(d->state)) continue;
    fibre_stack *s = stack_of(d->state->fibre);
    s->sp = d->state->parked;
    s->anchor = d->state->anchor;
    if (dirty) mark_dirty(&d->fibres, s);
  }
}

size_t _pml_scan_dirty_fibres(word_visitor pin) {
  size_t scanned = 0;
  note_running_fibres(true);
  FOR_EACH_DOMAIN(d) {
    fibres *f = &d->fibres;
    f->free = NULL;
    while (f->dirty != NULL && f->dirty != &f->system) {
      fibre_stack *s = f->dirty;
      f->dirty = s->next_dirty;
      s->next_dirty = NULL;
      visit_fibre(s, MOST_WALKED_BYTES, pin, d);
      if (s->sp != NULL) scanned += s->segment->depth - (size_t)(s->sp - s->segment->limit);
    }
  }
  return scanned;
}

static bool is_fibre_stack(_pml_val box) {
  return tag_of(box) == PML_TAG_CUSTOM && operations_of(box) == &_pml_fibre_operations;
}

// Nobody knows yet whether the box is live. If it is, it must stay where it is.
static void hold(domain *d, _pml_val box) {
  (void)d;
  if (_pml_heap.kinds[block_of(box)] != KIND_LARGE) _pml_heap.blocks[block_of(box)].fixed = true;
  vector_push(&held, (uintptr_t)box);
}

static void hold_word(void *d, uintptr_t word) { pin_word(d, word, old_box_at, hold); }

void _pml_list_boxes_of_fibres(void) {
  held.count = 0;
  note_running_fibres(false);
  for (size_t i = 0; i < _pml_old_large_boxes.count; i++) {
    fibre_stack *s = (fibre_stack *)_pml_old_large_boxes.items[i];
    if (!is_fibre_stack((_pml_val)s)) continue;
    s->held_from = held.count;
    visit_fibre(s, SIZE_MAX, hold_word, NULL);
    s->held_count = held.count - s->held_from;
  }
}

void _pml_mark_fibre(worker *w, _pml_val box) {
  const fibre_stack *s = (const fibre_stack *)box;
  if (is_fibre_stack(box) && s->held_count > 0)
    _pml_push_fields(w, (_pml_val *)held.items + s->held_from, s->held_count);
}

// The stacks of fibres, on which the code under an effect handler runs.
// docs/effects.md gives the design; fibre_*.S knows the offsets written here.
//
// A stack is a chain of segments, each a large box, so that it never moves and
// the collector frees it. The first is a custom box that begins with a fibre_stack:
//
//   +-------------+-------+---------------------------+---------+
//   | fibre_stack | slack | <- frames grow downward   | segment |
//   +-------------+-------+---------------------------+---------+
//                         ^ limit
#ifndef POCAML_FIBRE_H
#define POCAML_FIBRE_H

#include "collector/heap.h"

// What lies at the top of a segment. Its frames begin just below.
typedef struct segment {
  struct segment *older;   // 0: NULL in the first
  struct segment *younger; // 8: the one in use above it, or a spare one, or NULL
  char *limit;             // 16
  char *older_sp;          // 24: where the frames of `older` end
  void *older_handler;     // 32
  size_t depth;            // the bytes of this one and all the older
} segment;

typedef struct fibre_stack {
  const _pml_custom_operations *operations;
  // 8, 16, 24: while it is not running, what it goes on with. `sp` is NULL before
  // the fibre starts and after it ends.
  char *sp;
  void *handler;
  char *limit;
  struct fibre_stack *next_dirty; // 32: not NULL if it has run since the last collection
  segment *segment;               // 40: the youngest in use
  struct fibre_stack *next_free;  // 48
  void *anchor;                   // during a collection, if it is running: its domain's
  size_t held_from, held_count;   // during a major one: the boxes that it points at
} fibre_stack;

// The fields of the record `fibre` in stdlib/effect.ml.
enum { FIBRE_STACK, FIBRE_PARENT, FIBRE_ENDED, FIBRE_FIELDS = 7 };

// What a domain has for fibres. Its own stack passes for that of an outermost
// fibre, `root`, which has no handler and no limit.
typedef struct _pml_fibres {
  fibre_stack system;
  fibre_stack *dirty; // 80: a list that ends at &system
  fibre_stack *free;  // 88: the stacks of fibres that have ended since the last collection
  uint64_t root_header;
  _pml_val root[FIBRE_FIELDS];
} fibres;

extern const _pml_custom_operations _pml_fibre_operations;

static inline fibre_stack *stack_of(_pml_val fibre) { return (fibre_stack *)fields_of(fibre)[FIBRE_STACK]; }
static inline bool on_fibre(const _pml_domain_state *state) { return state->stack_limit != NULL; }

static inline void mark_dirty(fibres *f, fibre_stack *s) {
  if (s->next_dirty != NULL) return;
  s->next_dirty = f->dirty;
  f->dirty = s;
}

#endif

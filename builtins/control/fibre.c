// Makes and grows the stacks of fibres, and lets C call back while on one.
#include "runtime.h"

// A fibre begins with the shortest box that does not move. Each later segment
// doubles its stack, up to a size at which little is wasted.
#define FIRST_BYTES (PML_MAX_INLINE_BYTES + LINE_BYTES)
#define MOST_BYTES MB

_Static_assert(offsetof(fibres, dirty) == 80 && sizeof(segment) % 16 == 0, "fibre_*.S relies on these");

// Sets up a box as a segment. `used` is how many of its first bytes are taken.
static segment *lay_out(_pml_val box, size_t used, segment *older) {
  size_t bytes = 8 * length_of(box);
  segment *s = (segment *)(chars_of(box) + bytes) - 1;
  *s = (segment){.older = older, .limit = chars_of(box) + used + PML_FIBRE_SLACK, .depth = bytes};
  if (older != NULL) s->depth += older->depth;
  return s;
}

// Returns the stack for a new fibre. Collects.
_pml_val _pml_fibre_create(_pml_val unit) {
  (void)unit;
  fibres *f = _pml_state.fibres;
  fibre_stack *s = f->free;
  if (s != NULL) {
    f->free = s->next_free;
  } else {
    s = (fibre_stack *)_pml_alloc(PML_TAG_CUSTOM, FIRST_BYTES / 8 - 1);
    *s = (fibre_stack){.operations = &_pml_fibre_operations};
    s->segment = lay_out((_pml_val)s, sizeof *s, NULL);
  }
  mark_dirty(f, s); // so that a collection unlinks its spare segments before it frees them
  return (_pml_val)s;
}

// The caller's allocation pointer may be in a register, as at any overflow.
static PML_NORETURN void overflow(const _pml_static_exception *exception) {
  _pml_abandon_run(_pml_self);
  _pml_gc.major_at = 0; // the segments are about to be garbage, and growing cannot collect
  _pml_state.site = NULL;
#if defined(__x86_64__)
  _pml_state.anchor = _pml_state.parked + 8;
#endif
  _pml_raise(PML_STATIC(*exception));
}

// Gives the running fibre a spare segment with room for _pml_state.need bytes. It
// cannot collect, since it is called for functions that the collector cannot stop in.
void _pml_add_segment(void) {
  _pml_probe_stack();
  segment *older = stack_of(_pml_state.fibre)->segment;
  if (older->depth > (size_t)(_pml_main_domain.stack.high - _pml_main_domain.stack.low))
    overflow(&_pml_exn_Stack_overflow);
  size_t least = _pml_state.need + PML_FIBRE_SLACK + sizeof(segment) + KB;
  size_t bytes = round_up(max_size(min_size(older->depth, MOST_BYTES), least), LINE_BYTES);
  _pml_val box = _pml_large_alloc(PML_HEADER(PML_TAG_ABSTRACT, bytes / 8 - 1));
  if (box == NULL) overflow(older->depth > MOST_BYTES ? &_pml_exn_Stack_overflow : &_pml_exn_Out_of_memory);
  _pml_self->allocated += bytes;
  older->younger = lay_out(box, 0, older);
}

// C's frames cannot be part of a continuation. So code that C calls back runs on
// the domain's own stack, where it sees no handler, while the fibre is set aside.
_pml_result _pml_try_off_fibre(_pml_body body, void *a, void *b) {
  fibres *f = _pml_state.fibres;
  _pml_val fibre = _pml_state.fibre;
  fibre_stack *s = stack_of(fibre), system = f->system;
  char *limit = _pml_state.stack_limit;
  _pml_probe_stack();
  s->sp = _pml_state.parked;
  mark_dirty(f, s);
  _pml_state.fibre = (_pml_val)f->root;
  _pml_state.stack_limit = NULL;

  _pml_result result = _pml_try(_pml_state.ap, a, b, NULL, NULL, body);

  f->system = system;
  _pml_state.fibre = fibre;
  _pml_state.stack_limit = limit;
  _pml_state.parked = s->sp;
  return result;
}

// Returns the address of `words` words that belong to this domain, for arguments
// that fit no register. Never collects.
void *_pml_argument_buffer(size_t words) {
  vector *buffer = &_pml_self->arguments;
  if (buffer->capacity < words) {
    _pml_probe_stack();
    _pml_vector_reserve(buffer, words);
  }
  return buffer->items;
}

// Adds to a backtrace the calls of a fibre and of those that it runs inside.
void _pml_add_fibre_calls(vector *entries, size_t most, _pml_val fibre) {
  if (on_fibre(&_pml_state)) stack_of(_pml_state.fibre)->sp = _pml_state.parked;
  for (; is_box(fibre); fibre = fields_of(fibre)[FIBRE_PARENT]) {
    const fibre_stack *s = stack_of(fibre);
#if defined(__x86_64__)
    _pml_add_calls(entries, most, s->sp + 8, NULL);
    for (const segment *g = s->segment; g != NULL && g->older != NULL; g = g->older)
      _pml_add_calls(entries, most, g->older_sp + 8, NULL);
#else
    _pml_add_calls(entries, most, s->sp, NULL); // the frame records lead from segment to segment
#endif
  }
}

// Returns the innermost `depth` calls of a suspended fibre, or of none. Collects.
_pml_val _pml_fibre_callstack(_pml_val fibre, _pml_val depth) { return _pml_callstack_of(fibre, depth); }

// LLVM may turn a loop into a call of one of these, which then runs on a fibre.
// They need next to no stack, but the dynamic linker would at their first call.
__attribute__((constructor)) static void bind_library_functions(void) {
  static char bytes[2];
  static volatile size_t none;
  memset(bytes, 0, none);
  memcpy(bytes, bytes + 1, none);
  __asm__ volatile("" : : "r"(bytes) : "memory");
  memmove(bytes, bytes + none, none);
  __asm__ volatile("" : : "r"(bytes) : "memory");
}

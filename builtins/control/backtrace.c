// Backtraces: the calls between a raise and its handler, found by walking the
// stack with the table of frames.h. Nothing is done unless they are switched on.
//
// An entry is an offset in _pml_places, or the address of a site's text, shifted
// left to make room for two flags.
#include <stdio.h>
#include <stdlib.h>

#include "control/frames.h"
#include "runtime.h"

enum { ENTRY_TEXT = 1, ENTRY_RAISE = 2, ENTRY_SHIFT = 2 };

#define MOST_ENTRIES 1024
#define BRIEF_ENTRIES 33 // a raise and 32 calls

int64_t _pml_backtraces;
static bool brief; // they are on only because of -g

void _pml_start_backtraces(void) {
  _pml_backtraces = brief = _pml_places != NULL && _pml_places[0] == 1;
  // The variable is a list such as "s=4M,b" or "b=1".
  const char *option = getenv("OCAMLRUNPARAM");
  if (option == NULL) option = getenv("CAMLRUNPARAM");
  for (; option != NULL; option = strchr(option, ',')) {
    option += option[0] == ',';
    if (option[0] != 'b') continue;
    _pml_backtraces = option[1] != '=' || strtol(option + 2, NULL, 0) != 0;
    brief = false;
  }
}

// ---- Places ----------------------------------------------------------------

typedef struct {
  const char *file, *function;
  size_t file_length, line;
  size_t inlined_at; // a place's offset, or 0
} place;

static place place_of(uintptr_t entry) {
  if (entry & ENTRY_TEXT) {
    const char *text = (const char *)(entry >> ENTRY_SHIFT), *colon = strrchr(text, ':');
    return (place){text, "", (size_t)(colon - text), strtoull(colon + 1, NULL, 10), 0};
  }
  const uint8_t *at = _pml_places + (entry >> ENTRY_SHIFT);
  place p = {.line = read_number(&at)};
  p.file = (const char *)_pml_places + read_number(&at);
  p.file_length = strlen(p.file);
  p.function = (const char *)_pml_places + read_number(&at);
  p.inlined_at = read_number(&at);
  return p;
}

static bool same_line(place a, place b) {
  return a.line == b.line && a.file_length == b.file_length && !memcmp(a.file, b.file, a.file_length);
}

static uintptr_t entry_for(const char *site) { return (uintptr_t)site << ENTRY_SHIFT | ENTRY_TEXT; }

// ---- Walking ---------------------------------------------------------------

// A position on the stack. On x86-64 it is the stack pointer of a generated
// function. On AArch64 it is a frame record, whose second word returns to one.
typedef const uintptr_t *position;

static bool on_own_stack(position at) {
  return at > (position)_pml_self->stack.low && at < (position)_pml_self->stack.high;
}

#if defined(__x86_64__)
#define INNERMOST() ((position)_pml_state.anchor)

// Describes the call at a position and moves on to its caller. The call that
// installed the handler is the last.
static bool step(position *at, const void *handler, call_site *site) {
  if (*at == NULL || !_pml_find_call_site((*at)[-1], site)) return false;
  *at = *at - 1 == handler ? NULL : *at + site->frame_words;
  return true;
}
#else
#define INNERMOST() ((position)__builtin_frame_address(0))

static bool step(position *at, const void *handler, call_site *site) {
  if (*at == NULL) return false;
  if (!_pml_find_call_site((*at)[1], site)) site->id = 0;
  // C code need not keep frame records, so on a domain's own stack a link must lead up
  // it. On a fibre all the code is generated.
  position outer = (position)(*at)[0];
  bool plausible = on_fibre(&_pml_state) || !on_own_stack(*at) || (outer > *at && on_own_stack(outer));
  *at = *at != handler && plausible ? outer : NULL;
  return true;
}
#endif

// Adds the places of the calls from a position up to a handler, as far as there is room.
void _pml_add_calls(vector *entries, size_t most, const void *from, const void *handler) {
  position at = from;
  bool in_try = false;
  for (call_site site; entries->count < most && step(&at, handler, &site);) {
    // A `try` is worth a line only if its body has ended in a tail call.
    size_t offset = in_try && (site.id & SITE_KIND) == SITE_TRY ? 0 : site.id >> SITE_PLACE_SHIFT;
    for (; offset != 0 && entries->count < most; offset = place_of(offset << ENTRY_SHIFT).inlined_at)
      vector_push(entries, offset << ENTRY_SHIFT);
    if (site.id != 0) in_try = site.id & SITE_IN_TRY; // on AArch64, _pml_try comes between
  }
}

static void record_raise(position at, const void *handler) {
  vector *entries = &_pml_self->backtrace;
  entries->count = 0;
  _pml_self->traced = NULL;
  // The library's frames have no places, and the user's may have ended in a tail
  // call of the library. The site knows its line all the same.
  const char *site = _pml_state.site;
  if (site != NULL) vector_push(entries, entry_for(site));
  _pml_add_calls(entries, MOST_ENTRIES, at, handler);
  uintptr_t *items = entries->items;
  if (site != NULL && entries->count > 1 && same_line(place_of(items[0]), place_of(items[1])))
    memmove(items, items + 1, --entries->count * sizeof *items);
  if (entries->count > 0) items[0] |= ENTRY_RAISE;
}

// Near the end of the stack a raise must still be a raise, so it goes unrecorded.
static bool has_room(void) {
  return (size_t)((char *)__builtin_frame_address(0) - _pml_self->stack.low) > PML_STACK_RESERVE;
}

// Notes which exception the backtrace is of, and tells whether it was so already.
// The constructor stands for the exception, which a root would keep alive.
static bool follow(_pml_val exception) {
  _pml_val id = fields_of(constructor_of(exception))[1], before = _pml_self->traced;
  _pml_self->traced = id;
  return before == NULL || before == id;
}

// Adds the calls up to the next handler. If `raised`, the first is a raise.
ALWAYS_INLINE void extend(vector *entries, bool raised) {
  size_t before = entries->count;
  _pml_add_calls(entries, MOST_ENTRIES, INNERMOST(), _pml_state.handler);
  if (entries->count > before && (raised || before == 0)) entries->items[before] |= ENTRY_RAISE;
}

void _pml_raise(_pml_val exception) {
  if (PML_UNLIKELY(_pml_backtraces) && has_room()) {
    record_raise(INNERMOST(), _pml_state.handler);
    follow(exception);
  }
  _pml_reraise(exception);
}

ALWAYS_INLINE __attribute__((noreturn)) void pass_on(_pml_val exception, bool explicitly) {
  if (PML_UNLIKELY(_pml_backtraces) && has_room()) {
    if (!follow(exception) || (explicitly && brief)) _pml_self->backtrace.count = 0;
    extend(&_pml_self->backtrace, explicitly);
  }
  _pml_reraise(exception);
}

void _pml_raise_again(_pml_val exception) { pass_on(exception, false); }
void _pml_raise_caught(_pml_val exception) { pass_on(exception, true); }

// Records a raise that the optimiser has turned into a jump. Never collects.
void _pml_backtrace_note(void) {
  if (has_room()) record_raise(NULL, NULL);
}

// An overflow strikes anywhere in a function, whose frame's size is then unknown.
// So this takes the first word that looks like a return address followed by another.
void _pml_record_overflow(const uintptr_t *stack_pointer, const uintptr_t *frame_pointer) {
  if (!_pml_backtraces) return;
  position at = frame_pointer;
#if defined(__x86_64__)
  position high = (position)_pml_self->stack.high;
  call_site site;
  for (at = stack_pointer + 1; at < high; at++)
    if (on_own_stack(at) && _pml_find_call_site(at[-1], &site) &&
        at + site.frame_words < high && _pml_find_call_site(at[site.frame_words - 1], &site))
      break;
  if (at >= high) at = NULL;
#else
  if (at < stack_pointer || !on_own_stack(at)) at = NULL;
#endif
  record_raise(at, _pml_state.handler);
}

// ---- Reporting -------------------------------------------------------------

// Writes a line for each entry, as Printexc.print_raw_backtrace does.
static void print_entries(const vector *entries) {
  for (size_t i = 0; i < entries->count; i++) {
    place p = place_of(entries->items[i]);
    const char *verb = !(entries->items[i] & ENTRY_RAISE) ? "Called from" : i == 0 ? "Raised at" : "Re-raised at";
    fprintf(stderr, "%s %s%sfile \"%.*s\"%s, line %zu\n", verb, p.function, p.function[0] ? " in " : "",
            (int)p.file_length, p.file, p.inlined_at != 0 ? " (inlined)" : "", p.line);
  }
}

// Says where an uncaught exception was raised, as far as that is known.
void _pml_print_backtrace(const char *site, const vector *entries) {
  if (_pml_backtraces && !brief && entries->count > 0) {
    print_entries(entries);
    return;
  }
  if (site != NULL) fprintf(stderr, "Raised at %s\n", site);
  if (!_pml_backtraces) return;
  for (size_t i = site != NULL; i < min_size(entries->count, BRIEF_ENTRIES); i++) {
    place p = place_of(entries->items[i]);
    const char *dot = strrchr(p.function, '.');
    bool named = dot != NULL && dot[1] != '(';
    fprintf(stderr, "Called from %.*s:%zu%s%s\n", (int)p.file_length, p.file, p.line, named ? ", in " : "",
            named ? dot + 1 : "");
  }
  if (entries->count > BRIEF_ENTRIES) fputs("Called from ...\n", stderr);
}

// ---- The primitives of Printexc --------------------------------------------

_pml_val _pml_backtrace_switch(_pml_val on) {
  if (_pml_backtraces != untag(on)) _pml_self->backtrace.count = 0;
  _pml_backtraces = untag(on);
  brief = false;
  return PML_UNIT;
}

_pml_val _pml_backtrace_status(_pml_val unit) { return (void)unit, tag_bool(_pml_backtraces); }

static _pml_val array_of(const vector *entries) {
  size_t count = entries->count;
  if (count == 0) return PML_STATIC(_pml_empty_array);
  _pml_val array = _pml_alloc(0, count);
  for (size_t i = 0; i < count; i++) fields_of(array)[i] = tag_int((int64_t)entries->items[i]);
  return array;
}

// Returns the entries of this domain's latest exception. Collects.
_pml_val _pml_backtrace_get(_pml_val unit) {
  (void)unit;
  return _pml_backtraces ? array_of(&_pml_self->backtrace) : PML_STATIC(_pml_empty_array);
}

_pml_val _pml_callstack_of(_pml_val fibre, _pml_val depth) {
  _pml_probe_stack();
  vector entries = {0};
  size_t most = untag(depth) > 0 ? (size_t)untag(depth) : 0;
  if (fibre != NULL)
    _pml_add_fibre_calls(&entries, most, fibre);
  else
    _pml_add_calls(&entries, most, INNERMOST(), NULL);
  _pml_val array = array_of(&entries);
  free(entries.items);
  return array;
}

// Returns the entries of at most `depth` of the calls under way. Collects.
_pml_val _pml_backtrace_callstack(_pml_val depth) {
  return _pml_callstack_of(on_fibre(&_pml_state) ? _pml_state.fibre : NULL, depth);
}

// Raises an exception as though its backtrace so far were the given one.
PML_NORETURN _pml_val _pml_backtrace_raise(_pml_val exception, _pml_val array) {
  if (_pml_backtraces && has_room()) {
    vector *entries = &_pml_self->backtrace;
    entries->count = 0;
    for (size_t i = 0; i < min_size(length_of(array), MOST_ENTRIES); i++)
      vector_push(entries, (uintptr_t)untag(fields_of(array)[i]));
    follow(exception);
    extend(entries, true);
  }
  _pml_reraise(exception);
}

// Returns an entry as a Printexc.backtrace_slot. Collects.
_pml_val _pml_backtrace_slot(_pml_val entry) {
  place p = place_of((uintptr_t)untag(entry));
  _pml_val file = _pml_copy_bytes(p.file, p.file_length), function = _pml_copy_string(p.function);
  _pml_val parts[] = {file, tag_int((int64_t)p.line), function, tag_bool(untag(entry) & ENTRY_RAISE),
                      tag_bool(p.inlined_at != 0)};
  _pml_val slot = _pml_alloc(0, sizeof parts / sizeof *parts);
  memcpy(slot, parts, sizeof parts);
  return slot;
}

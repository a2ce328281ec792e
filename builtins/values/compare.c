// Structural comparison, in OCaml's order: immediates before boxes, boxes by tag,
// then by length (strings aside), then field by field.
//
// One walk serves compare, = and <. It is compiled once for each, so that none
// tests a mode. It keeps its own stack, which only a box that has a structured
// field before its last one ever touches.
#include <stdlib.h>

#include "runtime.h"
#include "system/system.h"
#include "values/obj.h"

typedef enum {
  TOTAL,    // compare: NaN equals itself, and a box equals itself unseen
  PARTIAL,  // < and its kin: NaN is unordered
  EQUALITY, // like PARTIAL, but any difference may be reported as any other
} mode;

enum { LESS = -1, SAME = 0, GREATER = 1, UNORDERED = 2 };

// Longer strings are left to memcmp.
#define SHORT_STRING_BYTES 48

#define ORDER(a, b) (((a) > (b)) - ((a) < (b)))

// The zero padding lets strings be compared by whole words.
static inline int compare_strings(_pml_val a, _pml_val b) {
  size_t length_a = string_length(a), length_b = string_length(b);
  size_t common = min_size(length_a, length_b);
  if (PML_UNLIKELY(common > SHORT_STRING_BYTES)) {
    int order = memcmp(a, b, common);
    if (order != 0) return ORDER(order, 0);
  } else {
    for (size_t i = 0; i <= common / 8; i++) {
      uint64_t x = ((uint64_t *)a)[i], y = ((uint64_t *)b)[i];
      if (x != y) return __builtin_bswap64(x) < __builtin_bswap64(y) ? LESS : GREATER;
    }
  }
  return ORDER(length_a, length_b);
}

static inline bool equal_strings(_pml_val a, _pml_val b) {
  size_t length = string_length(a);
  if (length != string_length(b)) return false;
  if (PML_UNLIKELY(length > SHORT_STRING_BYTES)) return memcmp(a, b, length) == 0;
  for (size_t i = 0; i <= length / 8; i++)
    if (((uint64_t *)a)[i] != ((uint64_t *)b)[i]) return false;
  return true;
}

ALWAYS_INLINE int compare_floats(double x, double y, mode m) {
  if (x < y) return LESS;
  if (x > y) return GREATER;
  if (x == y) return SAME;
  return m == TOTAL ? (x == x) - (y == y) : UNORDERED;
}

ALWAYS_INLINE int compare_float_arrays(_pml_val a, _pml_val b, mode m) {
  int order = ORDER(length_of(a), length_of(b));
  for (size_t i = 0; order == SAME && i < length_of(a); i++)
    order = compare_floats(floats_of(a)[i], floats_of(b)[i], m);
  return order;
}

PML_PER_DOMAIN bool _pml_compare_unordered;

static NEVER_INLINE int compare_custom(_pml_val a, _pml_val b, mode m) {
  const _pml_custom_operations *operations = operations_of(a);
  if (operations->compare != operations_of(b)->compare)
    return strcmp(operations->identifier, operations_of(b)->identifier) < 0 ? LESS : GREATER;
  _pml_compare_unordered = false;
  int order = operations->compare(a, b);
  return _pml_compare_unordered && m != TOTAL ? UNORDERED : ORDER(order, 0);
}

// A type such as Z.t has both immediates and custom boxes, and orders them itself.
static inline int compare_with_immediate(_pml_val box, _pml_val immediate) {
  if (PML_LIKELY(tag_of(box) != PML_TAG_CUSTOM) || operations_of(box)->compare_ext == NULL) return GREATER;
  int order = operations_of(box)->compare_ext(box, immediate);
  return ORDER(order, 0);
}

// Boxed integers come last but for custom boxes, among which OCaml has them.
static inline unsigned ordered_tag(_pml_val box) {
  unsigned tag = tag_of(box);
  return tag == PML_TAG_INT32 || tag == PML_TAG_INT64 ? 256 + tag : tag == PML_TAG_CUSTOM ? 512 : tag;
}

static const char *why_incomparable(_pml_val box) {
  if (is_continuation(box)) return "compare: continuation value";
  return tag_of(box) < PML_TAG_FIRST_RAW ? "compare: functional value" : "compare: abstract value";
}

// A lazy value that has been forced compares as its content, which is all that Marshal keeps of it.
static inline bool look_through_lazy(_pml_val *a, _pml_val *b) {
  if (is_forced_lazy(*a)) return *a = fields_of(*a)[1], true;
  if (is_forced_lazy(*b)) return *b = fields_of(*b)[1], true;
  return false;
}

// The fields of two boxes that are still to be compared.
typedef struct {
  const _pml_val *a, *b, *a_end;
} rest;

#define LOCAL_DEPTH 32

// Without a cycle, each level of the stack is a different box of two fields or
// more, in the heap or among the program's constants.
static size_t greatest_depth(void) {
  const size_t most_constants = 1 << 20, least_box_bytes = 24;
  size_t blocks = __atomic_load_n(&_pml_heap.frontier, __ATOMIC_RELAXED);
  return most_constants + blocks * (BLOCK_BYTES / least_box_bytes);
}

// Returns a stack of twice the depth, from malloc. Raises Out_of_memory, which
// for cyclic values comes before they have taken the machine's memory.
static NEVER_INLINE rest *deepen(rest *stack, size_t depth) {
  _pml_probe_stack();
  rest *old = depth > LOCAL_DEPTH ? stack : NULL;
  rest *deeper = depth < greatest_depth() ? realloc(old, 2 * depth * sizeof(rest)) : NULL;
  if (deeper == NULL) {
    free(old);
    _pml_raise_out_of_memory();
  }
  if (old == NULL) memcpy(deeper, stack, depth * sizeof(rest));
  return deeper;
}

_pml_val (*_pml_take_break)(void);

#define BOXES_PER_BREAK_CHECK (1 << 16)

// A cycle through last fields never ends, so the REPL's Ctrl-C must reach it.
static NEVER_INLINE void break_if_asked(rest *allocated) {
  _pml_val exception = _pml_take_break != NULL ? _pml_take_break() : NULL;
  if (exception == NULL) return;
  free(allocated);
  _pml_raise(exception);
}

ALWAYS_INLINE int compare_values(_pml_val a, _pml_val b, mode m) {
  rest local[LOCAL_DEPTH], *stack = local;
  size_t depth = 0, capacity = LOCAL_DEPTH, boxes = 0;
  rest next = {NULL, NULL, NULL};
  const char *problem = NULL;
  int order = SAME;

  for (;;) {
    if (a == b && (m == TOTAL || !is_box(a))) {
      // Nothing to look at.
    } else if (!is_box(a) || !is_box(b)) {
      if (look_through_lazy(&a, &b)) continue;
      order = is_box(a) ? compare_with_immediate(a, b)
              : is_box(b) ? -compare_with_immediate(b, a)
                          : ORDER((intptr_t)a, (intptr_t)b);
      if (order != SAME) break;
    } else if (tag_of(a) != tag_of(b)) {
      if (look_through_lazy(&a, &b)) continue;
      order = ordered_tag(a) < ordered_tag(b) ? LESS : GREATER;
      break;
    } else if (PML_LIKELY(tag_of(a) <= PML_TAG_LAST_CONSTRUCTOR)) {
      size_t length = length_of(a);
      if (length != length_of(b)) {
        order = length < length_of(b) ? LESS : GREATER;
        break;
      }
      if (WITH_DOMAINS && ++boxes % BOXES_PER_BREAK_CHECK == 0) break_if_asked(stack != local ? stack : NULL);
      if (next.a != next.a_end) {
        if (PML_UNLIKELY(depth == capacity)) {
          stack = deepen(stack, depth);
          capacity *= 2;
        }
        stack[depth++] = next;
      }
      next = (rest){fields_of(a), fields_of(b), fields_of(a) + length};
    } else {
      unsigned tag = tag_of(a);
      if (tag == PML_TAG_STRING) {
        order = m == EQUALITY ? !equal_strings(a, b) : compare_strings(a, b);
      } else if (tag == PML_TAG_FLOAT) {
        order = compare_floats(float_of(a), float_of(b), m);
      } else if (tag == PML_TAG_FLOAT_ARRAY) {
        order = compare_float_arrays(a, b, m);
      } else if (tag == PML_TAG_INT32 || tag == PML_TAG_INT64) {
        order = length_of(a) == length_of(b) ? ORDER(int64_of(a), int64_of(b)) : ORDER(length_of(a), length_of(b));
      } else if (tag == PML_TAG_CUSTOM && operations_of(a)->compare != NULL) {
        order = compare_custom(a, b, m);
      } else if (tag == PML_TAG_EXCEPTION) {
        order = ORDER(untag(fields_of(a)[1]), untag(fields_of(b)[1]));
      } else if (look_through_lazy(&a, &b)) {
        continue;
      } else {
        problem = why_incomparable(a);
        break;
      }
      if (order != SAME) break;
    }

    if (next.a == next.a_end) {
      if (depth == 0) break;
      next = stack[--depth];
    }
    a = *next.a++;
    b = *next.b++;
  }

  if (PML_UNLIKELY(stack != local)) free(stack);
  if (PML_UNLIKELY(problem != NULL)) _pml_raise_invalid_argument(problem);
  return order;
}

static NEVER_INLINE _pml_val total_order(_pml_val a, _pml_val b) {
  return tag_int(compare_values(a, b, TOTAL));
}

static NEVER_INLINE int partial_order(_pml_val a, _pml_val b) {
  return compare_values(a, b, PARTIAL);
}

static NEVER_INLINE _pml_val equality(_pml_val a, _pml_val b) {
  return tag_bool(compare_values(a, b, EQUALITY) == SAME);
}

static inline bool both_immediate(_pml_val a, _pml_val b) { return (uintptr_t)a & (uintptr_t)b & 1; }

static inline int order_of(_pml_val a, _pml_val b) {
  return both_immediate(a, b) ? ORDER((intptr_t)a, (intptr_t)b) : partial_order(a, b);
}

_pml_val _pml_compare(_pml_val a, _pml_val b) {
  return both_immediate(a, b) ? tag_int(ORDER((intptr_t)a, (intptr_t)b)) : total_order(a, b);
}

_pml_val _pml_equal(_pml_val a, _pml_val b) {
  if (is_box(a) && is_box(b)) return equality(a, b);
  return PML_UNLIKELY(is_forced_lazy(a) || is_forced_lazy(b)) ? equality(a, b) : tag_bool(a == b);
}

_pml_val _pml_not_equal(_pml_val a, _pml_val b) { return tag_bool(_pml_equal(a, b) == PML_FALSE); }
_pml_val _pml_less(_pml_val a, _pml_val b) { return tag_bool(order_of(a, b) == LESS); }
_pml_val _pml_less_equal(_pml_val a, _pml_val b) { return tag_bool(order_of(a, b) <= SAME); }
_pml_val _pml_greater(_pml_val a, _pml_val b) { return tag_bool(order_of(a, b) == GREATER); }

_pml_val _pml_greater_equal(_pml_val a, _pml_val b) {
  int order = order_of(a, b);
  return tag_bool(order == SAME || order == GREATER);
}

_pml_val _pml_string_compare(_pml_val a, _pml_val b) { return tag_int(compare_strings(a, b)); }
_pml_val _pml_string_equal(_pml_val a, _pml_val b) { return tag_bool(equal_strings(a, b)); }

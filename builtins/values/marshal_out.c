// Writing a value in the format of marshal.h, and measuring one for Obj.reachable_words.
//
// Nothing is allocated in the heap during the walk, so no box moves, and a table
// of addresses can tell which boxes have been seen.
#include <stdlib.h>

#include "runtime.h"
#include "values/marshal.h"

// Marshal.extern_flags, as bits.
enum { NO_SHARING = 1, CLOSURES = 2, COMPAT_32 = 4 };

typedef struct {
  _pml_val box;
  size_t number;
} sighting;

// The fields of a box that are still to be visited.
typedef struct {
  const _pml_val *next, *end;
} remainder_of_box;

typedef struct {
  unsigned flags;
  uint8_t *bytes;
  size_t length, capacity;
  sighting *seen; // open addressing, at most half full
  size_t boxes, seen_capacity;
  remainder_of_box *stack;
  size_t depth, stack_capacity;
  uint64_t words_32, words_64;
} writer;

// It is not on the stack, so that custom boxes can reach it, and so that the next
// walk can free what an exception has left.
static PML_PER_DOMAIN writer w;

static void release(void) {
  free(w.bytes), free(w.seen), free(w.stack);
  w = (writer){0};
}

static PML_NORETURN void give_up(void (*raise)(const char *), const char *message) {
  release();
  raise(message);
  __builtin_unreachable();
}

static void *checked(void *memory) {
  if (memory != NULL) return memory;
  release();
  _pml_raise_out_of_memory();
}

// ---- Walking ---------------------------------------------------------------

static inline sighting *slot_for(sighting *table, size_t capacity, _pml_val box) {
  // Neighbours in the heap get neighbouring slots, which spares the cache.
  uintptr_t word = (uintptr_t)box >> 3;
  size_t i = (size_t)((word >> 4) * 0x9E3779B97F4A7C15u >> 24) + (word >> 1 & 7);
  while (table[i &= capacity - 1].box != NULL && table[i].box != box) i++;
  return &table[i];
}

static __attribute__((noinline)) void grow_seen(void) {
  size_t capacity = w.seen_capacity == 0 ? 64 : w.seen_capacity * 4;
  sighting *table = checked(calloc(capacity, sizeof *table));
  for (size_t i = 0; i < w.seen_capacity; i++)
    if (w.seen[i].box != NULL) *slot_for(table, capacity, w.seen[i].box) = w.seen[i];
  free(w.seen);
  w.seen = table, w.seen_capacity = capacity;
}

// Returns how many boxes ago this one was first seen, or notes it and returns 0.
static inline size_t seen_before(_pml_val box) {
  if (w.boxes * 2 >= w.seen_capacity) grow_seen();
  sighting *slot = slot_for(w.seen, w.seen_capacity, box);
  if (slot->box != NULL) return w.boxes - slot->number;
  *slot = (sighting){box, w.boxes++};
  return 0;
}

// OCaml drops the box around a lazy value that has been forced, unless what is inside
// could be taken for a lazy value itself, or for an item of a flat array.
static inline _pml_val as_ocaml_has_it(_pml_val v) {
  if (PML_LIKELY(!is_forced_lazy(v))) return v;
  _pml_val inside = fields_of(v)[1];
  return is_box(inside) && (tag_of(inside) == PML_TAG_LAZY || tag_of(inside) == PML_TAG_FLOAT) ? v : inside;
}

// Visits a value and, whenever `visit` says so, the parts of a box in their order.
static inline __attribute__((always_inline)) void walk(_pml_val v, bool (*visit)(_pml_val)) {
  enum { MOST_DEPTH = 100 << 20 }; // only a cycle written without sharing gets here
  remainder_of_box rest = {NULL, NULL};
  for (;; v = *rest.next++) {
    v = as_ocaml_has_it(v);
    if (visit(v) && first_part(v) < length_of(v)) {
      if (rest.next != rest.end) {
        if (w.depth == w.stack_capacity) {
          w.stack_capacity = w.stack_capacity * 2 + 64;
          w.stack = checked(w.depth > MOST_DEPTH ? NULL : realloc(w.stack, w.stack_capacity * sizeof rest));
        }
        w.stack[w.depth++] = rest;
      }
      rest = (remainder_of_box){fields_of(v) + first_part(v), fields_of(v) + length_of(v)};
    } else if (rest.next == rest.end) {
      if (w.depth == 0) return;
      rest = w.stack[--w.depth];
    }
  }
}

static bool measure(_pml_val v) {
  if (!is_box(v) || seen_before(v) != 0) return false;
  w.words_64 += 1 + ocaml_size(v);
  return tag_of(v) < PML_TAG_FIRST_RAW;
}

// May raise Out_of_memory.
_pml_val _pml_obj_reachable_words(_pml_val v) {
  _pml_probe_stack();
  release();
  walk(v, measure);
  _pml_val words = tag_int((int64_t)w.words_64);
  release();
  return words;
}

// ---- Bytes -----------------------------------------------------------------

static __attribute__((noinline)) void grow_bytes(size_t count) {
  w.capacity = (w.length + count) * 2 + 256;
  w.bytes = checked(realloc(w.bytes, w.capacity));
}

// Returns the place for the next bytes. It leaves a word to spare, for put_int.
static inline uint8_t *advance(size_t count) {
  if (w.capacity - w.length < count + 8) grow_bytes(count);
  w.length += count;
  return w.bytes + w.length - count;
}

static inline void put_int(uint64_t n, size_t width) {
  uint64_t word = __builtin_bswap64(n << (64 - 8 * width));
  memcpy(advance(width), &word, 8);
}

static inline void put_bytes(const void *bytes, size_t count) { memcpy(advance(count), bytes, count); }

static inline void put_coded(int code, uint64_t n, size_t width) {
  put_int((uint64_t)code, 1);
  put_int(n, width);
}

void _pml_serialize_int(uint64_t n, size_t width) { put_int(n, width); }

void _pml_serialize_items(const void *items, size_t count, size_t width) {
  copy_swapped(advance(count * width), items, count, width);
}

// ---- Values ----------------------------------------------------------------

static void needs_64_bits(const char *message) {
  if (w.flags & COMPAT_32) give_up(_pml_raise_failure, message);
}

#define UNREADABLE(what) "output_value: " what " cannot be read back on 32-bit platform"

// The limit of a box's length in words on such a platform.
#define MOST_WORDS_32 ((1 << 22) - 1)

// Adds a box of so many bytes to the two totals.
static inline void count_box(uint64_t bytes_32, uint64_t bytes_64) {
  w.words_32 += 1 + (bytes_32 + 3) / 4;
  w.words_64 += 1 + (bytes_64 + 7) / 8;
}

static inline void write_int(int64_t n) {
  if (n >= 0 && n < 64) {
    put_int(CODE_SMALL_INT + (uint64_t)n, 1);
  } else if (n == (int8_t)n) {
    put_coded(CODE_INT8, (uint64_t)n, 1);
  } else if (n == (int16_t)n) {
    put_coded(CODE_INT16, (uint64_t)n, 2);
  } else if (n >= -(1 << 30) && n < 1 << 30) {
    put_coded(CODE_INT32, (uint64_t)n, 4);
  } else {
    needs_64_bits(UNREADABLE("integer"));
    put_coded(CODE_INT64, (uint64_t)n, 8);
  }
}

static void write_sized(size_t n, int code_8, int code_32, int code_64) {
  if (n <= UINT8_MAX) put_coded(code_8, n, 1);
  else if (n <= UINT32_MAX) put_coded(code_32, n, 4);
  else put_coded(code_64, n, 8);
}

static inline void write_box_header(unsigned tag, size_t length) {
  enum { COLOUR = 3 << 8 }; // OCaml's collector has two bits here, and writes them set
  if (tag < 16 && length < 8) {
    put_int(CODE_SMALL_BOX + (length << 4) + tag, 1);
  } else if (length <= MOST_WORDS_32) {
    put_coded(CODE_BOX32, length << 10 | COLOUR | tag, 4);
  } else {
    needs_64_bits(UNREADABLE("array"));
    put_coded(CODE_BOX64, length << 10 | COLOUR | tag, 8);
  }
}

static void write_string(_pml_val s) {
  size_t length = string_length(s);
  if (length >= MOST_WORDS_32 * 4) needs_64_bits(UNREADABLE("string"));
  if (length < 32) put_int(CODE_SHORT_STRING + length, 1);
  else write_sized(length, CODE_STRING8, CODE_STRING32, CODE_STRING64);
  put_bytes(s, length);
  count_box(length + 1, length + 1);
}

static void write_floats(_pml_val box) {
  size_t count = length_of(box);
  if (count > MOST_WORDS_32 / 2) needs_64_bits(UNREADABLE("float array"));
  if (tag_of(box) == PML_TAG_FLOAT) put_int(CODE_FLOAT, 1);
  else write_sized(count, CODE_FLOATS8, CODE_FLOATS32, CODE_FLOATS64);
  put_bytes(box, count * 8);
  count_box(count * 8, count * 8);
}

static void write_identifier(int code, const char *identifier) {
  put_int((uint64_t)code, 1);
  put_bytes(identifier, strlen(identifier) + 1);
}

// OCaml keeps these in custom boxes. A nativeint says which of two widths it needs.
static void write_boxed_integer(_pml_val box) {
  int64_t n = int64_of(box);
  bool native = is_nativeint(box), narrow = tag_of(box) == PML_TAG_INT32;
  write_identifier(CODE_CUSTOM_FIXED, native ? "_n" : narrow ? "_i" : "_j");
  if (native) put_coded(n == (int32_t)n ? 1 : 2, (uint64_t)n, n == (int32_t)n ? 4 : 8);
  else put_int((uint64_t)n, narrow ? 4 : 8);
  count_box(native || narrow ? 8 : 12, 16);
}

static void write_custom(_pml_val box) {
  const _pml_custom_operations *operations = operations_of(box);
  if (operations == &_pml_ephemeron_operations)
    give_up(_pml_raise_invalid_argument, "output_value: abstract value (Abstract)");
  if (operations->serialize == NULL) give_up(_pml_raise_invalid_argument, "output_value: abstract value (Custom)");
  bool fixed = operations->fixed_length != NULL;
  write_identifier(fixed ? CODE_CUSTOM_FIXED : CODE_CUSTOM_SIZED, operations->identifier);
  size_t sizes_at = w.length;
  if (!fixed) advance(12);
  uintptr_t bytes_32 = 0, bytes_64 = 0;
  operations->serialize(box, &bytes_32, &bytes_64);
  if (!fixed) {
    copy_swapped(w.bytes + sizes_at, (uint8_t *)&bytes_32, 1, 4);
    copy_swapped(w.bytes + sizes_at + 4, (uint8_t *)&bytes_64, 1, 8);
  }
  count_box(4 + bytes_32, 8 + bytes_64);
}

static void write_code(uintptr_t address) {
  if (!(w.flags & CLOSURES)) give_up(_pml_raise_invalid_argument, "output_value: functional value");
  const program_code *code = _pml_program_code();
  if (address < code->start || address >= code->end)
    give_up(_pml_raise_invalid_argument, "output_value: abstract value (outside heap)");
  put_coded(CODE_FUNCTION, address - code->start, 4);
  put_bytes(code->fingerprint, sizeof code->fingerprint);
}

static inline bool write_value(_pml_val v) {
  if (!is_box(v)) return write_int(untag(v)), false;
  unsigned tag = tag_of(v);
  if (length_of(v) == 0 && tag != PML_TAG_STRING)
    return write_box_header(tag == PML_TAG_FLOAT_ARRAY ? 0 : tag, 0), false;
  size_t distance = w.flags & NO_SHARING ? 0 : seen_before(v);
  if (distance > UINT8_MAX && distance <= UINT16_MAX) return put_coded(CODE_SHARED16, distance, 2), false;
  if (distance != 0) return write_sized(distance, CODE_SHARED8, CODE_SHARED32, CODE_SHARED64), false;
  switch (tag) {
  case PML_TAG_STRING:
    return write_string(v), false;
  case PML_TAG_FLOAT:
  case PML_TAG_FLOAT_ARRAY:
    return write_floats(v), false;
  case PML_TAG_INT32:
  case PML_TAG_INT64:
    return write_boxed_integer(v), false;
  case PML_TAG_CUSTOM:
    return write_custom(v), false;
  case PML_TAG_ABSTRACT:
    give_up(_pml_raise_invalid_argument, "output_value: abstract value (Abstract)");
  default:
    if (is_continuation(v)) give_up(_pml_raise_invalid_argument, "output_value: continuation value");
    write_box_header(_pml_ocaml_tag(v), ocaml_size(v));
    count_box(ocaml_size(v) * 4, ocaml_size(v) * 8);
    if (tag == PML_TAG_CLOSURE) write_code((uintptr_t)fields_of(v)[0]);
    return true;
  }
}

// Writes the header after the data, where there is room, and returns its length.
static size_t append_header(void) {
  size_t length = w.length;
  if (length <= UINT32_MAX && w.words_32 <= UINT32_MAX) {
    put_int(SMALL_MAGIC, 4), put_int(length, 4), put_int(w.boxes, 4), put_int(w.words_32, 4), put_int(w.words_64, 4);
  } else {
    needs_64_bits("output_value: object too big to be read back on 32-bit platform");
    put_int(BIG_MAGIC, 4), put_int(0, 4), put_int(length, 8), put_int(w.boxes, 8), put_int(w.words_64, 8);
  }
  return w.length - length;
}

// Marshal.to_string. Collects. Raises Invalid_argument or Failure for what cannot be written.
_pml_val _pml_marshal(_pml_val v, _pml_val flags) {
  _pml_probe_stack();
  release();
  for (; is_box(flags); flags = fields_of(flags)[1]) w.flags |= 1u << untag(fields_of(flags)[0]);
  walk(v, write_value);
  size_t length = w.length, header_length = append_header();
  // The allocation may run a finaliser or a signal handler, which may marshal too.
  uint8_t *bytes = w.bytes;
  w.bytes = NULL;
  release();
  _pml_val s = _pml_alloc_string(header_length + length);
  memcpy(bytes_of(s), bytes + length, header_length);
  memcpy(bytes_of(s) + header_length, bytes, length);
  free(bytes);
  return s;
}

// Reading a value in the format of marshal.h.
//
// The input is not trusted. Every count is checked against the bytes that remain
// before memory is taken for it, and every box is whole before the next allocation,
// so bad input ends in Failure and leaves only garbage behind. Boxes move as others
// are allocated, so the tables that refer to them are in the heap too.
#include <stdlib.h>

#include "values/bigarray.h"
#include "values/marshal.h"

typedef struct {
  _pml_val source; // being on the stack, it stays where it is
  const uint8_t *next, *end;
  size_t owed;    // fields of unfinished boxes, each of which needs a byte at least
  _pml_val boxes; // those read so far, or an empty array if the writer ignored sharing
  size_t box_count;
  size_t room, outside; // for the custom box that is being read
} reader;

static PML_PER_DOMAIN reader *reading_custom;

static PML_NORETURN void malformed(void) { _pml_raise_failure("input_value: ill-formed message"); }

// ---- Bytes -----------------------------------------------------------------

static inline size_t left(const reader *r) { return (size_t)(r->end - r->next); }

static inline const uint8_t *take(reader *r, uint64_t count, size_t width) {
  if (count > left(r) / width) malformed();
  r->next += count * width;
  return r->next - count * width;
}

static inline uint64_t take_int(reader *r, size_t width) {
  const uint8_t *bytes = take(r, width, 1);
  uint64_t n = 0;
  for (size_t i = 0; i < width; i++) n = n << 8 | bytes[i];
  return n;
}

uint64_t _pml_deserialize_int(size_t width) { return take_int(reading_custom, width); }
size_t _pml_deserialize_left(void) { return left(reading_custom); }
size_t _pml_deserialize_room(void) { return reading_custom->room; }
void _pml_deserialize_holds(size_t bytes) { reading_custom->outside = bytes; }

void _pml_deserialize_items(void *items, size_t count, size_t width) {
  copy_swapped(items, take(reading_custom, count, width), count, width);
}

// ---- Custom boxes ----------------------------------------------------------

typedef struct registration {
  const _pml_custom_operations *operations;
  struct registration *next;
} registration;

static registration *registered;

void _pml_register_custom(const _pml_custom_operations *operations) {
  registration *r = malloc(sizeof *r);
  if (r == NULL) _pml_raise_out_of_memory();
  *r = (registration){operations, __atomic_load_n(&registered, __ATOMIC_RELAXED)};
  while (!__atomic_compare_exchange_n(&registered, &r->next, r, true, __ATOMIC_RELEASE, __ATOMIC_RELAXED)) continue;
}

static const _pml_custom_operations *operations_named(const char *identifier) {
  if (strcmp(identifier, _pml_bigarray_operations.identifier) == 0) return &_pml_bigarray_operations;
  for (registration *r = __atomic_load_n(&registered, __ATOMIC_ACQUIRE); r != NULL; r = r->next)
    if (strcmp(r->operations->identifier, identifier) == 0 && r->operations->deserialize != NULL) return r->operations;
  _pml_raise_failure("input_value: unknown custom block identifier");
}

static _pml_val read_boxed_integer(reader *r, char letter) {
  bool native = letter == 'n';
  uint64_t width = native ? 4 * take_int(r, 1) : letter == 'i' ? 4 : 8;
  if (width != 4 && width != 8) _pml_raise_failure("input_value: ill-formed native integer");
  int64_t n = width == 4 ? (int32_t)take_int(r, 4) : (int64_t)take_int(r, 8);
  _pml_val box = _pml_alloc(letter == 'i' ? PML_TAG_INT32 : PML_TAG_INT64, 1 + native);
  if (native) fields_of(box)[1] = NULL;
  *(int64_t *)box = n;
  return box;
}

static _pml_val read_custom(reader *r, bool sized) {
  enum { MOST_EXPANSION = 64, SPARE_BYTES = 256 }; // of data in memory over its written form
  const uint8_t *end = memchr(r->next, 0, left(r));
  if (end == NULL) malformed();
  const char *identifier = (const char *)take(r, (size_t)(end + 1 - r->next), 1);
  if (sized) take(r, 4, 1), r->room = take_int(r, 8);
  if (strcmp(identifier, "_i") == 0 || strcmp(identifier, "_j") == 0 || strcmp(identifier, "_n") == 0)
    return read_boxed_integer(r, identifier[1]);
  const _pml_custom_operations *operations = operations_named(identifier);
  if (!sized && operations->fixed_length == NULL) _pml_raise_failure("input_value: expected a fixed-size custom block");
  if (!sized) r->room = (size_t)operations->fixed_length->bytes_64;
  if (sized && r->room > left(r) * MOST_EXPANSION + SPARE_BYTES) malformed();

  // The data is read aside, so that no finaliser sees a box that was left half read.
  _pml_val data = _pml_alloc_string(r->room + SPARE_BYTES);
  r->outside = 0;
  _pml_probe_stack();
  reading_custom = r;
  if (operations->deserialize(data) != r->room)
    _pml_raise_failure("input_value: incorrect length of serialized custom block");
  _pml_val box = _pml_alloc_custom(operations, r->room, r->outside);
  memcpy(custom_data(box), data, r->room);
  return box;
}

// ---- Other values ----------------------------------------------------------

static inline _pml_val numbered(reader *r, _pml_val box) {
  if (length_of(r->boxes) == 0) return box;
  if (r->box_count == length_of(r->boxes)) malformed();
  _pml_store(r->boxes, r->box_count++, box);
  return box;
}

static _pml_val read_shared(reader *r, size_t width) {
  uint64_t distance = take_int(r, width);
  if (distance == 0 || distance > r->box_count) malformed();
  return fields_of(r->boxes)[r->box_count - distance];
}

static _pml_val read_string(reader *r, uint64_t length) {
  return numbered(r, _pml_copy_bytes(take(r, length, 1), length));
}

static _pml_val read_floats(reader *r, unsigned tag, uint64_t count, bool swapped) {
  const uint8_t *bytes = take(r, count, 8);
  if (count == 0) return numbered(r, _pml_atom(0));
  _pml_val box = _pml_alloc(tag, count);
  copy_swapped(bytes_of(box), bytes, swapped ? count : count * 8, swapped ? 8 : 1);
  return numbered(r, box);
}

static _pml_val read_code(reader *r) {
  const program_code *code = _pml_program_code();
  if (take_int(r, 1) != CODE_FUNCTION) malformed();
  uint64_t offset = take_int(r, 4);
  if (memcmp(take(r, sizeof code->fingerprint, 1), code->fingerprint, sizeof code->fingerprint) != 0)
    _pml_raise_failure("input_value: unknown code module");
  if (offset >= code->end - code->start) malformed();
  return (_pml_val)(code->start + offset);
}

// Returns a box whose parts are yet to be read, and says so in *unfinished.
static inline _pml_val begin_box(reader *r, unsigned tag, uint64_t length, bool *unfinished) {
  bool lazy = tag == PML_TAG_LAZY || tag == OCAML_TAG_FORWARD;
  uint64_t least = tag == PML_TAG_CLOSURE || tag == PML_TAG_OBJECT ? 2 : 0;
  if (lazy ? length != 1 : tag >= PML_TAG_FIRST_RAW || length < least) malformed();
  if (length == 0) return _pml_atom(tag);
  if (r->owed + length > left(r)) malformed();
  _pml_val box = lazy ? _pml_new_lazy(tag == OCAML_TAG_FORWARD, PML_UNIT) : _pml_alloc(tag, length);
  for (size_t i = lazy; i < length_of(box); i++) fields_of(box)[i] = PML_UNIT;
  if (tag == PML_TAG_CLOSURE) fields_of(box)[0] = read_code(r);
  r->owed += length_of(box) - first_part(box);
  *unfinished = true;
  return numbered(r, box);
}

static inline _pml_val read_item(reader *r, bool *unfinished) {
  unsigned code = (unsigned)take_int(r, 1);
  if (code >= CODE_SMALL_BOX) return begin_box(r, code & 15, code >> 4 & 7, unfinished);
  if (code >= CODE_SMALL_INT) return tag_int(code - CODE_SMALL_INT);
  if (code >= CODE_SHORT_STRING) return read_string(r, code - CODE_SHORT_STRING);
  switch (code) {
  case CODE_INT8: return tag_int((int8_t)take_int(r, 1));
  case CODE_INT16: return tag_int((int16_t)take_int(r, 2));
  case CODE_INT32: return tag_int((int32_t)take_int(r, 4));
  case CODE_INT64: return tag_int((int64_t)take_int(r, 8));
  case CODE_SHARED8: return read_shared(r, 1);
  case CODE_SHARED16: return read_shared(r, 2);
  case CODE_SHARED32: return read_shared(r, 4);
  case CODE_SHARED64: return read_shared(r, 8);
  case CODE_STRING8: return read_string(r, take_int(r, 1));
  case CODE_STRING32: return read_string(r, take_int(r, 4));
  case CODE_STRING64: return read_string(r, take_int(r, 8));
  case CODE_FLOAT:
  case CODE_FLOAT_SWAPPED: return read_floats(r, PML_TAG_FLOAT, 1, code != CODE_FLOAT);
  case CODE_FLOATS8:
  case CODE_FLOATS8_SWAPPED: return read_floats(r, PML_TAG_FLOAT_ARRAY, take_int(r, 1), code != CODE_FLOATS8);
  case CODE_FLOATS32:
  case CODE_FLOATS32_SWAPPED: return read_floats(r, PML_TAG_FLOAT_ARRAY, take_int(r, 4), code != CODE_FLOATS32);
  case CODE_FLOATS64:
  case CODE_FLOATS64_SWAPPED: return read_floats(r, PML_TAG_FLOAT_ARRAY, take_int(r, 8), code != CODE_FLOATS64);
  case CODE_CUSTOM_SIZED:
  case CODE_CUSTOM_FIXED: return numbered(r, read_custom(r, code == CODE_CUSTOM_SIZED));
  case CODE_BOX32:
  case CODE_BOX64: {
    uint64_t header = take_int(r, code == CODE_BOX32 ? 4 : 8);
    return begin_box(r, header & 255, header >> 10, unfinished);
  }
  default: malformed();
  }
}

static _pml_val read_value(reader *r) {
  _pml_val root = _pml_alloc_box(0, 1), box = root;
  _pml_val waiting = PML_UNIT; // boxes with fields still to read: (box, next field, the others)
  size_t field = 0;
  for (r->owed = 1; r->owed > 0;) {
    if (field == length_of(box)) {
      box = fields_of(waiting)[0], field = (size_t)untag(fields_of(waiting)[1]), waiting = fields_of(waiting)[2];
    }
    r->owed--;
    bool unfinished = false;
    _pml_val v = read_item(r, &unfinished);
    // A copy of an object or a constructor is a new one, unless it is predefined.
    if (tag_of(box) == PML_TAG_OBJECT && field == 1) {
      if (is_box(v)) malformed();
      if (untag(v) >= 0) v = _pml_fresh_id(PML_UNIT);
    }
    _pml_store(box, field++, v);
    if (!unfinished) continue;
    if (field < length_of(box)) {
      _pml_val entry = _pml_alloc(0, 3);
      fields_of(entry)[0] = box, fields_of(entry)[1] = tag_int((int64_t)field), fields_of(entry)[2] = waiting;
      waiting = entry;
    }
    box = v, field = first_part(v);
  }
  return fields_of(root)[0];
}

// ---- Entry points ----------------------------------------------------------

// The size of a whole message by its first 16 bytes, which the library has checked
// are there, or -1 if they are not a header. Never collects or raises.
_pml_val _pml_marshal_size(_pml_val source, _pml_val start) {
  reader r = {.next = bytes_of(source) + untag(start), .end = bytes_of(source) + string_length(source)};
  uint64_t magic = take_int(&r, 4), short_length = take_int(&r, 4), long_length = take_int(&r, 8);
  if (magic == SMALL_MAGIC) return tag_int(SMALL_HEADER_BYTES + (int64_t)short_length);
  bool big = magic == BIG_MAGIC && long_length <= PML_MAX_LENGTH - BIG_HEADER_BYTES;
  return tag_int(big ? BIG_HEADER_BYTES + (int64_t)long_length : -1);
}

// Reads a message of `size` bytes, as _pml_marshal_size gave it. Collects, and raises Failure.
_pml_val _pml_unmarshal(_pml_val source, _pml_val start, _pml_val size) {
  reader r = {.source = source, .next = bytes_of(source) + untag(start)};
  r.end = r.next + untag(size);
  size_t width = take_int(&r, 4) == SMALL_MAGIC ? 4 : 8;
  take(&r, width == 4 ? 4 : 12, 1);
  uint64_t boxes = take_int(&r, width);
  take(&r, 8, 1);
  if (boxes > left(&r)) malformed();
  r.boxes = _pml_array_make(tag_int((int64_t)boxes), PML_UNIT);
  return read_value(&r);
}

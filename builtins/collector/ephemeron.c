// Ephemerons, of which a weak array is one with no data (Hayes, "Ephemerons: a new
// finalization mechanism", 1997). The keys keep nothing alive, and the data lives
// only while the ephemeron and all its keys do.
//
// The box is a custom one, so that tracing passes over it: its operations, the
// data and then the keys, each NULL if it is empty. The collector finds ephemerons
// in the lists below once it has traced all else.
#include "runtime.h"

enum { DATA = 1, FIRST_KEY };

static vector young;   // those made since the last collection
static vector touched; // old ones that have been written since then
static vector old;

// ---- The collector's side --------------------------------------------------

static bool keys_live(_pml_val e, bool major) {
  for (size_t i = FIRST_KEY; i < length_of(e); i++)
    if (fields_of(e)[i] != NULL && _pml_survivor(fields_of(e)[i], major) == NULL) return false;
  return true;
}

// Tells whether an ephemeron, live or not, has data that is not known to be live.
static bool is_undecided(_pml_val e, bool major) {
  _pml_val moved = _pml_survivor(e, major), data = fields_of(moved != NULL ? moved : e)[DATA];
  return data != NULL && _pml_survivor(data, major) == NULL;
}

static void add_undecided(vector *to, const vector *from, bool major) {
  for (size_t i = 0; i < from->count; i++)
    if (is_undecided((_pml_val)from->items[i], major)) vector_push(to, from->items[i]);
}

// Traces the data of the ephemerons whose keys are live, which may bring more keys to life.
void _pml_trace_ephemerons(bool major) {
  static vector undecided, next;
  add_undecided(&undecided, major ? &old : &young, major);
  add_undecided(&undecided, &touched, major);
  for (bool traced = true; traced;) {
    traced = false;
    // Each round reverses the list, so a chain in either order takes few.
    while (undecided.count > 0) {
      uintptr_t item = undecided.items[--undecided.count];
      _pml_val e = _pml_survivor((_pml_val)item, major);
      if (e != NULL && keys_live(e, major)) {
        _pml_trace(&fields_of(e)[DATA], major);
        traced = true;
      } else {
        vector_push(&next, item);
      }
    }
    vector emptied = undecided;
    undecided = next, next = emptied;
  }
  undecided.count = 0;
}

// Follows the keys and data that have moved, and empties those that are dead.
static void update(_pml_val e, bool major) {
  _pml_val *fields = fields_of(e);
  for (size_t i = FIRST_KEY; i < length_of(e); i++)
    if (fields[i] != NULL && (fields[i] = _pml_survivor(fields[i], major)) == NULL) fields[DATA] = NULL;
  if (fields[DATA] != NULL) fields[DATA] = _pml_survivor(fields[DATA], major);
}

void _pml_clean_ephemerons(bool major) {
  for (; touched.count > 0; touched.count--) {
    _pml_val e = (_pml_val)touched.items[touched.count - 1];
    *flags_of(e) |= PML_FLAG_WATCHED;
    update(e, major);
  }
  vector *list = major ? &old : &young;
  size_t count = list->count;
  list->count = 0;
  for (size_t i = 0; i < count; i++) {
    _pml_val e = _pml_survivor((_pml_val)list->items[i], major);
    if (e == NULL) continue;
    update(e, major);
    vector_push(&old, (uintptr_t)e);
  }
}

// ---- The primitives --------------------------------------------------------
//
// A slot is 0 for the data, and counts the keys from 1. The library checks it.

static void add_to(vector *list, _pml_val e) {
  _pml_spin_lock(&_pml_heap.lock);
  vector_push(list, (uintptr_t)e);
  _pml_spin_unlock(&_pml_heap.lock);
}

// This is the write barrier for an ephemeron, and borrows the flag of the usual one.
static _pml_val *slot_to_write(_pml_val e, _pml_val slot) {
  if (*flags_of(e) & PML_FLAG_WATCHED) {
    _pml_probe_stack();
    __atomic_fetch_and(flags_of(e), (uint8_t)~PML_FLAG_WATCHED, __ATOMIC_RELAXED);
    add_to(&touched, e);
  }
  return fields_of(e) + DATA + untag(slot);
}

static _pml_val read_slot(_pml_val e, _pml_val slot) {
  return __atomic_load_n(fields_of(e) + DATA + untag(slot), __ATOMIC_ACQUIRE);
}

// Collects.
_pml_val _pml_ephemeron_create(_pml_val keys) {
  _pml_probe_stack();
  size_t bytes = 8 * (1 + (size_t)untag(keys));
  _pml_val e = _pml_alloc_custom(&_pml_ephemeron_operations, bytes, 0);
  memset(custom_data(e), 0, bytes);
  add_to(&young, e);
  _pml_gc.deaths_are_watched = true;
  return e;
}

// Returns an option. Collects.
_pml_val _pml_ephemeron_get(_pml_val e, _pml_val slot) {
  _pml_val v = read_slot(e, slot);
  return v != NULL ? _pml_some(v) : PML_UNIT;
}

// The same, with a shallow copy. A custom box may own memory, and so is not copied.
_pml_val _pml_ephemeron_get_copy(_pml_val e, _pml_val slot) {
  _pml_val v = read_slot(e, slot);
  if (v == NULL) return PML_UNIT;
  if (!is_box(v) || tag_of(v) == PML_TAG_CUSTOM || header_words(*header_of(v)) == 0) return _pml_some(v);
  uint64_t header = PML_HEADER(tag_of(v), length_of(v));
  _pml_val copy = _pml_alloc_words(header, header_words(header));
  for (size_t i = 0; i < header_words(header); i++)
    fields_of(copy)[i] = __atomic_load_n(fields_of(v) + i, __ATOMIC_RELAXED);
  return _pml_some(copy);
}

// None of the following collects or raises.

_pml_val _pml_ephemeron_length(_pml_val e) { return tag_int((int64_t)(length_of(e) - FIRST_KEY)); }
_pml_val _pml_ephemeron_check(_pml_val e, _pml_val slot) { return tag_bool(read_slot(e, slot) != NULL); }

_pml_val _pml_ephemeron_set(_pml_val e, _pml_val slot, _pml_val v) {
  __atomic_store_n(slot_to_write(e, slot), v, __ATOMIC_RELEASE);
  return PML_UNIT;
}

_pml_val _pml_ephemeron_unset(_pml_val e, _pml_val slot) { return _pml_ephemeron_set(e, slot, NULL); }

_pml_val _pml_ephemeron_blit(_pml_val from, _pml_val from_slot, _pml_val to, _pml_val to_slot, _pml_val count) {
  int64_t n = untag(count), step = untag(to_slot) > untag(from_slot) ? -1 : 1; // the two may overlap
  for (int64_t i = step > 0 ? 0 : n - 1; 0 <= i && i < n; i += step)
    _pml_ephemeron_set(to, tag_int(untag(to_slot) + i), read_slot(from, tag_int(untag(from_slot) + i)));
  return PML_UNIT;
}

// Creating and copying arrays. An array of floats is flat, and has the tag
// PML_TAG_FLOAT_ARRAY; every other array, and every empty one, has tag 0.
#include "runtime.h"

// Shorter stretches are copied by a loop, which is quicker than a call.
#define SHORT_COPY_WORDS 8

const uint64_t _pml_empty_array[2] = {PML_HEADER(0, 0), 0};

static bool is_flat(_pml_val a) { return tag_of(a) == PML_TAG_FLOAT_ARRAY; }
static bool is_float(_pml_val v) { return is_box(v) && tag_of(v) == PML_TAG_FLOAT; }

// Returns an array that the caller fills. A negative length has become too large.
static _pml_val new_array(unsigned tag, size_t length, const char *caller) {
  if (length == 0) return PML_STATIC(_pml_empty_array);
  if (length > (size_t)PML_MAX_LENGTH) _pml_raise_invalid_argument(caller);
  return _pml_alloc(tag, length);
}

static void check_range(_pml_val a, _pml_val start, _pml_val length, const char *caller) {
  if (untag(start) < 0 || untag(length) < 0 ||
      untag(start) > (int64_t)length_of(a) - untag(length))
    _pml_raise_invalid_argument(caller);
}

// Like memmove. With domains it moves whole words, so that a race cannot tear one.
static void move_words(_pml_val *to, const _pml_val *from, size_t count) {
  if (!WITH_DOMAINS && count > SHORT_COPY_WORDS) {
    memmove(to, from, count * sizeof *to);
  } else if ((uintptr_t)to < (uintptr_t)from) {
    for (size_t i = 0; i < count; i++)
      __atomic_store_n(&to[i], __atomic_load_n(&from[i], __ATOMIC_RELAXED), __ATOMIC_RELAXED);
  } else {
    for (size_t i = count; i-- > 0;)
      __atomic_store_n(&to[i], __atomic_load_n(&from[i], __ATOMIC_RELAXED), __ATOMIC_RELAXED);
  }
}

// Fills by doubling, which is as quick as memcpy whatever the C compiler makes
// of a loop. No other domain may be looking.
static void fill_words(_pml_val *to, size_t count, _pml_val word) {
  enum { BY_LOOP = 32, MOST_AT_ONCE = 1024 };
  size_t done = min_size(count, BY_LOOP);
  for (size_t i = 0; i < done; i++) to[i] = word;
  for (size_t step; done < count; done += step) {
    step = min_size(min_size(done, MOST_AT_ONCE), count - done);
    memcpy(to + done, to, step * sizeof *to);
  }
}

static _pml_val make_array(unsigned tag, _pml_val length, _pml_val word, const char *caller) {
  _pml_val a = new_array(tag, (size_t)untag(length), caller);
  fill_words(fields_of(a), length_of(a), word);
  return a;
}

_pml_val _pml_array_make_float(_pml_val length, double x) {
  _pml_val bits;
  memcpy(&bits, &x, sizeof bits);
  return make_array(PML_TAG_FLOAT_ARRAY, length, bits, "Array.make");
}

_pml_val _pml_array_make(_pml_val length, _pml_val v) {
  if (is_float(v)) return _pml_array_make_float(length, float_of(v));
  return make_array(0, length, v, "Array.make");
}

// The contents are zeros, so that a program which reads them is repeatable.
_pml_val _pml_array_create_float(_pml_val length) {
  return make_array(PML_TAG_FLOAT_ARRAY, length, NULL, "Float.Array.create");
}

_pml_val _pml_array_sub(_pml_val a, _pml_val start, _pml_val length) {
  check_range(a, start, length, "Array.sub");
  _pml_val part = new_array(tag_of(a), (size_t)untag(length), "Array.sub");
  move_words(fields_of(part), fields_of(a) + untag(start), length_of(part));
  return part;
}

_pml_val _pml_array_copy(_pml_val a) {
  return _pml_array_sub(a, tag_int(0), tag_int((int64_t)length_of(a)));
}

_pml_val _pml_array_append(_pml_val a, _pml_val b) {
  _pml_val both = new_array(tag_of(a) | tag_of(b), length_of(a) + length_of(b), "Array.append");
  move_words(fields_of(both), fields_of(a), length_of(a));
  move_words(fields_of(both) + length_of(a), fields_of(b), length_of(b));
  return both;
}

_pml_val _pml_array_concat(_pml_val list) {
  size_t length = 0;
  unsigned tag = 0;
  for (_pml_val cell = list; is_box(cell); cell = fields_of(cell)[1]) {
    length += length_of(fields_of(cell)[0]);
    tag |= tag_of(fields_of(cell)[0]);
    if (length > (size_t)PML_MAX_LENGTH) break;
  }
  _pml_val all = new_array(tag, length, "Array.concat");
  _pml_val *to = fields_of(all);
  for (_pml_val cell = list; is_box(cell); cell = fields_of(cell)[1]) {
    _pml_val a = fields_of(cell)[0];
    move_words(to, fields_of(a), length_of(a));
    to += length_of(a);
  }
  return all;
}

// The barrier, for stores of any values into a stretch of an array.
static void before_storing(_pml_val a, _pml_val *slots, size_t count) {
  if (is_flat(a)) return;
  _pml_remember_range(a, slots, count);
  if (WITH_DOMAINS) __atomic_thread_fence(__ATOMIC_RELEASE);
}

_pml_val _pml_array_blit(_pml_val from, _pml_val from_start, _pml_val to, _pml_val to_start,
                         _pml_val length) {
  check_range(from, from_start, length, "Array.blit");
  check_range(to, to_start, length, "Array.blit");
  _pml_val *slots = fields_of(to) + untag(to_start);
  before_storing(to, slots, (size_t)untag(length));
  move_words(slots, fields_of(from) + untag(from_start), (size_t)untag(length));
  return PML_UNIT;
}

_pml_val _pml_array_fill(_pml_val a, _pml_val start, _pml_val length, _pml_val v) {
  check_range(a, start, length, "Array.fill");
  _pml_val *slots = fields_of(a) + untag(start);
  size_t count = (size_t)untag(length);
  if (is_box(v)) before_storing(a, slots, count);
  if (is_flat(a)) v = fields_of(v)[0];
  if (WITH_DOMAINS)
    for (size_t i = 0; i < count; i++) __atomic_store_n(&slots[i], v, __ATOMIC_RELAXED);
  else
    fill_words(slots, count, v);
  return PML_UNIT;
}

_pml_val _pml_array_of_literal(_pml_val box) {
  size_t length = length_of(box);
  if (length == 0 || !is_float(fields_of(box)[0])) return box;
  _pml_val flat = _pml_alloc(PML_TAG_FLOAT_ARRAY, length);
  for (size_t i = 0; i < length; i++) floats_of(flat)[i] = float_of(fields_of(box)[i]);
  return flat;
}

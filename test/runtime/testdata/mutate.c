// Builds, rewires and drops a random graph, and checks it as it goes.
//
// A node's first field is its number. Its other fields come in pairs: a box,
// and the number that the box must have. A string's bytes follow from its length.
#include "harness.h"

#define TABLE_PAIRS 3000

static _pml_val number_of(_pml_val v) {
  if (!is_box(v)) return v;
  return tag_of(v) == PML_TAG_STRING ? tag_int((int64_t)string_length(v)) : fields_of(v)[0];
}

static size_t pairs_in(_pml_val v) { return is_box(v) && tag_of(v) == 0 ? length_of(v) / 2 : 0; }

static _pml_val child(_pml_val node, size_t pair) {
  _pml_val v = fields_of(node)[1 + 2 * pair];
  CHECK(number_of(v) == fields_of(node)[2 + 2 * pair]);
  if (is_box(v) && tag_of(v) == PML_TAG_STRING && string_length(v) > 0)
    CHECK(bytes_of(v)[string_length(v) - 1] == (uint8_t)string_length(v));
  return v;
}

static void set_child(_pml_val node, size_t pair, _pml_val v) {
  _pml_store(node, 1 + 2 * pair, v);
  _pml_store(node, 2 + 2 * pair, number_of(v));
}

static _pml_val new_node(size_t pairs, uint64_t *seed) {
  _pml_val node = _pml_alloc_box(0, 1 + 2 * pairs);
  fields_of(node)[0] = tag_int((int64_t)next_random(seed));
  return node;
}

// Follows a few random edges, and returns the last node on the way.
static _pml_val wander(_pml_val node, uint64_t *seed) {
  for (uint64_t steps = next_random(seed) % 5; steps > 0; steps--) {
    _pml_val next = child(node, next_random(seed) % pairs_in(node));
    if (pairs_in(next) > 0) node = next;
  }
  return node;
}

static _pml_val new_value(_pml_val table, uint64_t *seed) {
  uint64_t roll = next_random(seed) % 1000;
  if (roll < 200) {
    size_t length = next_random(seed) % (roll == 0 ? 70000 : roll < 10 ? 2000 : 40);
    _pml_val s = _pml_alloc_string(length);
    memset(bytes_of(s), (uint8_t)length, length);
    return s;
  }
  size_t most = roll == 200 ? 3000 : roll < 210 ? 100 : 3;
  _pml_val node = new_node(1 + next_random(seed) % most, seed);
  _pml_val old = wander(table, seed);
  if (roll % 2 == 0 && old != table) set_child(node, 0, old);
  return node;
}

// Holds a box by an address inside it, or just past it, across a collection.
static void hold_by_interior_pointer(uint64_t *seed) {
  size_t pairs = 1 + next_random(seed) % 200, skip = next_random(seed) % (2 * pairs + 3);
  _pml_val *volatile inside = fields_of(new_node(pairs, seed)) - 1 + skip;
  _pml_val number = inside[1 - (ptrdiff_t)skip];
  _pml_gc_collect(next_random(seed) % 8 == 0 ? COMPACT : MINOR);
  CHECK(inside[1 - (ptrdiff_t)skip] == number);
}

static _pml_val mutate(_pml_val first_seed) {
  uint64_t seed = (uint64_t)untag(first_seed);
  _pml_val table = new_node(TABLE_PAIRS, &seed);
  for (long step = atol(_pml_argv[1]); step > 0; step--) {
    _pml_val v = new_value(table, &seed), node = wander(table, &seed);
    set_child(node, next_random(&seed) % pairs_in(node), v);
    if (step % 1000 == 0) {
      _pml_val from = wander(table, &seed);
      size_t pairs = pairs_in(from) < pairs_in(node) ? pairs_in(from) : pairs_in(node);
      _pml_array_blit(from, tag_int(1), node, tag_int(1), tag_int(2 * (int64_t)pairs));
    }
    if (step % 20011 == 0) hold_by_interior_pointer(&seed);
  }
  for (size_t pair = 0; pair < TABLE_PAIRS; pair++) child(table, pair);
  return PML_UNIT;
}

#ifdef PML_DOMAINS

#define HELPERS 3

_pml_val _pml_domain_spawn(_pml_val task, _pml_val locals);

static _pml_mutex running[HELPERS];
static int finished;

static _pml_val helper(_pml_val seed) {
  mutate(seed);
  __atomic_fetch_add(&finished, 1, __ATOMIC_SEQ_CST);
  _pml_unlock(&running[untag(seed)]);
  return PML_UNIT;
}

static _pml_val test(_pml_val unit) {
  for (int round = 1; round <= 2; round++) {
    for (int i = 0; i < HELPERS; i++) {
      _pml_lock(&running[i]);
      _pml_domain_spawn(closure(helper, tag_int(i)), NULL);
    }
    if (round == 1) mutate(tag_int(99));
    for (int i = 0; i < HELPERS; i++) {
      _pml_lock(&running[i]);
      _pml_unlock(&running[i]);
    }
    CHECK(finished == round * HELPERS);
  }
  return unit;
}

#else

static _pml_val test(_pml_val unit) { return mutate(unit); }

#endif

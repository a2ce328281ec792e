// Where each domain keeps the state of Random's default generator. The
// generator itself is in stdlib/random.ml.
#include "pocaml.h"

// A static byte sequence: a counter, and the odd step by which each draw advances it.
typedef struct {
  uint64_t header, counter, step, padding;
} generator;

static generator first = {PML_HEADER(PML_TAG_STRING, 16), 0, 0x9E3779B97F4A7C15u, 0};

// Returns the calling domain's state. Never collects or raises.
_pml_val _pml_random_state(_pml_val unit) {
  (void)unit;
#ifdef PML_DOMAINS
  static PML_PER_DOMAIN generator own, *current;
  static uint64_t users;
  if (PML_UNLIKELY(current == NULL)) {
    // Later domains follow the first one's sequence, each from far ahead of the others.
    uint64_t turn = __atomic_fetch_add(&users, 1, __ATOMIC_RELAXED);
    own = first;
    own.counter += (turn << 44) * own.step;
    current = turn == 0 ? &first : &own;
  }
  return PML_STATIC(*current);
#else
  return PML_STATIC(first);
#endif
}

// Overflows the stack and exhausts the heap, again and again, and goes on.
// It expects a limit on its address space.
#include "harness.h"

#define KEPT 1000

static _pml_val kept; // a list of KEPT numbers that must come through it all

static _pml_val recurse_allocating(_pml_val list) {
  _pml_val frame[8] = {0}; // or stale words would keep some of the last hoard alive
  frame[0] = _pml_pair(_pml_copy_string("on the stack"), list);
  __asm__ volatile("" : : "r"(frame) : "memory");
  if (list != NULL) recurse_allocating(PML_UNIT);
  return frame[0];
}

// Loses the allocation pointer, as generated code does when it is in a register.
static _pml_val recurse_plainly(_pml_val n) {
  _pml_val volatile here = n;
  if (n == tag_int(0)) {
    char *stale = _pml_state.ap;
    _pml_val second = fields_of(kept)[1];
    _pml_store(kept, 1, _pml_pair(fields_of(second)[0], fields_of(second)[1]));
    _pml_state.ap = stale;
  }
  if (untag(n) >= 0) recurse_plainly(tag_int(untag(n) + 1));
  return here;
}

static _pml_val hoard(_pml_val length) {
  _pml_val volatile all = PML_UNIT;
  while (untag(length) > 0) all = _pml_pair(_pml_array_make(length, PML_UNIT), all);
  return all;
}

// Overwrites what earlier calls left on the stack.
static __attribute__((noinline)) void wipe_stack(void) {
  char junk[128 << 10];
  memset(junk, 0, sizeof junk);
  __asm__ volatile("" : : "r"(junk) : "memory");
}

static void check_kept(void) {
  int64_t expected = KEPT;
  for (_pml_val cell = kept; is_box(cell); cell = fields_of(cell)[1])
    CHECK(fields_of(cell)[0] == tag_int(expected--));
  CHECK(expected == 0);
}

static _pml_val test(_pml_val unit) {
  kept = PML_UNIT;
  _pml_add_root(&kept);
  for (int i = 1; i <= KEPT; i++) kept = _pml_pair(tag_int(i), kept);

  for (int round = 0; round < 2; round++) {
    CHECK(exception_from(recurse_plainly, tag_int(0)) == PML_STATIC(_pml_exn_Stack_overflow));
    CHECK(exception_from(recurse_allocating, unit) == PML_STATIC(_pml_exn_Stack_overflow));
    check_kept();
    for (int64_t length = 20; length < 1000000000; length *= 300) {
      CHECK(exception_from(hoard, tag_int(length)) == PML_STATIC(_pml_exn_Out_of_memory));
      wipe_stack();
      check_kept();
    }
  }
  return unit;
}

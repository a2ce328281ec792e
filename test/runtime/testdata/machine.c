// Fills the heap on a stand-in for another machine, and prints how many megabytes it took.
//
// The linker sends the runtime's calls here. Files under /proc and /sys are looked
// for in the current folder, and with COMMIT_MB set, writable mappings are charged
// against that allowance as they are under vm.overcommit_memory=2.
#include <errno.h>
#include <sys/mman.h>

#include "harness.h"

#define MB ((size_t)1 << 20)

FILE *__real_fopen(const char *path, const char *mode);
void *__real_mmap(void *address, size_t bytes, int protection, int flags, int file, off_t offset);
int __real_mprotect(void *address, size_t bytes, int protection);

static size_t charged;

static size_t allowance(void) { return getenv("COMMIT_MB") ? strtoull(getenv("COMMIT_MB"), NULL, 10) * MB : SIZE_MAX; }

static bool charge(size_t bytes) {
  if (bytes > allowance() - charged) return errno = ENOMEM, false;
  charged += bytes;
  return true;
}

FILE *__wrap_fopen(const char *path, const char *mode) {
  static char text[100];
  if (strcmp(path, "/proc/meminfo") != 0) return __real_fopen(path + 1, mode);
  snprintf(text, sizeof text, "MemTotal: 9 kB\nCommitLimit: %zu kB\nCommitted_AS: %zu kB\n", allowance() >> 10,
           charged >> 10);
  return fmemopen(text, strlen(text), "r");
}

void *__wrap_mmap(void *address, size_t bytes, int protection, int flags, int file, off_t offset) {
  if ((protection & PROT_WRITE) && !charge(bytes)) return MAP_FAILED;
  return __real_mmap(address, bytes, protection, flags, file, offset);
}

// A range that begins where an earlier one did is charged only for what it adds.
int __wrap_mprotect(void *address, size_t bytes, int protection) {
  static struct {
    void *address;
    size_t bytes;
  } ranges[16];
  if (protection & PROT_WRITE) {
    size_t i = 0;
    while (ranges[i].address != NULL && ranges[i].address != address) CHECK(++i < 16);
    if (bytes > ranges[i].bytes && !charge(bytes - ranges[i].bytes)) return -1;
    ranges[i].address = address;
    if (bytes > ranges[i].bytes) ranges[i].bytes = bytes;
  }
  return __real_mprotect(address, bytes, protection);
}

#define CELL_WORDS 127
#define ENOUGH (160 * MB)

static size_t taken;

static _pml_val fill(_pml_val list) {
  for (; taken < ENOUGH; taken += 8 + 8 * CELL_WORDS) {
    _pml_val cell = _pml_alloc_box(0, CELL_WORDS);
    fields_of(cell)[0] = list;
    list = cell;
  }
  return list;
}

static _pml_val test(_pml_val unit) {
  // A program that has done nothing leaves nearly all of the allowance to others.
  CHECK(charged < allowance() / 4);
  _pml_val raised = exception_from(fill, unit);
  CHECK(raised == (taken < ENOUGH ? PML_STATIC(_pml_exn_Out_of_memory) : NULL));
  printf("%zu", taken / MB);
  return unit;
}

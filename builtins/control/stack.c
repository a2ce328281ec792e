// The stacks that programs run on, and the signal that turns an overflow into
// the exception Stack_overflow.
#define _GNU_SOURCE
#include <signal.h>
#include <sys/mman.h>
#include <ucontext.h>

#include "runtime.h"

#define SIGNAL_STACK_BYTES (128 * KB)

// The top of a stack has ordinary pages, which are all that most programs touch.
#define SMALL_PAGE_BYTES (256 * KB)

// Maps a stack of about `size` bytes, or of less if the system refuses that.
bool _pml_stack_create(stack *s, size_t size) {
  for (; size >= MB; size /= 2) {
    size_t bytes = SIGNAL_STACK_BYTES + PML_STACK_GUARD + round_up(size, 64 * KB);
    char *mapping = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (mapping == MAP_FAILED) continue;
    if (mprotect(mapping + SIGNAL_STACK_BYTES, PML_STACK_GUARD, PROT_NONE) != 0) {
      munmap(mapping, bytes);
      return false;
    }
    s->low = mapping + SIGNAL_STACK_BYTES + PML_STACK_GUARD;
    s->high = mapping + bytes;
    char *huge_end = (char *)(((uintptr_t)s->high - SMALL_PAGE_BYTES) & ~(HUGE_PAGE - 1));
    if (huge_end > s->low) {
      s->high = huge_end + SMALL_PAGE_BYTES;
      (void)madvise(s->low, (size_t)(huge_end - s->low), MADV_HUGEPAGE);
    }
    return true;
  }
  return false;
}

// Gives back the part of this domain's stack that is not in use. That also clears
// its stale words, which would keep garbage alive through the next deep recursion.
void _pml_release_stack(void) {
  const uintptr_t largest_page = 64 * KB, for_madvise = 8 * KB;
  char *low = _pml_self->stack.low;
  char *unused = (char *)(((uintptr_t)__builtin_frame_address(0) - for_madvise) & ~(largest_page - 1));
  if (unused > low) (void)madvise(low, (size_t)(unused - low), MADV_DONTNEED);
}

// Clears the stack just below the caller. The collector leaves many addresses of
// boxes there, and they would show through the unused words of C's next frames.
NEVER_INLINE void _pml_wipe_stack(void) {
  char dead[16 * KB];
  memset(dead, 0, sizeof dead);
  __asm__ volatile("" : : "r"(dead) : "memory");
}

// Has the thread resume in _pml_reraise, which needs no stack.
static void resume_by_raising(ucontext_t *context, _pml_val exception) {
#if defined(__x86_64__)
  _pml_record_overflow((uintptr_t *)context->uc_mcontext.gregs[REG_RSP], NULL);
  context->uc_mcontext.gregs[REG_RDI] = (greg_t)exception;
  context->uc_mcontext.gregs[REG_RIP] = (greg_t)_pml_reraise;
#elif defined(__aarch64__)
  _pml_record_overflow((uintptr_t *)context->uc_mcontext.sp, (uintptr_t *)context->uc_mcontext.regs[29]);
  context->uc_mcontext.regs[0] = (uintptr_t)exception;
  context->uc_mcontext.pc = (uintptr_t)_pml_reraise;
#else
#error "Pocaml runs on x86-64 and AArch64"
#endif
}

static void on_fault(int number, siginfo_t *info, void *context) {
  domain *d = _pml_self;
  bool sent = info->si_code <= 0;
  if (sent || d == NULL || _pml_state.handler == NULL ||
      (uintptr_t)d->stack.low - 1 - (uintptr_t)info->si_addr >= PML_STACK_GUARD) {
    // Not an overflow: the signal comes again, and ends the program.
    signal(number, SIG_DFL);
    if (sent) raise(number);
    return;
  }
  _pml_abandon_run(d);
  _pml_state.site = NULL;
  resume_by_raising(context, PML_STATIC(_pml_exn_Stack_overflow));
}

// Called once by each thread, whose record has its stack.
void _pml_catch_stack_overflow(void) {
  stack_t signal_stack = {
      .ss_sp = _pml_self->stack.low - PML_STACK_GUARD - SIGNAL_STACK_BYTES,
      .ss_size = SIGNAL_STACK_BYTES,
  };
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigfillset(&action.sa_mask);
  if (sigaltstack(&signal_stack, NULL) != 0 || sigaction(SIGSEGV, &action, NULL) != 0)
    _pml_die_out_of_memory();
}

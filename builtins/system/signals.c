// Sys.signal. A signal only leaves a note: the program's handler runs later, at
// the main domain's next allocation or poll, or when a system call is interrupted.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <signal.h>

#include "system/system.h"

// OCaml numbers these signals -1, -2 and so on, whatever the system calls them.
static const uint8_t portable[] = {
    SIGABRT, SIGALRM, SIGFPE,  SIGHUP,  SIGILL,  SIGINT,  SIGKILL, SIGPIPE, SIGQUIT, SIGSEGV,
    SIGTERM, SIGUSR1, SIGUSR2, SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGVTALRM,
    SIGPROF, SIGBUS,  SIGPOLL, SIGSYS,  SIGTRAP, SIGURG,  SIGXCPU, SIGXFSZ};
#define PORTABLE_COUNT ((int)sizeof portable)
#define LAST_SIGNAL 64

static _pml_val behaviours[LAST_SIGNAL + 1]; // NULL until the program sets one, then a root
static uint64_t arrived;                     // bit n-1 stands for signal n
static _pml_mutex lock;

static int ocaml_number(int number) {
  for (int i = 0; i < PORTABLE_COUNT; i++)
    if (portable[i] == number) return -1 - i;
  return number;
}

static void note_signal(int number) {
  __atomic_fetch_or(&arrived, 1ull << (number - 1), __ATOMIC_SEQ_CST);
  _pml_interrupt(_pml_handle_signals);
}

void _pml_handle_signals(void) {
  for (uint64_t waiting; (waiting = __atomic_load_n(&arrived, __ATOMIC_SEQ_CST)) != 0;) {
    int number = __builtin_ctzll(waiting) + 1;
    uint64_t bit = waiting & -waiting;
    if (!(__atomic_fetch_and(&arrived, ~bit, __ATOMIC_SEQ_CST) & bit)) continue;
    if (waiting != bit) _pml_interrupt(_pml_handle_signals); // in case this handler raises
    _pml_val behaviour = __atomic_load_n(&behaviours[number], __ATOMIC_ACQUIRE);
    if (behaviour != NULL && is_box(behaviour))
      _pml_apply(fields_of(behaviour)[0], tag_int(ocaml_number(number)));
  }
}

bool _pml_take_signal(int number, _pml_val behaviour) {
  uint64_t bit = 1ull << (number - 1);
  return __atomic_load_n(&behaviours[number], __ATOMIC_ACQUIRE) == behaviour &&
         (__atomic_fetch_and(&arrived, ~bit, __ATOMIC_SEQ_CST) & bit);
}

void _pml_end_on_broken_pipe(void) {
  if (behaviours[SIGPIPE] != NULL) return;
  signal(SIGPIPE, SIG_DFL);
  raise(SIGPIPE);
}

// Sets a signal's behaviour and returns the previous one. Collects. Raises
// Invalid_argument for an unknown signal, and Sys_error for one that cannot change.
_pml_val _pml_sys_signal(_pml_val which, _pml_val behaviour) {
  int64_t number = untag(which);
  if (number < 0 && number >= -PORTABLE_COUNT) number = portable[-1 - number];
  if (number < 1 || number > LAST_SIGNAL)
    _pml_raise_invalid_argument("Sys.signal: unavailable signal");

  struct sigaction action = {.sa_flags = SA_ONSTACK}, before;
  action.sa_handler = behaviour == PML_SIGNAL_IGNORE ? SIG_IGN : SIG_DFL;
  if (is_box(behaviour)) action.sa_handler = note_signal;
  sigemptyset(&action.sa_mask);
  _pml_lock(&lock);
  if (sigaction(number, &action, &before) != 0) {
    int error = errno;
    _pml_unlock(&lock);
    _pml_raise_errno(error, NULL);
  }
  _pml_val previous = behaviours[number];
  __atomic_store_n(&behaviours[number], behaviour, __ATOMIC_RELEASE);
  if (previous == NULL) _pml_add_root(&behaviours[number]);
  _pml_unlock(&lock);
  if (previous != NULL) return previous;
  return before.sa_handler == SIG_IGN ? PML_SIGNAL_IGNORE : PML_SIGNAL_DEFAULT;
}

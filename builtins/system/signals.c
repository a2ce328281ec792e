// Sys.signal. A signal only leaves a note: the program's handler runs later, at
// an allocation or a poll, or when a system call is interrupted.
//
// It runs in a thread that does not mask the signal. That is a thread of the main
// domain, unless the system has picked another domain to deliver the signal to.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <pthread.h>
#include <signal.h>

#include "control/turns.h"
#include "system/system.h"

// OCaml numbers these signals -1, -2 and so on, whatever the system calls them.
static const uint8_t portable[] = {
    SIGABRT, SIGALRM, SIGFPE,  SIGHUP,  SIGILL,  SIGINT,  SIGKILL, SIGPIPE, SIGQUIT, SIGSEGV,
    SIGTERM, SIGUSR1, SIGUSR2, SIGCHLD, SIGCONT, SIGSTOP, SIGTSTP, SIGTTIN, SIGTTOU, SIGVTALRM,
    SIGPROF, SIGBUS,  SIGPOLL, SIGSYS,  SIGTRAP, SIGURG,  SIGXCPU, SIGXFSZ, SIGIO,   SIGWINCH};
#define PORTABLE_COUNT ((int)sizeof portable)
#define LAST_SIGNAL 64

static _pml_val behaviours[LAST_SIGNAL + 1]; // NULL until the program sets one, then a root
static uint64_t arrived;                     // bit n-1 stands for signal n
static PML_PER_DOMAIN uint64_t received;     // those of them that came to this thread
static _pml_mutex lock;

static uint64_t bit_for(int number) { return 1ull << (number - 1); }

int _pml_ocaml_signal(int number) {
  for (int i = 0; i < PORTABLE_COUNT; i++)
    if (portable[i] == number) return -1 - i;
  return number;
}

int _pml_system_signal(int64_t number) {
  if (number < 0 && number >= -PORTABLE_COUNT) return portable[-1 - number];
  return number >= 1 && number <= LAST_SIGNAL ? (int)number : 0;
}

// These two never collect or raise.
_pml_val _pml_sys_signal_to_int(_pml_val number) { return tag_int(_pml_system_signal(untag(number))); }
_pml_val _pml_sys_signal_of_int(_pml_val number) { return tag_int(_pml_ocaml_signal((int)untag(number))); }

static void note_signal(int number) {
  __atomic_fetch_or(&arrived, bit_for(number), __ATOMIC_SEQ_CST);
  __atomic_fetch_or(&received, bit_for(number), __ATOMIC_SEQ_CST);
  _pml_interrupt(_pml_handle_signals);
  if (_pml_self != NULL) _pml_interrupt_domain(_pml_self, _pml_handle_signals);
}

void _pml_recheck_signals(void) {
  if (__atomic_load_n(&arrived, __ATOMIC_SEQ_CST) != 0) _pml_interrupt_domain(_pml_self, _pml_handle_signals);
}

// Returns the signals that have arrived and that this thread may handle.
static uint64_t signals_for_me(void) {
  uint64_t waiting = __atomic_load_n(&arrived, __ATOMIC_SEQ_CST);
  if (waiting == 0) return 0;
  if (home_of(_pml_self) != &_pml_main_domain) waiting &= __atomic_load_n(&received, __ATOMIC_SEQ_CST);
  // In the REPL, Ctrl-C is for the phrase, and not for threads that earlier ones left running.
  if (_pml_take_break != NULL && _pml_self != &_pml_main_domain) waiting &= ~bit_for(SIGINT);
  sigset_t masked;
  pthread_sigmask(SIG_BLOCK, NULL, &masked);
  for (int number = 1; number <= LAST_SIGNAL; number++)
    if ((waiting & bit_for(number)) && sigismember(&masked, number) == 1) waiting &= ~bit_for(number);
  return waiting;
}

void _pml_handle_signals(void) {
  for (uint64_t waiting; (waiting = signals_for_me()) != 0;) {
    int number = __builtin_ctzll(waiting) + 1;
    uint64_t bit = bit_for(number);
    __atomic_fetch_and(&received, ~bit, __ATOMIC_SEQ_CST);
    if (!(__atomic_fetch_and(&arrived, ~bit, __ATOMIC_SEQ_CST) & bit)) continue;
    if (waiting != bit) _pml_recheck_signals(); // in case this handler raises
    _pml_val behaviour = __atomic_load_n(&behaviours[number], __ATOMIC_ACQUIRE);
    if (behaviour != NULL && is_box(behaviour))
      _pml_apply(fields_of(behaviour)[0], tag_int(_pml_ocaml_signal(number)));
  }
}

// Implements Sys.poll_actions. Collects and raises.
_pml_val _pml_sys_poll(_pml_val unit) { return _pml_make_room(_pml_state.ap, 0), unit; }

bool _pml_take_signal(int number, _pml_val behaviour) {
  uint64_t bit = bit_for(number);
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
  int number = _pml_system_signal(untag(which));
  if (number == 0) _pml_raise_invalid_argument("Sys.signal: unavailable signal");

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

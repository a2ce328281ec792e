// Processes, their environment, and signals.
#include "extras/unix/unix.h"

#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/wait.h>

#include "channels/channel.h"

extern char **environ;

// ---- The environment -------------------------------------------------------

// A set-user-id program does not trust its environment, unless it says so.
_pml_val _pml_unix_environment(_pml_val trusted) {
  return _pml_unix_strings(trusted == PML_FALSE && getauxval(AT_SECURE) ? NULL : environ, 0);
}

_pml_val _pml_unix_unsafe_getenv(_pml_val name) {
  const char *value = is_c_string(name) ? getenv(chars_of(name)) : NULL;
  if (value == NULL) _pml_raise_not_found();
  return _pml_copy_string(value);
}

// Takes "NAME=value", of which the environment keeps a copy for ever.
_pml_val _pml_unix_putenv(_pml_val name, _pml_val binding) {
  if (!is_c_string(binding)) _pml_raise_unix_error(EINVAL, "putenv", name);
  _pml_probe_stack();
  char *kept = strdup(chars_of(binding));
  return done(kept == NULL ? -1 : putenv(kept), "putenv", name);
}

// ---- Starting programs -----------------------------------------------------

// Copies an array of strings into one box, as C's vector of them followed by their
// bytes. The result points into that box, which stays put while the caller holds it.
static char **vector_of(_pml_val strings, const char *call) {
  size_t count = length_of(strings), bytes = (count + 1) * sizeof(char *);
  for (size_t i = 0; i < count; i++) bytes += strlen(c_string(fields_of(strings)[i], EINVAL, call)) + 1;
  char **vector = (char **)_pml_alloc_string(bytes), *text = (char *)(vector + count + 1);
  for (size_t i = 0; i < count; i++) text = stpcpy(vector[i] = text, chars_of(fields_of(strings)[i])) + 1;
  vector[count] = NULL;
  return vector;
}

static char **environment_of(_pml_val option, const char *call) {
  return is_box(option) ? vector_of(fields_of(option)[0], call) : environ;
}

_pml_val _pml_unix_exec(_pml_val call_name, _pml_val search, _pml_val program, _pml_val arguments,
                        _pml_val environment) {
  const char *call = chars_of(call_name), *path = path_for(program, call);
  char **argv = vector_of(arguments, call), **envp = environment_of(environment, call);
  _pml_probe_stack();
  return done((search == PML_TRUE ? execvpe : execve)(path, argv, envp), call, program);
}

// Starts a program on three descriptors, each of which is either in its place already or above 2.
_pml_val _pml_unix_spawn(_pml_val program, _pml_val arguments, _pml_val environment, _pml_val streams) {
  const char *call = "create_process", *path = path_for(program, call);
  char **argv = vector_of(arguments, call), **envp = environment_of(environment, call);
  const _pml_val *fds = fields_of(streams);
  _pml_probe_stack();
  posix_spawn_file_actions_t actions;
  int error = posix_spawn_file_actions_init(&actions);
  if (error != 0) _pml_raise_unix_error(error, call, program);
  for (int i = 0; i < 3 && error == 0; i++) {
    if (int_of(fds[i]) == i) continue;
    error = posix_spawn_file_actions_adddup2(&actions, int_of(fds[i]), i);
    bool needed_later = (i < 1 && fds[i] == fds[1]) || (i < 2 && fds[i] == fds[2]);
    if (error == 0 && !needed_later) error = posix_spawn_file_actions_addclose(&actions, int_of(fds[i]));
  }
  pid_t child = 0;
  if (error == 0) error = posix_spawnp(&child, path, &actions, NULL, argv, envp);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) _pml_raise_unix_error(error, call, program);
  return tag_int(child);
}

_pml_val _pml_unix_fork(_pml_val unit) {
  (void)unit;
  if (!_pml_may_fork()) _pml_raise_failure("Unix.fork may not be called after any domain has been spawned");
  _pml_probe_stack();
  pid_t child = (pid_t)checked(fork(), "fork", NULL);
  if (child == 0) {
    _pml_after_fork();
    // A thread that was waiting on a channel is not here to unlock it.
    for (size_t i = 0; i < _pml_channel_slots; i++) channel_slot(i)->lock = (_pml_mutex){0};
  }
  return tag_int(child);
}

_pml_val _pml_unix_waitpid(_pml_val call, _pml_val flags, _pml_val which) {
  static const int table[] = {WNOHANG, WUNTRACED};
  enum { EXITED, SIGNALED, STOPPED };
  int status = 0;
  long child = checked(BLOCKING(waitpid, int_of(which), &status, _pml_unix_flags(flags, table)), chars_of(call), NULL);
  _pml_val how = WIFEXITED(status)    ? BOX(EXITED, tag_int(WEXITSTATUS(status)))
                 : WIFSTOPPED(status) ? BOX(STOPPED, tag_int(_pml_ocaml_signal(WSTOPSIG(status))))
                                      : BOX(SIGNALED, tag_int(_pml_ocaml_signal(WTERMSIG(status))));
  return _pml_pair(tag_int(child), how);
}

_pml_val _pml_unix_exit(_pml_val status) { _exit(int_of(status)); }
_pml_val _pml_unix_getpid(_pml_val unit) { return (void)unit, tag_int(getpid()); }
_pml_val _pml_unix_getppid(_pml_val unit) { return (void)unit, tag_int(getppid()); }
_pml_val _pml_unix_setsid(_pml_val unit) { return (void)unit, tag_int(checked(setsid(), "setsid", NULL)); }

_pml_val _pml_unix_nice(_pml_val change) {
  errno = 0;
  int niceness = nice(int_of(change)); // which may well be -1
  return tag_int(errno == 0 ? niceness : checked(niceness, "nice", NULL));
}

// ---- Signals ---------------------------------------------------------------

static sigset_t set_of(_pml_val list) {
  sigset_t set;
  sigemptyset(&set);
  for (; is_box(list); list = fields_of(list)[1]) sigaddset(&set, _pml_system_signal(untag(fields_of(list)[0])));
  return set;
}

static _pml_val list_of(const sigset_t *set) {
  _pml_val list = PML_UNIT;
  for (int number = 1; number < NSIG; number++)
    if (sigismember(set, number) == 1) list = _pml_pair(tag_int(_pml_ocaml_signal(number)), list);
  return list;
}

// A signal that a process sends to itself has been handled when this returns.
_pml_val _pml_unix_kill(_pml_val process, _pml_val signal) {
  int number = _pml_system_signal(untag(signal));
  checked(kill(int_of(process), number != 0 ? number : int_of(signal)), "kill", NULL);
  _pml_handle_signals();
  return PML_UNIT;
}

_pml_val _pml_unix_sigprocmask(_pml_val command, _pml_val signals) {
  static const int table[] = {SIG_SETMASK, SIG_BLOCK, SIG_UNBLOCK};
  sigset_t set = set_of(signals), before;
  sigdelset(&set, SIGSEGV); // or a stack overflow would kill the program
  pthread_sigmask(table[untag(command)], &set, &before);
  _pml_handle_signals();
  return list_of(&before);
}

_pml_val _pml_unix_sigpending(_pml_val unit) {
  (void)unit;
  sigset_t set;
  checked(sigpending(&set), "sigpending", NULL);
  return list_of(&set);
}

_pml_val _pml_unix_sigsuspend(_pml_val signals) {
  sigset_t set = set_of(signals);
  if (BLOCKING(sigsuspend, &set) == -1 && errno != EINTR) checked(-1, "sigsuspend", NULL);
  _pml_handle_signals();
  return PML_UNIT;
}

_pml_val _pml_unix_sigwait(_pml_val signals) {
  sigset_t set = set_of(signals);
  int number = 0, error = BLOCKING(sigwait, &set, &number);
  if (error != 0) _pml_raise_unix_error(error, "sigwait", NULL);
  return tag_int(_pml_ocaml_signal(number));
}

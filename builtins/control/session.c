// The process in which the REPL's phrases run. Each is a shared object, which
// finds the runtime among this executable's symbols and is never unloaded.
//
// tools/repl/host.go is the other end of two pipes. Numbers are 64-bit, and a
// text is its length followed by its bytes. This end begins with an empty text,
// once Ctrl-C can no longer kill it.
//
//   request: the shared object's path; what the REPL has read ahead of standard input
//   reply:   how many steps ended; why it could not be loaded; what is now read ahead
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "channels/channel.h"
#include "runtime.h"

#ifdef PML_DOMAINS

// ---- The values that phrases share -----------------------------------------

#define CHUNK_SLOTS 64

static vector chunks; // of roots, which must not move

static _pml_val *slot_at(_pml_val index) {
  size_t n = (size_t)untag(index);
  while (n / CHUNK_SLOTS >= chunks.count) {
    _pml_probe_stack();
    _pml_val *chunk = malloc(CHUNK_SLOTS * sizeof *chunk);
    if (chunk == NULL) _pml_die_out_of_memory();
    for (size_t i = 0; i < CHUNK_SLOTS; i++) {
      chunk[i] = PML_UNIT;
      _pml_add_root(&chunk[i]);
    }
    vector_push(&chunks, (uintptr_t)chunk);
  }
  return (_pml_val *)chunks.items[n / CHUNK_SLOTS] + n % CHUNK_SLOTS;
}

// Only the main domain calls these two. Neither collects nor raises.

_pml_val _pml_session_store(_pml_val index, _pml_val v) { return *slot_at(index) = v, PML_UNIT; }
_pml_val _pml_session_load(_pml_val index) { return *slot_at(index); }

// ---- Steps -----------------------------------------------------------------
//
// A step is the user's part of a phrase. Ctrl-C is ignored at all other times,
// so that it cannot leave the library half initialised or a reply half written.

static _pml_val on_interrupt; // a root: the Sys.signal_behavior during a step
static _pml_val breaking, break_exception; // roots: its first value, and what that raises
static bool in_step;
static uint64_t steps_ended;

static void leave_step(void) {
  if (in_step) on_interrupt = _pml_sys_signal(tag_int(SIGINT), PML_SIGNAL_IGNORE);
  in_step = false;
}

static _pml_val take_break(void) {
  return _pml_self == &_pml_main_domain && _pml_take_signal(SIGINT, breaking) ? break_exception : NULL;
}

// A system call that begins just after Ctrl-C has been noted would not be cut
// short by it. So the REPL follows it with SIGURG, which does nothing else.
static void wake_up(int number) { (void)number; }

// These two may collect.

_pml_val _pml_session_begin(_pml_val unit) {
  in_step = true;
  _pml_sys_signal(tag_int(SIGINT), on_interrupt);
  return unit;
}

_pml_val _pml_session_end(_pml_val unit) {
  leave_step();
  steps_ended++;
  return unit;
}

// ---- The pipes -------------------------------------------------------------

enum { REQUESTS = 3, REPLIES = 4 };

typedef struct {
  uint8_t *bytes;
  uint64_t length;
} text;

typedef struct {
  int fd;
  text data;
} transfer;

// Returns how many bytes are left, which is none unless the other end has closed.
static long transfer_all(void *argument) {
  transfer *t = argument;
  while (t->data.length > 0) {
    ssize_t count = t->fd == REQUESTS ? read(t->fd, t->data.bytes, t->data.length)
                                      : write(t->fd, t->data.bytes, t->data.length);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) break;
    t->data.bytes += count, t->data.length -= (size_t)count;
  }
  return (long)t->data.length;
}

// When the REPL closes its end, this process ends as a program does.
static void move(int fd, void *bytes, size_t length) {
  if (_pml_blocking(transfer_all, &(transfer){fd, {bytes, length}}) == 0) return;
  signal(SIGINT, SIG_DFL);
  _pml_exit(tag_int(0));
}

// The caller frees the result, which is followed by a NUL and by room for a channel's buffer.
static text receive_text(void) {
  text t;
  move(REQUESTS, &t.length, sizeof t.length);
  if ((t.bytes = malloc(t.length + PML_BUFFER_SIZE)) == NULL) _pml_die_out_of_memory();
  move(REQUESTS, t.bytes, t.length);
  t.bytes[t.length] = '\0';
  return t;
}

static void send_text(const void *bytes, uint64_t length) {
  move(REPLIES, &length, sizeof length);
  move(REPLIES, (void *)bytes, length);
}

// ---- Standard input, which carries both phrases and their data -------------

// Returns NULL if the channel is closed, or if a domain is waiting to read from it.
static channel *lock_idle_input(void) {
  const channel *input = &_pml_standard_streams[STDIN_FILENO];
  if (__atomic_load_n(&input->lock.word, __ATOMIC_RELAXED) != 0) return NULL;
  return lock_if_open(tag_int(STDIN_FILENO));
}

// Makes a text the channel's buffer, if the channel can be read.
static bool lend_input(text ahead) {
  channel *c = lock_idle_input();
  if (c == NULL) return false;
  _pml_channel_prepare(c);
  free(c->buffer);
  c->buffer = c->next = ahead.bytes;
  c->end = c->buffer + ahead.length;
  c->capacity = ahead.length + PML_BUFFER_SIZE;
  unlock_channel(c);
  return true;
}

static void send_unread_input(void) {
  channel *c = lock_idle_input();
  if (c == NULL) {
    send_text(NULL, 0);
    return;
  }
  send_text(c->next, (uint64_t)(c->end - c->next));
  c->next = c->end;
  unlock_channel(c);
}

// ---- Serving ---------------------------------------------------------------

// Returns the loader's complaint, which is empty if the phrase ran.
static const char *run_phrase(const char *path, _pml_val report) {
  void *object = dlopen(path, RTLD_NOW | RTLD_LOCAL);
  const _pml_unit *unit = object == NULL ? NULL : dlsym(object, "_pml_program");
  if (unit == NULL) return dlerror();
  _pml_result result = _pml_run_unit(unit);
  leave_step();
  if (result.ap == NULL) _pml_try_apply(report, result.value);
  return "";
}

// Runs phrases until the REPL ends. `behaviour` handles Ctrl-C by raising
// `exception`. `report : exn -> unit` is given what a phrase raises, and
// `flush : unit -> unit` follows each.
PML_NORETURN _pml_val _pml_session_serve(_pml_val behaviour, _pml_val exception, _pml_val report,
                                         _pml_val flush) {
  on_interrupt = breaking = behaviour;
  break_exception = exception;
  _pml_add_root(&on_interrupt);
  _pml_add_root(&breaking);
  _pml_add_root(&break_exception);
  _pml_take_break = take_break;
  _pml_sys_signal(tag_int(SIGINT), PML_SIGNAL_IGNORE);
  sigaction(SIGURG, &(struct sigaction){.sa_handler = wake_up, .sa_flags = SA_ONSTACK}, NULL);
  fcntl(REQUESTS, F_SETFD, FD_CLOEXEC);
  fcntl(REPLIES, F_SETFD, FD_CLOEXEC);
  send_text(NULL, 0);
  for (;;) {
    text path = receive_text();
    text ahead = receive_text();
    bool lent = lend_input(ahead);
    steps_ended = 0;
    const char *complaint = run_phrase((char *)path.bytes, report);
    free(path.bytes);
    _pml_try_apply(flush, PML_UNIT);

    move(REPLIES, &steps_ended, sizeof steps_ended);
    send_text(complaint, strlen(complaint));
    if (lent) {
      send_unread_input();
    } else {
      send_text(ahead.bytes, ahead.length);
      free(ahead.bytes);
    }
    _pml_release_stack();
  }
}

#endif

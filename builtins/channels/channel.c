// The table of channels, and what input and output channels have in common:
// opening, closing, positions and the system calls that move their bytes.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "channels/channel.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

// ---- The table -------------------------------------------------------------

channel _pml_standard_streams[PML_STANDARD_STREAMS] = {
    {.handle = (_pml_val)1, .fd = STDIN_FILENO},
    {.handle = (_pml_val)3, .fd = STDOUT_FILENO, .output = true},
    {.handle = (_pml_val)5, .fd = STDERR_FILENO, .output = true},
};

channel *_pml_channel_chunks[(1 << PML_SLOT_BITS) / PML_CHUNK_SLOTS];
size_t _pml_channel_slots = PML_STANDARD_STREAMS;

static channel *free_slots;
static _pml_mutex table_lock;

// Returns a slot that has never been used, or NULL. The table is locked.
static channel *add_slot(void) {
  size_t number = _pml_channel_slots;
  if (number == 1 << PML_SLOT_BITS) return NULL;
  channel **chunk = &_pml_channel_chunks[number / PML_CHUNK_SLOTS];
  if (*chunk == NULL && (*chunk = calloc(PML_CHUNK_SLOTS, sizeof(channel))) == NULL) return NULL;
  channel_slot(number)->next_handle = number;
  __atomic_store_n(&_pml_channel_slots, number + 1, __ATOMIC_RELEASE);
  return channel_slot(number);
}

static channel *take_slot(void) {
  _pml_lock(&table_lock);
  channel *c = free_slots;
  if (c != NULL)
    free_slots = c->next_free;
  else
    c = add_slot();
  _pml_unlock(&table_lock);
  return c;
}

static void return_slot(channel *c) {
  _pml_lock(&table_lock);
  c->next_free = free_slots;
  free_slots = c;
  _pml_unlock(&table_lock);
}

// ---- Opening and closing ---------------------------------------------------

// Returns its handle, or NULL if the table is full.
static _pml_val new_channel(int fd, bool output, bool nonblocking) {
  channel *c = take_slot();
  if (c == NULL) return NULL;
  _pml_lock(&c->lock);
  _pml_val handle = c->handle = tag_int(c->next_handle);
  c->fd = fd;
  c->output = output;
  c->nonblocking = nonblocking;
  c->unbuffered = c->failure_raised = false;
  unlock_channel(c);
  return handle;
}

typedef struct {
  const char *path;
  int flags;
  mode_t permissions;
} open_request;

static long call_open(void *argument) {
  open_request *request = argument;
  return open(request->path, request->flags, request->permissions);
}

static _pml_val open_channel(_pml_val flags, _pml_val permissions, _pml_val name, bool output) {
  // In the order of the constructors of open_flag.
  static const int system_flags[] = {
      O_RDONLY, O_WRONLY, O_APPEND | O_WRONLY, O_CREAT, O_TRUNC, O_EXCL, 0, 0, O_NONBLOCK};
  open_request request = {_pml_path(name), O_CLOEXEC, untag(permissions)};
  for (; is_box(flags); flags = fields_of(flags)[1])
    request.flags |= system_flags[untag(fields_of(flags)[0])];
  int fd;
  while ((fd = _pml_blocking(call_open, &request)) < 0) {
    if (errno != EINTR) _pml_raise_errno(errno, name);
    _pml_handle_signals();
  }
  _pml_val handle = new_channel(fd, output, request.flags & O_NONBLOCK);
  if (handle != NULL) return handle;
  close(fd);
  _pml_raise_out_of_memory();
}

// Unix.in_channel_of_descr and out_channel_of_descr. The program chose whether the
// descriptor blocks, so a transfer that would have to wait raises Sys_blocked_io.
_pml_val _pml_channel_of_descriptor(_pml_val fd, _pml_val output) {
  _pml_val handle = new_channel((int)untag(fd), output == PML_TRUE, true);
  if (handle == NULL) _pml_raise_out_of_memory();
  return handle;
}

// Returns -1 for a closed channel.
_pml_val _pml_channel_descriptor(_pml_val handle) {
  channel *c = lock_if_open(handle);
  if (c == NULL) return tag_int(-1);
  int fd = c->fd;
  unlock_channel(c);
  return tag_int(fd);
}

_pml_val _pml_open_in(_pml_val flags, _pml_val permissions, _pml_val name) {
  return open_channel(flags, permissions, name, false);
}

_pml_val _pml_open_out(_pml_val flags, _pml_val permissions, _pml_val name) {
  return open_channel(flags, permissions, name, true);
}

void _pml_channel_discard(channel *c) {
  free(c->buffer);
  c->buffer = c->next = c->end = NULL;
  c->next_handle = untag(c->handle) + (1 << PML_SLOT_BITS);
  c->handle = NULL;
  unlock_channel(c);
  return_slot(c);
}

// Drops whatever is buffered. Does nothing to a closed channel.
_pml_val _pml_channel_close(_pml_val handle) {
  channel *c = lock_if_open(handle);
  if (c == NULL) return PML_UNIT;
  int fd = c->fd;
  _pml_channel_discard(c);
  // Linux has closed the descriptor even if the call was interrupted.
  if (close(fd) != 0 && errno != EINTR) _pml_raise_errno(errno, NULL);
  return PML_UNIT;
}

void _pml_channel_prepare(channel *c) {
  if (c->buffer != NULL) return;
  c->buffer = c->next = c->end = malloc(PML_BUFFER_SIZE);
  if (c->buffer == NULL) {
    unlock_channel(c);
    _pml_raise_out_of_memory();
  }
  c->capacity = PML_BUFFER_SIZE;
  c->offset = lseek(c->fd, 0, SEEK_CUR);
  if (c->output) _pml_final_flush = _pml_flush_at_exit;
}

// ---- Moving bytes ----------------------------------------------------------

typedef struct {
  const channel *channel;
  uint8_t *bytes;
  size_t count;
} transfer_request;

// A standard stream may have been left non-blocking by another process. The
// program did not ask for that, so wait until the descriptor is ready.
static long call_transfer(void *argument) {
  transfer_request *request = argument;
  const channel *c = request->channel;
  for (;;) {
    ssize_t count = c->output ? write(c->fd, request->bytes, request->count)
                              : read(c->fd, request->bytes, request->count);
    if (count >= 0 || errno != EAGAIN || c->nonblocking) return count;
    struct pollfd ready = {.fd = c->fd, .events = c->output ? POLLOUT : POLLIN};
    if (poll(&ready, 1, -1) < 0) return -1;
  }
}

long _pml_channel_transfer(channel *c, uint8_t *bytes, size_t count) {
  long moved = _pml_blocking(call_transfer, &(transfer_request){c, bytes, count});
  if (moved > 0) c->offset += moved;
  return moved;
}

void _pml_channel_recover(channel *c, int error) {
  _pml_val handle = c->handle;
  unlock_channel(c);
  if (error == EAGAIN) _pml_raise(PML_STATIC(_pml_exn_Sys_blocked_io));
  if (error != EINTR) _pml_raise_errno(error, NULL);
  _pml_handle_signals();
  lock_channel(handle);
}

// ---- Positions and properties ----------------------------------------------

static channel *lock_prepared(_pml_val handle) {
  channel *c = lock_channel(handle);
  _pml_channel_prepare(c);
  return c;
}

static int64_t seek(channel *c, int64_t offset, int whence) {
  int64_t position;
  while ((position = lseek(c->fd, offset, whence)) < 0) _pml_channel_recover(c, errno);
  return position;
}

_pml_val _pml_channel_seek(_pml_val handle, int64_t position) {
  channel *c = lock_prepared(handle);
  if (c->output) {
    _pml_channel_drain(c);
    c->offset = seek(c, position, SEEK_SET);
  } else if (position <= c->offset && position >= c->offset - (c->end - c->buffer)) {
    c->next = c->end - (c->offset - position);
  } else {
    c->offset = seek(c, position, SEEK_SET);
    c->next = c->end = c->buffer;
  }
  unlock_channel(c);
  return PML_UNIT;
}

int64_t _pml_channel_position(_pml_val handle) {
  channel *c = lock_prepared(handle);
  int64_t position = channel_position(c);
  unlock_channel(c);
  return position;
}

int64_t _pml_channel_length(_pml_val handle) {
  channel *c = lock_channel(handle);
  int64_t here = seek(c, 0, SEEK_CUR), length = seek(c, 0, SEEK_END);
  seek(c, here, SEEK_SET);
  unlock_channel(c);
  return length;
}

// Never raises.
_pml_val _pml_channel_isatty(_pml_val handle) {
  channel *c = lock_if_open(handle);
  if (c == NULL) return PML_FALSE;
  bool terminal = isatty(c->fd);
  unlock_channel(c);
  return tag_bool(terminal);
}

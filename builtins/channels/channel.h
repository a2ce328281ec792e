// Channels: buffered files.
//
// To a program a channel is an immediate, its handle. The low bits pick a slot
// in a table, and the others count how often that slot has been reused. Closing
// a channel frees its buffer and slot at once, with no help from the collector;
// a handle that is kept longer no longer matches its slot, and counts as closed.
// The standard streams are the handles 0, 1 and 2.
//
// A channel is locked while C code works on it. Nothing allocates, raises or
// runs a signal handler with the lock held. Every entry point may collect, and
// raises Sys_error on failure or on a closed channel, unless it says otherwise.
#ifndef POCAML_CHANNEL_H
#define POCAML_CHANNEL_H

#include <errno.h>

#include "system/system.h"

#define PML_BUFFER_SIZE 65536

typedef struct channel {
  _pml_val handle; // NULL once closed
  // Input: the unread bytes. Output: the room after the bytes that wait in the
  // buffer, or none if the channel is unbuffered. Both are NULL until first use.
  uint8_t *next, *end;
  uint8_t *buffer;
  size_t capacity;
  int64_t offset; // the descriptor's position in the file
  int fd;
  _pml_mutex lock;
  bool output, unbuffered, nonblocking;
  bool failure_raised;       // the program knows that the waiting bytes could not be written
  int64_t next_handle;       // while the slot is free: what it will be called
  struct channel *next_free; // likewise: another free slot
} channel;

#define PML_SLOT_BITS 20
#define PML_CHUNK_SLOTS 64
#define PML_STANDARD_STREAMS 3

// The standard streams have the first slots. The table of the others grows by
// chunks, so that a slot never moves.
extern channel _pml_standard_streams[PML_STANDARD_STREAMS];
extern channel *_pml_channel_chunks[(1 << PML_SLOT_BITS) / PML_CHUNK_SLOTS];
extern size_t _pml_channel_slots; // how many have ever been used

static inline channel *channel_slot(uint64_t number) {
  if (number < PML_STANDARD_STREAMS) return &_pml_standard_streams[number];
  size_t slot = number & ((1 << PML_SLOT_BITS) - 1);
  return &_pml_channel_chunks[slot / PML_CHUNK_SLOTS][slot % PML_CHUNK_SLOTS];
}

// Locks a channel and returns it, or returns NULL if it is closed.
static inline channel *lock_if_open(_pml_val handle) {
  channel *c = channel_slot(untag(handle));
  _pml_lock(&c->lock);
  if (PML_LIKELY(c->handle == handle)) return c;
  _pml_unlock(&c->lock);
  return NULL;
}

static inline channel *lock_channel(_pml_val handle) {
  channel *c = lock_if_open(handle);
  if (c == NULL) _pml_raise_errno(EBADF, NULL);
  return c;
}

static inline void unlock_channel(channel *c) { _pml_unlock(&c->lock); }

// Each of these takes a locked channel, and unlocks it if it raises.

// Gives the channel its buffer, if it has none yet.
void _pml_channel_prepare(channel *c);

// Reads or writes once, as the channel's direction says, and advances its offset.
// Returns the count, or -1 with errno set. Never raises.
long _pml_channel_transfer(channel *c, uint8_t *bytes, size_t count);

// Raises the error, unless it is EINTR. Then it runs the signal handlers, which
// may use the channel, and returns for the caller to try again.
void _pml_channel_recover(channel *c, int error);

// Writes out all that an output channel holds.
void _pml_channel_drain(channel *c);

// Closes a channel but not its descriptor, and unlocks it. Never raises.
void _pml_channel_discard(channel *c);

// Flushes every channel for the last time, then raises the first new failure.
void _pml_flush_at_exit(void);

// The position of the next byte that the program reads or writes.
static inline int64_t channel_position(const channel *c) {
  return c->output ? c->offset + (c->next - c->buffer) : c->offset - (c->end - c->next);
}

#endif

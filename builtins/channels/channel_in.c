// Reading from channels. channel.h says what the entry points raise.
#include <stdlib.h>

#include "channels/channel.h"
#include "text.h"

static inline size_t unread_in(const channel *c) { return (uintptr_t)c->end - (uintptr_t)c->next; }

// Makes room after the unread bytes. A line stays whole in the buffer until it
// is taken, so the buffer grows for a long one, and shrinks again afterwards.
static void make_room(channel *c) {
  _pml_channel_prepare(c);
  size_t unread = unread_in(c), capacity = c->capacity;
  if (c->next != c->buffer) memmove(c->buffer, c->next, unread);
  if (unread == capacity) capacity *= 2;
  if (unread < PML_BUFFER_SIZE) capacity = PML_BUFFER_SIZE;
  uint8_t *buffer = capacity == c->capacity ? NULL : realloc(c->buffer, capacity);
  if (buffer != NULL) c->buffer = buffer, c->capacity = capacity;
  c->next = c->buffer, c->end = c->buffer + unread;
  if (unread == c->capacity) {
    unlock_channel(c);
    _pml_raise_out_of_memory();
  }
}

// Reads once more, keeping what is unread. Returns false at the end of the file.
// After an interruption it returns true with nothing added, so callers look again.
static __attribute__((noinline)) bool refill(channel *c) {
  make_room(c);
  long count = _pml_channel_transfer(c, c->end, c->buffer + c->capacity - c->end);
  if (count < 0)
    _pml_channel_recover(c, errno);
  else
    c->end += count;
  return count != 0;
}

// Whether there is a byte to read, once one has been waited for.
static inline bool has_input(channel *c) {
  while (PML_UNLIKELY(c->next == c->end))
    if (!refill(c)) return false;
  return true;
}

// Returns -1 at the end of the file.
_pml_val _pml_input_byte(_pml_val handle) {
  channel *c = lock_channel(handle);
  int byte = has_input(c) ? *c->next++ : -1;
  unlock_channel(c);
  return tag_int(byte);
}

// Returns how many bytes it read. The library has checked the range.
_pml_val _pml_input(_pml_val handle, _pml_val s, _pml_val start, _pml_val length) {
  if (length == tag_int(0)) return length;
  channel *c = lock_channel(handle);
  size_t count = 0;
  if (has_input(c)) {
    count = unread_in(c) < (size_t)untag(length) ? unread_in(c) : (size_t)untag(length);
    move_bytes(bytes_of(s) + untag(start), c->next, count);
    c->next += count;
  }
  unlock_channel(c);
  return tag_int(count);
}

// Reads until the buffer holds a whole line, and returns its size with the
// newline, if it has one. Returns 0 at the end of the file.
static size_t buffer_line(channel *c) {
  int64_t start = channel_position(c);
  size_t searched = 0;
  for (;;) {
    if (searched < unread_in(c)) {
      const uint8_t *newline = memchr(c->next + searched, '\n', unread_in(c) - searched);
      if (newline != NULL) return newline + 1 - c->next;
    }
    searched = unread_in(c);
    if (!refill(c)) return unread_in(c);
    if (channel_position(c) != start) start = channel_position(c), searched = 0;
  }
}

// Returns the next line without its newline, or None at the end of the file.
_pml_val _pml_input_line(_pml_val handle) {
  for (;;) {
    channel *c = lock_channel(handle);
    size_t size = buffer_line(c);
    size_t length = size - (size > 0 && c->next[size - 1] == '\n');
    int64_t start = channel_position(c);
    unlock_channel(c);
    if (size == 0) return PML_UNIT;

    // While the lock is off, another domain or a signal handler may take this line.
    _pml_val line = _pml_alloc_string(length);
    lock_channel(handle);
    bool still_there = channel_position(c) == start && unread_in(c) >= size;
    if (still_there) {
      move_bytes(bytes_of(line), c->next, length);
      c->next += size;
    }
    unlock_channel(c);
    if (still_there) return _pml_some(line);
  }
}

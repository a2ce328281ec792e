// Writing to channels, and flushing them. channel.h says what the entry points raise.
#include "channels/channel.h"
#include "text.h"

// ---- Flushing --------------------------------------------------------------

// An unbuffered channel shows no room, so that every write takes the slow path.
static void reset_room(channel *c) { c->end = c->unbuffered ? c->next : c->buffer + c->capacity; }

// Writes the waiting bytes, and returns 0 or an errno. What could not be written stays.
static int write_waiting(channel *c) {
  if (c->buffer == NULL) return 0;
  uint8_t *from = c->buffer;
  int error = 0;
  while (from < c->next && error == 0) {
    long count = _pml_channel_transfer(c, from, c->next - from);
    if (count < 0)
      error = errno;
    else
      from += count;
  }
  if (error == EPIPE) _pml_end_on_broken_pipe();
  if (error == 0) c->failure_raised = false;
  memmove(c->buffer, from, c->next - from);
  c->next -= from - c->buffer;
  reset_room(c);
  return error;
}

void _pml_channel_drain(channel *c) {
  for (int error; (error = write_waiting(c)) != 0;) {
    if (error != EINTR) c->failure_raised = true;
    _pml_channel_recover(c, error);
  }
}

// Does nothing to a closed channel.
_pml_val _pml_flush(_pml_val handle) {
  channel *c = lock_if_open(handle);
  if (c == NULL) return PML_UNIT;
  _pml_channel_drain(c);
  unlock_channel(c);
  return PML_UNIT;
}

// Flushes all output channels. Returns the first errno that the program has not met, or 0.
static int flush_each(void) {
  int first_error = 0;
  for (size_t i = 0; i < __atomic_load_n(&_pml_channel_slots, __ATOMIC_ACQUIRE); i++) {
    channel *c = channel_slot(i);
    if (!c->output) continue; // a domain that waits for input holds that channel's lock
    _pml_lock(&c->lock);
    int error = c->output ? EINTR : 0;
    while (error == EINTR) error = write_waiting(c);
    if (first_error == 0 && !c->failure_raised) first_error = error;
    unlock_channel(c);
  }
  return first_error;
}

// Never raises.
_pml_val _pml_flush_all(_pml_val unit) { return flush_each(), unit; }

void _pml_flush_at_exit(void) {
  int error = flush_each();
  if (error != 0) _pml_raise_errno(error, NULL);
}

// Turning buffering off flushes. Does nothing to a closed channel.
_pml_val _pml_set_buffered(_pml_val handle, _pml_val buffered) {
  channel *c = lock_if_open(handle);
  if (c == NULL) return PML_UNIT;
  c->unbuffered = buffered == PML_FALSE;
  if (c->buffer != NULL) reset_room(c);
  if (c->unbuffered) _pml_channel_drain(c);
  unlock_channel(c);
  return PML_UNIT;
}

// Never raises.
_pml_val _pml_is_buffered(_pml_val handle) {
  channel *c = lock_if_open(handle);
  if (c == NULL) return PML_TRUE;
  bool buffered = !c->unbuffered;
  unlock_channel(c);
  return tag_bool(buffered);
}

// ---- Writing ---------------------------------------------------------------

static inline size_t room_in(const channel *c) { return (uintptr_t)c->end - (uintptr_t)c->next; }

static __attribute__((noinline)) void put_slowly(channel *c, const uint8_t *bytes, size_t count) {
  _pml_channel_prepare(c);
  while (count > 0) {
    size_t room = c->buffer + c->capacity - c->next, part = count < room ? count : room;
    memcpy(c->next, bytes, part);
    c->next += part, bytes += part, count -= part;
    if (part == room || c->unbuffered) _pml_channel_drain(c);
  }
  reset_room(c);
}

static inline void put(channel *c, const uint8_t *bytes, size_t count) {
  if (PML_UNLIKELY(count >= room_in(c))) {
    put_slowly(c, bytes, count);
    return;
  }
  uint8_t *to = c->next;
  c->next += count;
  move_bytes(to, bytes, count);
}

static inline _pml_val output(_pml_val handle, const uint8_t *bytes, size_t count) {
  channel *c = lock_channel(handle);
  put(c, bytes, count);
  unlock_channel(c);
  return PML_UNIT;
}

// The library has checked the range.
_pml_val _pml_output(_pml_val handle, _pml_val s, _pml_val start, _pml_val length) {
  return output(handle, bytes_of(s) + untag(start), untag(length));
}

_pml_val _pml_output_string(_pml_val handle, _pml_val s) {
  return output(handle, bytes_of(s), string_length(s));
}

_pml_val _pml_output_byte(_pml_val handle, _pml_val n) {
  uint8_t byte = untag(n);
  return output(handle, &byte, 1);
}

_pml_val _pml_output_int(_pml_val handle, _pml_val n) {
  channel *c = lock_channel(handle);
  if (PML_LIKELY(room_in(c) > PML_MAX_DECIMAL)) {
    c->next = _pml_put_decimal(c->next, untag(n));
  } else {
    uint8_t text[PML_MAX_DECIMAL];
    put_slowly(c, text, _pml_put_decimal(text, untag(n)) - text);
  }
  unlock_channel(c);
  return PML_UNIT;
}

// Writes a string and a newline, and flushes. No other domain comes in between.
_pml_val _pml_output_line(_pml_val handle, _pml_val s) {
  channel *c = lock_channel(handle);
  put(c, bytes_of(s), string_length(s));
  put(c, (const uint8_t *)"\n", 1);
  _pml_channel_drain(c);
  unlock_channel(c);
  return PML_UNIT;
}

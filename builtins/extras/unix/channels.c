// Channels on descriptors.
//
// The collector does not free channels, and a server often leaves some unclosed:
// it makes two for a socket, and closes one of them or only the socket. So when a
// descriptor gets a channel and has come to mean another file, the last one is discarded.
#include "extras/unix/unix.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "channels/channel.h"

// From channel.c.
_pml_val _pml_channel_of_descriptor(_pml_val fd, _pml_val output);
_pml_val _pml_channel_descriptor(_pml_val handle);

typedef struct {
  _pml_val handle; // or NULL
  dev_t device;
  ino_t inode;
} latest_channel;

static latest_channel *latest; // for each descriptor: one for input, then one for output
static size_t latest_count;
static _pml_mutex latest_lock;

// Notes a descriptor's new channel, and returns its previous one in that direction.
static latest_channel replace_latest(size_t index, latest_channel made) {
  _pml_lock(&latest_lock);
  latest_channel *grown = index < latest_count ? NULL : realloc(latest, 2 * index * sizeof *latest);
  if (grown != NULL) {
    memset(grown + latest_count, 0, (2 * index - latest_count) * sizeof *latest);
    latest = grown, latest_count = 2 * index;
  }
  latest_channel before = {.handle = NULL};
  if (index < latest_count) before = latest[index], latest[index] = made;
  _pml_unlock(&latest_lock);
  return before;
}

static void discard_stale(int fd, bool output, latest_channel made) {
  if (fd <= STDERR_FILENO) return; // these are redirected on purpose, under channels that go on
  latest_channel before = replace_latest(2 * (size_t)fd + output, made);
  if (before.handle == NULL || (before.device == made.device && before.inode == made.inode)) return;
  // A thread may still be waiting on it.
  if (__atomic_load_n(&channel_slot(untag(before.handle))->lock.word, __ATOMIC_RELAXED) != 0) return;
  channel *stale = lock_if_open(before.handle);
  if (stale != NULL) _pml_channel_discard(stale);
}

// A channel needs a stream of bytes.
_pml_val _pml_unix_channel(_pml_val output, _pml_val fd) {
  const char *call = output == PML_TRUE ? "out_channel_of_descr" : "in_channel_of_descr";
  struct stat info;
  checked(fstat(int_of(fd), &info), call, NULL);
  int type = SOCK_STREAM;
  if (S_ISSOCK(info.st_mode))
    checked(getsockopt(int_of(fd), SOL_SOCKET, SO_TYPE, &type, &(socklen_t){sizeof type}), call, NULL);
  if (S_ISDIR(info.st_mode) || type != SOCK_STREAM) _pml_raise_unix_error(EINVAL, call, NULL);
  _pml_val handle = _pml_channel_of_descriptor(fd, output);
  discard_stale(int_of(fd), output == PML_TRUE, (latest_channel){handle, info.st_dev, info.st_ino});
  return handle;
}

_pml_val _pml_unix_descriptor(_pml_val channel) {
  _pml_val fd = _pml_channel_descriptor(channel);
  if (untag(fd) < 0) _pml_raise_errno(EBADF, NULL);
  return fd;
}

// File descriptors: opening, moving bytes, and waiting for them to be ready.
#include "extras/unix/unix.h"

#include <fcntl.h>
#include <sys/select.h>

#include "values/bigarray.h"

_pml_val _pml_unix_open(_pml_val name, _pml_val flags, _pml_val permissions) {
  static const int table[] = {O_RDONLY, O_WRONLY, O_RDWR, O_NONBLOCK, O_APPEND, O_CREAT,   O_TRUNC, O_EXCL,
                              O_NOCTTY, O_DSYNC,  O_SYNC, O_RSYNC,    0,        O_CLOEXEC, 0};
  int fd = BLOCKING(open, path_for(name, "open"), _pml_unix_flags(flags, table), int_of(permissions));
  return tag_int(checked(fd, "open", name));
}

_pml_val _pml_unix_close(_pml_val fd) { return done(BLOCKING(close, int_of(fd)), "close", NULL); }
_pml_val _pml_unix_fsync(_pml_val fd) { return done(BLOCKING(fsync, int_of(fd)), "fsync", NULL); }
_pml_val _pml_unix_isatty(_pml_val fd) { return tag_bool(isatty(int_of(fd))); }

// The start of bytes, or of a Bigarray's data.
static char *contents_of(_pml_val buffer) {
  return tag_of(buffer) == PML_TAG_STRING ? chars_of(buffer) : bigarray_of(buffer)->data;
}

// Reads or writes once; `call` names the function for an error. The library has checked the range.
_pml_val _pml_unix_transfer(_pml_val call, _pml_val output, _pml_val fd, _pml_val buffer, _pml_val start,
                            _pml_val length) {
  char *bytes = contents_of(buffer) + untag(start);
  ssize_t count = output == PML_TRUE ? BLOCKING(write, int_of(fd), bytes, untag(length))
                                     : BLOCKING(read, int_of(fd), bytes, untag(length));
  __asm__ volatile("" : : "r"(buffer)); // a Bigarray's memory lasts only as long as its box
  return tag_int(checked(count, chars_of(call), NULL));
}

int64_t _pml_unix_lseek(_pml_val fd, int64_t offset, _pml_val whence) {
  static const int table[] = {SEEK_SET, SEEK_CUR, SEEK_END};
  return checked(lseek(int_of(fd), offset, table[untag(whence)]), "lseek", NULL);
}

_pml_val _pml_unix_ftruncate(_pml_val fd, int64_t size) {
  return done(BLOCKING(ftruncate, int_of(fd), size), "ftruncate", NULL);
}

_pml_val _pml_unix_dup(_pml_val cloexec, _pml_val fd) {
  return tag_int(checked(fcntl(int_of(fd), is_set(cloexec) ? F_DUPFD_CLOEXEC : F_DUPFD, 0), "dup", NULL));
}

// Duplicates a descriptor to one that is none of the standard three, and closes on exec.
_pml_val _pml_unix_dup_aside(_pml_val fd) {
  return tag_int(checked(fcntl(int_of(fd), F_DUPFD_CLOEXEC, 3), "dup", NULL));
}

static _pml_val change_flag(_pml_val fd, int get, int set, int flag, bool on, const char *call) {
  int flags = (int)checked(fcntl(int_of(fd), get), call, NULL);
  return done(fcntl(int_of(fd), set, on ? flags | flag : flags & ~flag), call, NULL);
}

_pml_val _pml_unix_set_nonblock(_pml_val on, _pml_val fd) {
  return change_flag(fd, F_GETFL, F_SETFL, O_NONBLOCK, on == PML_TRUE,
                     on == PML_TRUE ? "set_nonblock" : "clear_nonblock");
}

_pml_val _pml_unix_set_cloexec(_pml_val on, _pml_val fd) {
  return change_flag(fd, F_GETFD, F_SETFD, FD_CLOEXEC, on == PML_TRUE, "set_close_on_exec");
}

_pml_val _pml_unix_dup2(_pml_val cloexec, _pml_val from, _pml_val to) {
  if (from != to) return done(dup3(int_of(from), int_of(to), is_set(cloexec) ? O_CLOEXEC : 0), "dup2", NULL);
  return is_box(cloexec) ? change_flag(to, F_GETFD, F_SETFD, FD_CLOEXEC, is_set(cloexec), "dup2") : PML_UNIT;
}

_pml_val _pml_unix_pipe(_pml_val cloexec, _pml_val unit) {
  (void)unit;
  int ends[2];
  checked(pipe2(ends, is_set(cloexec) ? O_CLOEXEC : 0), "pipe", NULL);
  return _pml_pair(tag_int(ends[0]), tag_int(ends[1]));
}

// The region starts at the current position, or ends there if the length is negative.
_pml_val _pml_unix_lockf(_pml_val fd, _pml_val command, _pml_val length) {
  static const struct {
    int request;
    short type;
  } table[] = {{F_SETLK, F_UNLCK}, {F_SETLKW, F_WRLCK}, {F_SETLK, F_WRLCK},
               {F_GETLK, F_WRLCK}, {F_SETLKW, F_RDLCK}, {F_SETLK, F_RDLCK}};
  int request = table[untag(command)].request;
  struct flock region = {.l_type = table[untag(command)].type, .l_whence = SEEK_CUR, .l_len = untag(length)};
  checked(BLOCKING(fcntl, int_of(fd), request, &region), "lockf", NULL);
  if (request == F_GETLK && region.l_type != F_UNLCK) _pml_raise_unix_error(EACCES, "lockf", NULL);
  return PML_UNIT;
}

// ---- select ----------------------------------------------------------------

static void fill_set(fd_set *set, _pml_val list, int *limit) {
  FD_ZERO(set);
  for (; is_box(list); list = fields_of(list)[1]) {
    int64_t fd = untag(fields_of(list)[0]);
    if (fd < 0 || fd >= FD_SETSIZE) _pml_raise_unix_error(EINVAL, "select", NULL);
    FD_SET(fd, set);
    if (fd >= *limit) *limit = (int)fd + 1;
  }
}

// They come out in reverse, as OCaml's do.
static _pml_val ready_ones(const fd_set *set, _pml_val list) {
  _pml_val ready = PML_UNIT;
  for (; is_box(list); list = fields_of(list)[1])
    if (FD_ISSET(untag(fields_of(list)[0]), set)) ready = _pml_pair(fields_of(list)[0], ready);
  return ready;
}

_pml_val _pml_unix_select(_pml_val reading, _pml_val writing, _pml_val urgent, double seconds) {
  fd_set sets[3];
  int limit = 0;
  fill_set(&sets[0], reading, &limit);
  fill_set(&sets[1], writing, &limit);
  fill_set(&sets[2], urgent, &limit);
  bool timed = seconds >= 0 && seconds < 1e15;
  struct timeval wait = {.tv_sec = timed ? (time_t)seconds : 0};
  if (timed) wait.tv_usec = (long)((seconds - (double)wait.tv_sec) * 1e6);
  checked(BLOCKING(select, limit, &sets[0], &sets[1], &sets[2], timed ? &wait : NULL), "select", NULL);
  return RECORD(ready_ones(&sets[0], reading), ready_ones(&sets[1], writing), ready_ones(&sets[2], urgent));
}

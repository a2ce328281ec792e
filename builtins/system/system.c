// The system calls of Sys and Unix: the process, files and clocks. Each entry
// point collects, and raises Sys_error on failure, unless it says otherwise.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "system/system.h"

#include <dirent.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

void _pml_raise_errno(int error, _pml_val subject) {
  _pml_probe_stack();
  const char *reason = strerror(error);
  if (subject == NULL) _pml_raise_sys_error(reason);
  size_t length = string_length(subject);
  _pml_val message = _pml_alloc_string(length + 2 + strlen(reason));
  memcpy(chars_of(message), chars_of(subject), length);
  memcpy(chars_of(message) + length, ": ", 2);
  strcpy(chars_of(message) + length + 2, reason);
  _pml_raise_with(PML_STATIC(_pml_exn_Sys_error), message);
}

const char *_pml_path(_pml_val name) {
  if (!is_c_string(name)) _pml_raise_errno(ENOENT, name);
  _pml_probe_stack();
  return chars_of(name);
}

static _pml_val check(int status, _pml_val subject) {
  if (status != 0) _pml_raise_errno(errno, subject);
  return PML_UNIT;
}

// Returns the items of a list as an array, last first. They are not floats.
static _pml_val reversed_array(_pml_val list, size_t length) {
  if (length == 0) return PML_STATIC(_pml_empty_array);
  _pml_val array = _pml_alloc_box(0, length);
  for (; is_box(list); list = fields_of(list)[1]) _pml_store(array, --length, fields_of(list)[0]);
  return array;
}

// ---- The process -----------------------------------------------------------

_pml_val _pml_sys_argv(_pml_val unit) {
  _pml_val words = unit;
  for (int i = 0; i < _pml_argc; i++) words = _pml_pair(_pml_copy_string(_pml_argv[i]), words);
  return reversed_array(words, _pml_argc);
}

_pml_val _pml_sys_executable_name(_pml_val unit) {
  (void)unit;
  char path[PATH_MAX];
  ssize_t length = readlink("/proc/self/exe", path, sizeof path);
  if (length > 0) return _pml_copy_bytes(path, length);
  return _pml_copy_string(_pml_argc > 0 ? _pml_argv[0] : "");
}

// Returns an option.
_pml_val _pml_sys_getenv(_pml_val name) {
  const char *value = is_c_string(name) ? secure_getenv(chars_of(name)) : NULL;
  return value ? _pml_some(_pml_copy_string(value)) : PML_UNIT;
}

static long run_shell(void *command) { return system(command); }

_pml_val _pml_sys_command(_pml_val command) {
  if (!is_c_string(command)) _pml_raise_errno(EINVAL, command);
  int status = _pml_blocking(run_shell, chars_of(command));
  if (status == -1) _pml_raise_errno(errno, command);
  _pml_handle_signals();
  return tag_int(WIFEXITED(status) ? WEXITSTATUS(status) : 255);
}

// ---- Files -----------------------------------------------------------------

// Never collects or raises.
_pml_val _pml_sys_file_exists(_pml_val name) {
  struct stat info;
  return tag_bool(is_c_string(name) && stat(chars_of(name), &info) == 0);
}

static mode_t mode_of(_pml_val name) {
  struct stat info;
  check(stat(_pml_path(name), &info), name);
  return info.st_mode;
}

_pml_val _pml_sys_is_directory(_pml_val name) { return tag_bool(S_ISDIR(mode_of(name))); }
_pml_val _pml_sys_is_regular_file(_pml_val name) { return tag_bool(S_ISREG(mode_of(name))); }
_pml_val _pml_sys_remove(_pml_val name) { return check(unlink(_pml_path(name)), name); }
_pml_val _pml_sys_chdir(_pml_val name) { return check(chdir(_pml_path(name)), name); }
_pml_val _pml_sys_rmdir(_pml_val name) { return check(rmdir(_pml_path(name)), name); }

_pml_val _pml_sys_mkdir(_pml_val name, _pml_val permissions) {
  return check(mkdir(_pml_path(name), untag(permissions)), name);
}

_pml_val _pml_sys_rename(_pml_val from, _pml_val to) {
  const char *old_path = _pml_path(from);
  return check(rename(old_path, _pml_path(to)), NULL);
}

_pml_val _pml_sys_getcwd(_pml_val unit) {
  (void)unit;
  char path[PATH_MAX];
  _pml_probe_stack();
  if (getcwd(path, sizeof path) == NULL) _pml_raise_errno(errno, NULL);
  return _pml_copy_string(path);
}

_pml_val _pml_sys_readdir(_pml_val name) {
  DIR *folder = opendir(_pml_path(name));
  if (folder == NULL) _pml_raise_errno(errno, name);
  _pml_val names = PML_UNIT;
  size_t count = 0;
  for (struct dirent *entry; errno = 0, (entry = readdir(folder)) != NULL;) {
    if (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0) continue;
    names = _pml_pair(_pml_copy_string(entry->d_name), names);
    count++;
  }
  int error = errno;
  closedir(folder);
  if (error != 0) _pml_raise_errno(error, name);
  return reversed_array(names, count);
}

// ---- Clocks and chance -----------------------------------------------------

// Has whole microseconds, like OCaml's clocks.
static double seconds_on(clockid_t clock) {
  struct timespec now;
  clock_gettime(clock, &now);
  return (double)now.tv_sec + (double)(now.tv_nsec / 1000) / 1e6;
}

// These two never collect or raise.
double _pml_sys_time(_pml_val unit) { return (void)unit, seconds_on(CLOCK_PROCESS_CPUTIME_ID); }
double _pml_time_of_day(_pml_val unit) { return (void)unit, seconds_on(CLOCK_REALTIME); }

static long sleep_for(void *remaining) { return nanosleep(remaining, remaining); }

// Signal handlers run before and during the sleep, which then goes on.
_pml_val _pml_sleep(double seconds) {
  if (!(seconds > 0)) return PML_UNIT;
  if (seconds > 1e15) seconds = 1e15;
  struct timespec remaining = {.tv_sec = (time_t)seconds};
  remaining.tv_nsec = (long)((seconds - (double)remaining.tv_sec) * 1e9);
  do _pml_handle_signals();
  while (_pml_blocking(sleep_for, &remaining) != 0 && errno == EINTR);
  return PML_UNIT;
}

// Returns an int that differs from call to call and run to run. Never collects or raises.
_pml_val _pml_entropy(_pml_val unit) {
  (void)unit;
  uint64_t bits;
  if (getrandom(&bits, sizeof bits, GRND_NONBLOCK) != sizeof bits) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    bits = (uint64_t)now.tv_sec << 30 ^ (uint64_t)now.tv_nsec ^ (uint64_t)getpid() << 40;
  }
  return tag_int(bits);
}

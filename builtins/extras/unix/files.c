// Files and folders, by name.
#include "extras/unix/unix.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/time.h>

// Makes a call whose first argument is a file's name, and gives ().
#define ON_FILE(call, name, ...) done(BLOCKING(call, path_for(name, #call), ##__VA_ARGS__), #call, name)

_pml_val _pml_unix_unlink(_pml_val name) { return ON_FILE(unlink, name); }
_pml_val _pml_unix_rmdir(_pml_val name) { return ON_FILE(rmdir, name); }
_pml_val _pml_unix_chdir(_pml_val name) { return ON_FILE(chdir, name); }
_pml_val _pml_unix_chroot(_pml_val name) { return ON_FILE(chroot, name); }
_pml_val _pml_unix_mkdir(_pml_val name, _pml_val mode) { return ON_FILE(mkdir, name, int_of(mode)); }
_pml_val _pml_unix_mkfifo(_pml_val name, _pml_val mode) { return ON_FILE(mkfifo, name, int_of(mode)); }
_pml_val _pml_unix_chmod(_pml_val name, _pml_val mode) { return ON_FILE(chmod, name, int_of(mode)); }
_pml_val _pml_unix_truncate(_pml_val name, int64_t size) { return ON_FILE(truncate, name, size); }
_pml_val _pml_unix_rename(_pml_val from, _pml_val to) { return ON_FILE(rename, from, path_for(to, "rename")); }
_pml_val _pml_unix_umask(_pml_val mask) { return tag_int(umask((mode_t)untag(mask))); }

_pml_val _pml_unix_chown(_pml_val name, _pml_val user, _pml_val group) {
  return ON_FILE(chown, name, int_of(user), int_of(group));
}

_pml_val _pml_unix_fchmod(_pml_val fd, _pml_val mode) {
  return done(BLOCKING(fchmod, int_of(fd), int_of(mode)), "fchmod", NULL);
}

_pml_val _pml_unix_fchown(_pml_val fd, _pml_val user, _pml_val group) {
  return done(BLOCKING(fchown, int_of(fd), int_of(user), int_of(group)), "fchown", NULL);
}

_pml_val _pml_unix_access(_pml_val name, _pml_val wanted) {
  static const int table[] = {R_OK, W_OK, X_OK, F_OK};
  return ON_FILE(access, name, _pml_unix_flags(wanted, table));
}

static struct timeval to_microseconds(double seconds) {
  return (struct timeval){(time_t)floor(seconds), (long)((seconds - floor(seconds)) * 1e6)};
}

_pml_val _pml_unix_utimes(_pml_val name, double accessed, double modified) {
  struct timeval times[] = {to_microseconds(accessed), to_microseconds(modified)};
  return ON_FILE(utimes, name, accessed == 0 && modified == 0 ? NULL : times);
}

// ---- Links -----------------------------------------------------------------

_pml_val _pml_unix_link(_pml_val follow, _pml_val from, _pml_val to) {
  const char *old_path = path_for(from, "link"), *new_path = path_for(to, "link");
  int flags = is_set(follow) ? AT_SYMLINK_FOLLOW : 0;
  return done(BLOCKING(linkat, AT_FDCWD, old_path, AT_FDCWD, new_path, flags), "link", to);
}

_pml_val _pml_unix_symlink(_pml_val to_folder, _pml_val target, _pml_val name) {
  (void)to_folder; // only Windows has two kinds of link
  return done(BLOCKING(symlink, path_for(target, "symlink"), path_for(name, "symlink")), "symlink", name);
}

_pml_val _pml_unix_readlink(_pml_val name) {
  char target[PATH_MAX];
  ssize_t length = BLOCKING(readlink, path_for(name, "readlink"), target, sizeof target);
  return _pml_copy_bytes(target, (size_t)checked(length, "readlink", name));
}

_pml_val _pml_unix_realpath(_pml_val name) {
  char path[PATH_MAX];
  if (BLOCKING(realpath, path_for(name, "realpath"), path) == NULL) checked(-1, "realpath", name);
  return _pml_copy_string(path);
}

_pml_val _pml_unix_getcwd(_pml_val unit) {
  (void)unit;
  char path[PATH_MAX];
  if (BLOCKING(getcwd, path, sizeof path) == NULL) checked(-1, "getcwd", NULL);
  return _pml_copy_string(path);
}

// ---- Status ----------------------------------------------------------------

// Rounding must not carry a time into the next second.
static _pml_val time_of(struct timespec t) {
  double whole = (double)t.tv_sec, time = whole + (double)t.tv_nsec / 1e9;
  return _pml_box_float(time == whole + 1 ? nextafter(time, whole) : time);
}

// Sizes fit in an int, so Unix.LargeFile converts from this.
static _pml_val stats_of(const struct stat *s) {
  static const int kinds[] = {S_IFREG, S_IFDIR, S_IFCHR, S_IFBLK, S_IFLNK, S_IFIFO, S_IFSOCK};
  return RECORD(tag_int(s->st_dev), tag_int(s->st_ino), _pml_unix_constructor(s->st_mode & S_IFMT, kinds, COUNT(kinds)),
                tag_int(s->st_mode & 07777), tag_int(s->st_nlink), tag_int(s->st_uid), tag_int(s->st_gid),
                tag_int(s->st_rdev), tag_int(s->st_size), time_of(s->st_atim), time_of(s->st_mtim),
                time_of(s->st_ctim));
}

_pml_val _pml_unix_stat(_pml_val name) {
  struct stat info;
  ON_FILE(stat, name, &info);
  return stats_of(&info);
}

_pml_val _pml_unix_lstat(_pml_val name) {
  struct stat info;
  ON_FILE(lstat, name, &info);
  return stats_of(&info);
}

_pml_val _pml_unix_fstat(_pml_val fd) {
  struct stat info;
  checked(BLOCKING(fstat, int_of(fd), &info), "fstat", NULL);
  return stats_of(&info);
}

// ---- Folders: an abstract box that holds a DIR *, or NULL once it is closed ----

_pml_val _pml_unix_opendir(_pml_val name) {
  _pml_val handle = _pml_alloc(PML_TAG_ABSTRACT, 1);
  DIR *folder = BLOCKING(opendir, path_for(name, "opendir"));
  if (folder == NULL) checked(-1, "opendir", name);
  *(DIR **)handle = folder;
  return handle;
}

static DIR *folder_of(_pml_val handle, const char *call) {
  if (*(DIR **)handle == NULL) _pml_raise_unix_error(EBADF, call, NULL);
  _pml_probe_stack();
  return *(DIR **)handle;
}

// The caller keeps its turn, so that no other thread closes the folder meanwhile.
_pml_val _pml_unix_readdir(_pml_val handle) {
  const struct dirent *entry = readdir(folder_of(handle, "readdir"));
  if (entry == NULL) _pml_raise_end_of_file();
  char name[NAME_MAX + 1];
  return _pml_copy_string(strcpy(name, entry->d_name));
}

_pml_val _pml_unix_rewinddir(_pml_val handle) { return rewinddir(folder_of(handle, "rewinddir")), PML_UNIT; }

_pml_val _pml_unix_closedir(_pml_val handle) {
  DIR *folder = folder_of(handle, "closedir");
  *(DIR **)handle = NULL;
  closedir(folder);
  return PML_UNIT;
}

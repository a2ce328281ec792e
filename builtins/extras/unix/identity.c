// The user and the groups that the process runs as.
#include "extras/unix/unix.h"

#include <grp.h>

_pml_val _pml_unix_getuid(_pml_val unit) { return (void)unit, tag_int(getuid()); }
_pml_val _pml_unix_geteuid(_pml_val unit) { return (void)unit, tag_int(geteuid()); }
_pml_val _pml_unix_getgid(_pml_val unit) { return (void)unit, tag_int(getgid()); }
_pml_val _pml_unix_getegid(_pml_val unit) { return (void)unit, tag_int(getegid()); }
_pml_val _pml_unix_setuid(_pml_val user) { return done(BLOCKING(setuid, int_of(user)), "setuid", NULL); }
_pml_val _pml_unix_setgid(_pml_val group) { return done(BLOCKING(setgid, int_of(group)), "setgid", NULL); }

// Room that the collector frees.
static gid_t *room_for_groups(size_t count) { return (gid_t *)_pml_alloc_string(count * sizeof(gid_t)); }

_pml_val _pml_unix_getgroups(_pml_val unit) {
  (void)unit;
  int most = (int)checked(getgroups(0, NULL), "getgroups", NULL);
  gid_t *groups = room_for_groups((size_t)most);
  size_t count = most == 0 ? 0 : (size_t)checked(getgroups(most, groups), "getgroups", NULL);
  _pml_val array = _pml_unix_array(count);
  for (size_t i = 0; i < count; i++) fields_of(array)[i] = tag_int(groups[i]);
  return array;
}

_pml_val _pml_unix_setgroups(_pml_val array) {
  gid_t *groups = room_for_groups(length_of(array));
  for (size_t i = 0; i < length_of(array); i++) groups[i] = (gid_t)untag(fields_of(array)[i]);
  return done(BLOCKING(setgroups, length_of(array), groups), "setgroups", NULL);
}

_pml_val _pml_unix_gethostname(_pml_val unit) {
  (void)unit;
  char name[256] = "";
  checked(gethostname(name, sizeof name - 1), "gethostname", NULL);
  return _pml_copy_string(name);
}

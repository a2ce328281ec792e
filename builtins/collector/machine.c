// What Linux will let this process have: the limits of its control groups, and of
// strict overcommit. The formats are those of proc(5) and cgroups(7).
#define _GNU_SOURCE
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "runtime.h"

// Returns the number after `label` at the start of some line of a file. That is
// SIZE_MAX if there is none, as for cgroup v2's "max".
static size_t number_in(const char *folder, const char *name, const char *label) {
  char path[PATH_MAX], line[256];
  FILE *file = snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path ? fopen(path, "re") : NULL;
  if (file == NULL) return SIZE_MAX;
  size_t n = SIZE_MAX;
  while (n == SIZE_MAX && fgets(line, sizeof line, file) != NULL) {
    if (strncmp(line, label, strlen(label)) != 0) continue;
    char *digits = line + strlen(label), *end;
    n = strtoull(digits, &end, 10);
    if (end == digits) n = SIZE_MAX;
  }
  fclose(file);
  return n;
}

size_t _pml_commit_allowance(void) {
  if (number_in("/proc/sys/vm", "overcommit_memory", "") != 2) return SIZE_MAX;
  size_t limit = number_in("/proc", "meminfo", "CommitLimit:"), used = number_in("/proc", "meminfo", "Committed_AS:");
  if (limit == SIZE_MAX || used == SIZE_MAX) return 1024 * MB;
  return (limit - min_size(limit, used)) * KB;
}

static bool lists_memory(const char *names) {
  for (; names != NULL; names = strchr(names, ',')) {
    names += names[0] == ',';
    if (strncmp(names, "memory", 6) == 0 && strchr(",\n", names[6]) != NULL) return true;
  }
  return false;
}

// Undoes the octal escapes with which mountinfo writes spaces and the like.
static char *unescape(char *path) {
  char *to = path;
  for (const char *from = path; *from != '\0'; to++) {
    bool escaped = from[0] == '\\' && strspn(from + 1, "01234567") >= 3;
    *to = escaped ? (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + from[3] - '0') : *from;
    from += escaped ? 4 : 1;
  }
  *to = '\0';
  return path;
}

// Returns the least limit of a group and of those above it, as far as a mount shows them.
static size_t limit_under(const char *mount_point, const char *group, bool v2) {
  char folder[PATH_MAX];
  if (snprintf(folder, sizeof folder, "%s%s", mount_point, group) >= (int)sizeof folder) return SIZE_MAX;
  size_t least = SIZE_MAX;
  for (char *end = strchr(folder, '\0'); end != NULL && end >= folder + strlen(mount_point);
       end = strrchr(folder, '/')) {
    *end = '\0';
    least = min_size(least, number_in(folder, v2 ? "memory.max" : "memory.limit_in_bytes", ""));
    // This one covers the groups that a container cannot see.
    if (!v2) least = min_size(least, number_in(folder, "memory.stat", "hierarchical_memory_limit "));
  }
  return least;
}

// Looks for a group under each mount of its hierarchy. A line of mountinfo is
//   ID PARENT DEVICE ROOT MOUNT_POINT OPTIONS ... - TYPE SOURCE OPTIONS
// where ROOT is the group that the mount point stands for.
static size_t limit_of(const char *group, bool v2) {
  FILE *mounts = fopen("/proc/self/mountinfo", "re");
  if (mounts == NULL) return SIZE_MAX;
  size_t least = SIZE_MAX, capacity = 0;
  char *line = NULL;
  while (getline(&line, &capacity, mounts) > 0) {
    const char *type = strstr(line, v2 ? " - cgroup2 " : " - cgroup ");
    if (type == NULL || (!v2 && !lists_memory(strrchr(type, ' ') + 1))) continue;
    char *rest = line, *fields[5];
    for (size_t i = 0; i < 5; i++) fields[i] = strsep(&rest, " ");
    if (rest == NULL) continue;
    size_t shared = strcmp(unescape(fields[3]), "/") == 0 ? 0 : strlen(fields[3]);
    if (strncmp(group, fields[3], shared) == 0 && strchr("/", group[shared]) != NULL)
      least = min_size(least, limit_under(unescape(fields[4]), group + shared, v2));
  }
  free(line);
  fclose(mounts);
  return least;
}

// A line of this file is ID:CONTROLLERS:GROUP, with no controllers for cgroup v2.
size_t _pml_cgroup_limit(void) {
  FILE *groups = fopen("/proc/self/cgroup", "re");
  if (groups == NULL) return number_in("/sys/fs/cgroup", "memory.max", "");
  size_t least = SIZE_MAX, capacity = 0;
  char *line = NULL;
  while (getline(&line, &capacity, groups) > 0) {
    char *rest = line;
    strsep(&rest, ":");
    const char *controllers = strsep(&rest, ":"), *group = strsep(&rest, "\n");
    if (group != NULL && (controllers[0] == '\0' || lists_memory(controllers)))
      least = min_size(least, limit_of(group, controllers[0] == '\0'));
  }
  free(line);
  fclose(groups);
  return least;
}

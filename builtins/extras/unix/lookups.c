// The system's databases: users, groups, hosts, protocols and services. They are in
// a file of their own since a static executable that uses them gets a warning.
#include "extras/unix/unix.h"

#include <grp.h>
#include <netdb.h>
#include <pwd.h>

// What an entry's strings may take.
#define ENTRY_BYTES 32768

static _pml_val text(const char *s) { return _pml_copy_string(s != NULL ? s : ""); }

static const char *key_of(_pml_val name) {
  if (!is_c_string(name)) _pml_raise_not_found();
  return chars_of(name);
}

static void require(const void *found, int error, const char *call) {
  if (found != NULL) return;
  if (error == EINTR) _pml_raise_unix_error(error, call, NULL);
  _pml_raise_not_found();
}

// ---- Users and groups: each key is a name or a number ------------------------

_pml_val _pml_unix_find_user(_pml_val key) {
  struct passwd p, *found = NULL;
  char room[ENTRY_BYTES];
  int error = is_box(key) ? BLOCKING(getpwnam_r, key_of(key), &p, room, sizeof room, &found)
                          : BLOCKING(getpwuid_r, int_of(key), &p, room, sizeof room, &found);
  require(found, error, is_box(key) ? "getpwnam" : "getpwuid");
  return RECORD(text(p.pw_name), text(p.pw_passwd), tag_int(p.pw_uid), tag_int(p.pw_gid), text(p.pw_gecos),
                text(p.pw_dir), text(p.pw_shell));
}

// A group may have any number of members, so the room grows until they fit.
_pml_val _pml_unix_find_group(_pml_val key) {
  struct group g, *found = NULL;
  char *volatile room;
  int error = ERANGE;
  for (size_t bytes = ENTRY_BYTES; error == ERANGE; bytes *= 2) {
    room = chars_of(_pml_alloc_string(bytes));
    error = is_box(key) ? BLOCKING(getgrnam_r, key_of(key), &g, room, bytes, &found)
                        : BLOCKING(getgrgid_r, int_of(key), &g, room, bytes, &found);
  }
  require(found, error, is_box(key) ? "getgrnam" : "getgrgid");
  return RECORD(text(g.gr_name), text(g.gr_passwd), tag_int(g.gr_gid), _pml_unix_strings(g.gr_mem, 0));
}

_pml_val _pml_unix_getlogin(_pml_val unit) {
  (void)unit;
  char name[256];
  if (BLOCKING(getlogin_r, name, sizeof name) != 0) _pml_raise_unix_error(ENOENT, "getlogin", NULL);
  return text(name);
}

_pml_val _pml_unix_initgroups(_pml_val user, _pml_val group) {
  return done(BLOCKING(initgroups, c_string(user, EINVAL, "initgroups"), int_of(group)), "initgroups", NULL);
}

// ---- Hosts, protocols and services -----------------------------------------

static _pml_val domain_of(int family) { return _pml_unix_constructor(family, _pml_unix_domains, 3); }

_pml_val _pml_unix_find_host(_pml_val by_name, _pml_val key) {
  struct hostent h, *found = NULL;
  char room[ENTRY_BYTES];
  int why, family = string_length(key) == 16 ? AF_INET6 : AF_INET;
  if (by_name == PML_TRUE)
    (void)BLOCKING(gethostbyname_r, key_of(key), &h, room, sizeof room, &found, &why);
  else
    (void)BLOCKING(gethostbyaddr_r, chars_of(key), string_length(key), family, &h, room, sizeof room, &found, &why);
  require(found, 0, NULL);
  return RECORD(text(h.h_name), _pml_unix_strings(h.h_aliases, 0), domain_of(h.h_addrtype),
                _pml_unix_strings(h.h_addr_list, (size_t)h.h_length));
}

_pml_val _pml_unix_find_protocol(_pml_val key) {
  _pml_probe_stack();
  const struct protoent *p = is_box(key) ? getprotobyname(key_of(key)) : getprotobynumber(int_of(key));
  require(p, 0, NULL);
  return RECORD(text(p->p_name), _pml_unix_strings(p->p_aliases, 0), tag_int(p->p_proto));
}

_pml_val _pml_unix_find_service(_pml_val key, _pml_val protocol) {
  struct servent s, *found = NULL;
  char room[ENTRY_BYTES];
  if (is_box(key))
    (void)BLOCKING(getservbyname_r, key_of(key), key_of(protocol), &s, room, sizeof room, &found);
  else
    (void)BLOCKING(getservbyport_r, htons((uint16_t)untag(key)), key_of(protocol), &s, room, sizeof room, &found);
  require(found, 0, NULL);
  return RECORD(text(s.s_name), _pml_unix_strings(s.s_aliases, 0), tag_int(ntohs((uint16_t)s.s_port)),
                text(s.s_proto));
}

static struct addrinfo hints_of(_pml_val options) {
  static const int flags[] = {AI_NUMERICHOST, AI_CANONNAME, AI_PASSIVE};
  enum { FAMILY, SOCKET_TYPE, PROTOCOL };
  struct addrinfo hints = {.ai_family = AF_UNSPEC};
  for (; is_box(options); options = fields_of(options)[1]) {
    _pml_val option = fields_of(options)[0];
    if (!is_box(option))
      hints.ai_flags |= flags[untag(option)];
    else if (tag_of(option) == FAMILY)
      hints.ai_family = _pml_unix_domains[untag(fields_of(option)[0])];
    else if (tag_of(option) == SOCKET_TYPE)
      hints.ai_socktype = _pml_unix_socket_types[untag(fields_of(option)[0])];
    else
      hints.ai_protocol = int_of(fields_of(option)[0]);
  }
  return hints;
}

static const char *unless_empty(_pml_val s) { return string_length(s) > 0 ? chars_of(s) : NULL; }

// The answers come out in reverse.
_pml_val _pml_unix_getaddrinfo(_pml_val host, _pml_val service, _pml_val options) {
  struct addrinfo hints = hints_of(options), *answers;
  _pml_val list = PML_UNIT;
  if (!is_c_string(host) || !is_c_string(service)) return list;
  if (BLOCKING(getaddrinfo, unless_empty(host), unless_empty(service), &hints, &answers) != 0) return list;
  for (const struct addrinfo *a = answers; a != NULL; a = a->ai_next) {
    _pml_val type = _pml_unix_constructor(a->ai_socktype, _pml_unix_socket_types, 4);
    list = _pml_pair(RECORD(domain_of(a->ai_family), type, tag_int(a->ai_protocol),
                            _pml_unix_sockaddr_of(a->ai_addr, a->ai_addrlen), text(a->ai_canonname)),
                     list);
  }
  freeaddrinfo(answers);
  return list;
}

_pml_val _pml_unix_getnameinfo(_pml_val sockaddr, _pml_val options) {
  static const int table[] = {NI_NOFQDN, NI_NUMERICHOST, NI_NAMEREQD, NI_NUMERICSERV, NI_DGRAM};
  socket_address a = _pml_unix_address_of(sockaddr);
  char host[4096], service[1024];
  int flags = _pml_unix_flags(options, table);
  if (BLOCKING(getnameinfo, &a.any, a.length, host, sizeof host, service, sizeof service, flags) != 0)
    _pml_raise_not_found();
  return RECORD(text(host), text(service));
}

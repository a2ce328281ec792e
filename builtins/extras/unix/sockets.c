// Sockets, their addresses and their options.
#include "extras/unix/unix.h"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/time.h>
#include <sys/un.h>

const int _pml_unix_domains[3] = {AF_UNIX, AF_INET, AF_INET6};
const int _pml_unix_socket_types[4] = {SOCK_STREAM, SOCK_DGRAM, SOCK_RAW, SOCK_SEQPACKET};

// ---- Addresses: an inet_addr is a string of 4 or 16 bytes --------------------

enum { ADDR_UNIX, ADDR_INET };

_pml_val _pml_unix_inet_addr_of_string(_pml_val s) {
  uint8_t bytes[16];
  _pml_probe_stack();
  if (is_c_string(s) && inet_pton(AF_INET, chars_of(s), bytes) == 1) return _pml_copy_bytes(bytes, 4);
  if (is_c_string(s) && inet_pton(AF_INET6, chars_of(s), bytes) == 1) return _pml_copy_bytes(bytes, 16);
  _pml_raise_failure("inet_addr_of_string");
}

_pml_val _pml_unix_string_of_inet_addr(_pml_val host) {
  char text[INET6_ADDRSTRLEN];
  _pml_probe_stack();
  return _pml_copy_string(inet_ntop(string_length(host) == 16 ? AF_INET6 : AF_INET, bytes_of(host), text, sizeof text));
}

socket_address _pml_unix_address_of(_pml_val sockaddr) {
  socket_address a;
  memset(&a, 0, sizeof a);
  _pml_val name = fields_of(sockaddr)[0];
  size_t length = string_length(name);
  if (tag_of(sockaddr) == ADDR_UNIX) {
    struct sockaddr_un *local = (struct sockaddr_un *)&a;
    if (length >= sizeof local->sun_path) _pml_raise_unix_error(ENAMETOOLONG, "", name);
    if (chars_of(name)[0] != '\0') path_for(name, ""); // a name that begins with NUL is not a file's
    local->sun_family = AF_UNIX;
    memcpy(local->sun_path, chars_of(name), length);
    a.length = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length);
  } else if (length == 16) {
    struct sockaddr_in6 *net = (struct sockaddr_in6 *)&a;
    net->sin6_family = AF_INET6;
    net->sin6_port = htons((uint16_t)untag(fields_of(sockaddr)[1]));
    memcpy(&net->sin6_addr, bytes_of(name), 16);
    a.length = sizeof *net;
  } else {
    struct sockaddr_in *net = (struct sockaddr_in *)&a;
    net->sin_family = AF_INET;
    net->sin_port = htons((uint16_t)untag(fields_of(sockaddr)[1]));
    memcpy(&net->sin_addr, bytes_of(name), 4);
    a.length = sizeof *net;
  }
  return a;
}

_pml_val _pml_unix_sockaddr_of(const struct sockaddr *address, socklen_t length) {
  const size_t path_offset = offsetof(struct sockaddr_un, sun_path);
  if (length <= path_offset) return BOX(ADDR_UNIX, _pml_copy_string("")); // a socket with no name
  if (address->sa_family == AF_UNIX) {
    const char *path = (const char *)address + path_offset;
    size_t most = length - path_offset;
    return BOX(ADDR_UNIX, _pml_copy_bytes(path, path[0] == '\0' ? most : strnlen(path, most)));
  }
  if (address->sa_family == AF_INET) {
    const struct sockaddr_in *net = (const struct sockaddr_in *)address;
    return BOX(ADDR_INET, _pml_copy_bytes(&net->sin_addr, 4), tag_int(ntohs(net->sin_port)));
  }
  if (address->sa_family != AF_INET6) _pml_raise_unix_error(EAFNOSUPPORT, "", NULL);
  const struct sockaddr_in6 *net = (const struct sockaddr_in6 *)address;
  return BOX(ADDR_INET, _pml_copy_bytes(&net->sin6_addr, 16), tag_int(ntohs(net->sin6_port)));
}

#define ROOM_FOR_ADDRESS {.length = sizeof(struct sockaddr_storage)}

// ---- Connections -----------------------------------------------------------

static int type_of(_pml_val type, _pml_val cloexec) {
  return _pml_unix_socket_types[untag(type)] | (is_set(cloexec) ? SOCK_CLOEXEC : 0);
}

_pml_val _pml_unix_socket(_pml_val cloexec, _pml_val domain, _pml_val type, _pml_val protocol) {
  int fd = socket(_pml_unix_domains[untag(domain)], type_of(type, cloexec), int_of(protocol));
  return tag_int(checked(fd, "socket", NULL));
}

_pml_val _pml_unix_socketpair(_pml_val cloexec, _pml_val domain, _pml_val type, _pml_val protocol) {
  int ends[2];
  checked(socketpair(_pml_unix_domains[untag(domain)], type_of(type, cloexec), int_of(protocol), ends), "socketpair",
          NULL);
  return _pml_pair(tag_int(ends[0]), tag_int(ends[1]));
}

_pml_val _pml_unix_bind(_pml_val fd, _pml_val sockaddr) {
  socket_address a = _pml_unix_address_of(sockaddr);
  return done(bind(int_of(fd), &a.any, a.length), "bind", NULL);
}

_pml_val _pml_unix_connect(_pml_val fd, _pml_val sockaddr) {
  socket_address a = _pml_unix_address_of(sockaddr);
  return done(BLOCKING(connect, int_of(fd), &a.any, a.length), "connect", NULL);
}

_pml_val _pml_unix_listen(_pml_val fd, _pml_val most) { return done(listen(int_of(fd), int_of(most)), "listen", NULL); }

_pml_val _pml_unix_accept(_pml_val cloexec, _pml_val fd) {
  socket_address a = ROOM_FOR_ADDRESS;
  int flags = is_set(cloexec) ? SOCK_CLOEXEC : 0;
  long client = checked(BLOCKING(accept4, int_of(fd), &a.any, &a.length, flags), "accept", NULL);
  return _pml_pair(tag_int(client), _pml_unix_sockaddr_of(&a.any, a.length));
}

_pml_val _pml_unix_shutdown(_pml_val fd, _pml_val how) {
  static const int table[] = {SHUT_RD, SHUT_WR, SHUT_RDWR};
  return done(shutdown(int_of(fd), table[untag(how)]), "shutdown", NULL);
}

_pml_val _pml_unix_getsockname(_pml_val fd) {
  socket_address a = ROOM_FOR_ADDRESS;
  checked(getsockname(int_of(fd), &a.any, &a.length), "getsockname", NULL);
  return _pml_unix_sockaddr_of(&a.any, a.length);
}

_pml_val _pml_unix_getpeername(_pml_val fd) {
  socket_address a = ROOM_FOR_ADDRESS;
  checked(getpeername(int_of(fd), &a.any, &a.length), "getpeername", NULL);
  return _pml_unix_sockaddr_of(&a.any, a.length);
}

// ---- Messages: the library has checked each range ----------------------------

static const int message_flags[] = {MSG_OOB, MSG_DONTROUTE, MSG_PEEK};

_pml_val _pml_unix_recv(_pml_val fd, _pml_val buffer, _pml_val start, _pml_val length, _pml_val flags) {
  char *bytes = chars_of(buffer) + untag(start);
  ssize_t count = BLOCKING(recv, int_of(fd), bytes, untag(length), _pml_unix_flags(flags, message_flags));
  return tag_int(checked(count, "recv", NULL));
}

_pml_val _pml_unix_recvfrom(_pml_val fd, _pml_val buffer, _pml_val start, _pml_val length, _pml_val flags) {
  socket_address a = ROOM_FOR_ADDRESS;
  ssize_t count = BLOCKING(recvfrom, int_of(fd), chars_of(buffer) + untag(start), untag(length),
                           _pml_unix_flags(flags, message_flags), &a.any, &a.length);
  checked(count, "recvfrom", NULL);
  return _pml_pair(tag_int(count), _pml_unix_sockaddr_of(&a.any, a.length));
}

// `to` is an option.
_pml_val _pml_unix_send(_pml_val fd, _pml_val buffer, _pml_val start, _pml_val length, _pml_val flags, _pml_val to) {
  socket_address a = is_box(to) ? _pml_unix_address_of(fields_of(to)[0]) : (socket_address){.length = 0};
  ssize_t count = BLOCKING(sendto, int_of(fd), chars_of(buffer) + untag(start), untag(length),
                           _pml_unix_flags(flags, message_flags), is_box(to) ? &a.any : NULL, a.length);
  return tag_int(checked(count, is_box(to) ? "sendto" : "send", NULL));
}

// ---- Options ---------------------------------------------------------------

typedef struct {
  int level, name;
} option;

static const option bool_options[] = {
    {SOL_SOCKET, SO_DEBUG},      {SOL_SOCKET, SO_BROADCAST}, {SOL_SOCKET, SO_REUSEADDR},  {SOL_SOCKET, SO_KEEPALIVE},
    {SOL_SOCKET, SO_DONTROUTE},  {SOL_SOCKET, SO_OOBINLINE}, {SOL_SOCKET, SO_ACCEPTCONN}, {IPPROTO_TCP, TCP_NODELAY},
    {IPPROTO_IPV6, IPV6_V6ONLY}, {SOL_SOCKET, SO_REUSEPORT}};
static const option int_options[] = {{SOL_SOCKET, SO_SNDBUF}, {SOL_SOCKET, SO_RCVBUF},   {SOL_SOCKET, SO_ERROR},
                                     {SOL_SOCKET, SO_TYPE},   {SOL_SOCKET, SO_RCVLOWAT}, {SOL_SOCKET, SO_SNDLOWAT}};
static const option optint_options[] = {{SOL_SOCKET, SO_LINGER}};
static const option float_options[] = {{SOL_SOCKET, SO_RCVTIMEO}, {SOL_SOCKET, SO_SNDTIMEO}};

static void get(_pml_val fd, option o, void *value, socklen_t size, const char *call) {
  checked(getsockopt(int_of(fd), o.level, o.name, value, &size), call, NULL);
}

static int get_int(_pml_val fd, option o, const char *call) {
  int value;
  get(fd, o, &value, sizeof value, call);
  return value;
}

static _pml_val set(_pml_val fd, option o, const void *value, socklen_t size, const char *call) {
  return done(setsockopt(int_of(fd), o.level, o.name, value, size), call, NULL);
}

_pml_val _pml_unix_getsockopt(_pml_val fd, _pml_val which) {
  return tag_bool(get_int(fd, bool_options[untag(which)], "getsockopt") != 0);
}

_pml_val _pml_unix_setsockopt(_pml_val fd, _pml_val which, _pml_val on) {
  return set(fd, bool_options[untag(which)], &(int){int_of(on)}, sizeof(int), "setsockopt");
}

_pml_val _pml_unix_getsockopt_int(_pml_val fd, _pml_val which) {
  return tag_int(get_int(fd, int_options[untag(which)], "getsockopt_int"));
}

_pml_val _pml_unix_setsockopt_int(_pml_val fd, _pml_val which, _pml_val n) {
  return set(fd, int_options[untag(which)], &(int){int_of(n)}, sizeof(int), "setsockopt_int");
}

_pml_val _pml_unix_getsockopt_optint(_pml_val fd, _pml_val which) {
  struct linger value;
  get(fd, optint_options[untag(which)], &value, sizeof value, "getsockopt_optint");
  return value.l_onoff ? _pml_some(tag_int(value.l_linger)) : PML_UNIT;
}

_pml_val _pml_unix_setsockopt_optint(_pml_val fd, _pml_val which, _pml_val n) {
  struct linger value = {is_box(n), is_box(n) ? int_of(fields_of(n)[0]) : 0};
  return set(fd, optint_options[untag(which)], &value, sizeof value, "setsockopt_optint");
}

double _pml_unix_getsockopt_float(_pml_val fd, _pml_val which) {
  struct timeval value;
  get(fd, float_options[untag(which)], &value, sizeof value, "getsockopt_float");
  return (double)value.tv_sec + (double)value.tv_usec / 1e6;
}

_pml_val _pml_unix_setsockopt_float(_pml_val fd, _pml_val which, double seconds) {
  struct timeval value = {(time_t)seconds, (long)((seconds - (double)(time_t)seconds) * 1e6)};
  return set(fd, float_options[untag(which)], &value, sizeof value, "setsockopt_float");
}

_pml_val _pml_unix_getsockopt_error(_pml_val fd) {
  int error = get_int(fd, (option){SOL_SOCKET, SO_ERROR}, "getsockopt_error");
  return error == 0 ? PML_UNIT : _pml_some(_pml_error_of_errno(error));
}

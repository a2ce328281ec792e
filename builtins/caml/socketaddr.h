// Converting between Unix.sockaddr and the system's addresses.
#ifndef CAML_SOCKETADDR_H
#define CAML_SOCKETADDR_H

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>
#include <sys/un.h>
#include "mlvalues.h"

union sock_addr_union {
  struct sockaddr s_gen;
  struct sockaddr_un s_unix;
  struct sockaddr_in s_inet;
  struct sockaddr_in6 s_inet6;
};

typedef socklen_t socklen_param_type;

#define GET_INET_ADDR(v) (*(struct in_addr *)(v))
#define GET_INET6_ADDR(v) (*(struct in6_addr *)(v))

// These are with Unix's own system calls, whose names say so to the build.
#define caml_unix_get_sockaddr _pml_unix_get_sockaddr
#define caml_unix_alloc_sockaddr _pml_unix_alloc_sockaddr

CAML_BEGIN
void caml_unix_get_sockaddr(value sockaddr, union sock_addr_union *address, socklen_t *length);

// If the address is of an unknown family, it closes the descriptor, unless that is -1, and raises.
value caml_unix_alloc_sockaddr(union sock_addr_union *address, socklen_t length, int close_on_error);
CAML_END

// The names before OCaml 5.
#define get_sockaddr caml_unix_get_sockaddr
#define alloc_sockaddr caml_unix_alloc_sockaddr

#endif

// What caml/socketaddr.h offers to C stubs.
#include "extras/unix/unix.h"

#include "caml/socketaddr.h"

void caml_unix_get_sockaddr(value sockaddr, union sock_addr_union *address, socklen_t *length) {
  socket_address a = _pml_unix_address_of((_pml_val)sockaddr);
  memcpy(address, &a, sizeof *address);
  *length = a.length;
}

value caml_unix_alloc_sockaddr(union sock_addr_union *address, socklen_t length, int close_on_error) {
  int family = length > sizeof(sa_family_t) ? address->s_gen.sa_family : AF_UNIX;
  if (family != AF_UNIX && family != AF_INET && family != AF_INET6 && close_on_error != -1) close(close_on_error);
  return (value)_pml_unix_sockaddr_of(&address->s_gen, length);
}

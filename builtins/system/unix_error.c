// The exception Unix.Unix_error. It is defined here, and not in the library, so
// that C stubs can raise it in a program that calls nothing of Unix.
#include <errno.h>

#include "system/system.h"

static const struct {
  uint64_t header;
  char text[16];
} name = {PML_HEADER(PML_TAG_STRING, 15), "Unix.Unix_error"};

// Its id follows those of the predefined exceptions.
const _pml_static_exception _pml_exn_Unix_error = {PML_HEADER(PML_TAG_EXCEPTION, 2), (_pml_val)name.text,
                                                   (_pml_val)(2 * (intptr_t)-13 + 1)};

// In the order of the constant constructors of Unix.error.
#define E(symbol) {symbol, #symbol}
static const struct {
  uint8_t number;
  char name[16];
} errors[] = {
    E(E2BIG), E(EACCES), E(EAGAIN), E(EBADF), E(EBUSY), E(ECHILD), E(EDEADLK), E(EDOM), E(EEXIST),
    E(EFAULT), E(EFBIG), E(EINTR), E(EINVAL), E(EIO), E(EISDIR), E(EMFILE), E(EMLINK),
    E(ENAMETOOLONG), E(ENFILE), E(ENODEV), E(ENOENT), E(ENOEXEC), E(ENOLCK), E(ENOMEM), E(ENOSPC),
    E(ENOSYS), E(ENOTDIR), E(ENOTEMPTY), E(ENOTTY), E(ENXIO), E(EPERM), E(EPIPE), E(ERANGE),
    E(EROFS), E(ESPIPE), E(ESRCH), E(EXDEV), E(EWOULDBLOCK), E(EINPROGRESS), E(EALREADY),
    E(ENOTSOCK), E(EDESTADDRREQ), E(EMSGSIZE), E(EPROTOTYPE), E(ENOPROTOOPT), E(EPROTONOSUPPORT),
    E(ESOCKTNOSUPPORT), E(EOPNOTSUPP), E(EPFNOSUPPORT), E(EAFNOSUPPORT), E(EADDRINUSE),
    E(EADDRNOTAVAIL), E(ENETDOWN), E(ENETUNREACH), E(ENETRESET), E(ECONNABORTED), E(ECONNRESET),
    E(ENOBUFS), E(EISCONN), E(ENOTCONN), E(ESHUTDOWN), E(ETOOMANYREFS), E(ETIMEDOUT),
    E(ECONNREFUSED), E(EHOSTDOWN), E(EHOSTUNREACH), E(ELOOP), E(EOVERFLOW)};

_pml_val _pml_error_of_errno(int number) {
  for (size_t i = 0; i < sizeof errors / sizeof *errors; i++)
    if (errors[i].number == number) return tag_int((int64_t)i);
  return _pml_some(tag_int(number)); // EUNKNOWNERR has the same form
}

int _pml_errno_of_error(_pml_val error) {
  return is_box(error) ? (int)untag(fields_of(error)[0]) : errors[untag(error)].number;
}

const char *_pml_unix_error_name(_pml_val error) {
  return is_box(error) ? "EUNKNOWNERR" : errors[untag(error)].name;
}

void _pml_raise_unix_error(int number, const char *call, _pml_val subject) {
  if (number == EINTR) _pml_handle_signals(); // a handler's exception comes first
  _pml_val error = _pml_error_of_errno(number), call_name = _pml_copy_string(call);
  if (subject == NULL) subject = _pml_copy_string("");
  _pml_val exception = _pml_alloc(0, 4);
  fields_of(exception)[0] = PML_STATIC(_pml_exn_Unix_error);
  fields_of(exception)[1] = error;
  fields_of(exception)[2] = call_name;
  fields_of(exception)[3] = subject;
  _pml_raise(exception);
}

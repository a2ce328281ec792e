// What the system calls of the Unix module share. stdlib/unix.ml gives each entry
// point's type, and the order of the constructors that the tables here follow.
// Every entry point may collect, and raises Unix_error on failure.
#ifndef POCAML_UNIX_H
#define POCAML_UNIX_H

#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <errno.h>
#include <sys/socket.h>
#include <unistd.h>

#include "system/system.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

static inline int int_of(_pml_val n) { return (int)untag(n); }

// Whether a `bool option` is Some true.
static inline bool is_set(_pml_val option) { return is_box(option) && fields_of(option)[0] == PML_TRUE; }

// ---- Failures --------------------------------------------------------------

// Returns the result of a call, unless it is -1. The subject may be NULL.
static inline long checked(long result, const char *call, _pml_val subject) {
  if (result == -1) _pml_raise_unix_error(errno, call, subject);
  return result;
}

static inline _pml_val done(long result, const char *call, _pml_val subject) {
  return checked(result, call, subject), PML_UNIT;
}

// Returns a string for C. One that holds a NUL is the given error.
static inline char *c_string(_pml_val s, int error, const char *call) {
  if (!is_c_string(s)) _pml_raise_unix_error(error, call, s);
  return chars_of(s);
}

static inline char *path_for(_pml_val name, const char *call) { return c_string(name, ENOENT, call); }

// ---- Waiting ---------------------------------------------------------------

// BLOCKING(f, arguments...) is f(arguments...), while other threads run and the
// collector with them. The arguments, at most eight integers or pointers, wait on
// the stack meanwhile, which pins any string that they point into. Signals that
// have arrived are handled first, since they would not interrupt the call.
#define BLOCKING(function, ...)                                        \
  ((__typeof__(function(__VA_ARGS__)))_pml_unix_blocking(&(unix_call){ \
      (void (*)(void))function, EIGHT_WORDS(__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0, 0)}))
#define EIGHT_WORDS(a, b, c, d, e, f, g, h, ...) \
  { (long)(a), (long)(b), (long)(c), (long)(d), (long)(e), (long)(f), (long)(g), (long)(h) }

typedef struct {
  void (*function)(void);
  long words[8];
} unix_call;

long _pml_unix_blocking(unix_call *call);

// ---- Values ----------------------------------------------------------------

// A tuple or record of the given values.
#define RECORD(...) BOX(0, __VA_ARGS__)
#define BOX(tag, ...) _pml_unix_box(tag, (_pml_val[]){__VA_ARGS__}, COUNT(((_pml_val[]){__VA_ARGS__})))
_pml_val _pml_unix_box(unsigned tag, const _pml_val *fields, size_t count);

// A record of floats.
_pml_val _pml_unix_floats(const double *fields, size_t count);

// An array of `count` units, to be filled through _pml_store.
_pml_val _pml_unix_array(size_t count);

// An array of the items up to a NULL: strings, or if `length` is not 0, that many bytes each.
_pml_val _pml_unix_strings(char *const *items, size_t length);

// The union of the table's entries for the constructors in a list.
int _pml_unix_flags(_pml_val list, const int *table);

// The constructor whose entry is `value`, or else the first.
_pml_val _pml_unix_constructor(int value, const int *table, size_t count);

// ---- Addresses (sockets.c) -------------------------------------------------

extern const int _pml_unix_domains[3], _pml_unix_socket_types[4];

typedef struct {
  union {
    struct sockaddr any;
    struct sockaddr_storage room;
  };
  socklen_t length;
} socket_address;

socket_address _pml_unix_address_of(_pml_val sockaddr);
_pml_val _pml_unix_sockaddr_of(const struct sockaddr *address, socklen_t length);

#endif

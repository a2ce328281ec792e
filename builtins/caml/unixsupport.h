// For stubs that extend the Unix module. A Unix.file_descr is an int.
#ifndef CAML_UNIXSUPPORT_H
#define CAML_UNIXSUPPORT_H

#include <errno.h>
#include <unistd.h>
#include "mlvalues.h"

// In place of the string that an error is about, when there is none.
#define Nothing ((value)0)

#define UNIX_BUFFER_SIZE 65536

CAML_BEGIN

// Raise Unix.Unix_error: for the given errno, or for the current one.
CAMLnoret void caml_unix_error(int error, const char *call, value subject);
CAMLnoret void caml_uerror(const char *call, value subject);

// Raises ENOENT if the name holds a NUL.
void caml_unix_check_path(value name, const char *call);

// Convert between an errno and a Unix.error.
value caml_unix_error_of_code(int error);
int caml_unix_code_of_unix_error(value error);

// Copies an array of strings to a vector that ends with NULL, and frees one.
char **caml_unix_cstringvect(value strings, const char *call);
void caml_unix_cstringvect_free(char **vector);

CAML_END

// What a ?cloexec argument asks for.
static inline int caml_unix_cloexec_p(value option) { return Is_some(option) && Bool_val(Some_val(option)); }

// The names before OCaml 5.
#define uerror caml_uerror
#define unix_error caml_unix_error
#define unix_error_of_code caml_unix_error_of_code
#define code_of_unix_error caml_unix_code_of_unix_error
#define unix_cloexec_p caml_unix_cloexec_p
#define cstringvect caml_unix_cstringvect
#define cstringvect_free caml_unix_cstringvect_free

#endif

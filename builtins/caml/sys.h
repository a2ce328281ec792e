// Failures of system calls, as Sys_error.
#ifndef CAML_SYS_H
#define CAML_SYS_H

#include "mlvalues.h"

#define NO_ARG Val_unit

CAML_BEGIN
// Raises the current errno, after the subject unless that is NO_ARG.
CAMLnoret void caml_sys_error(value subject);
CAML_END

#endif

// Describing an exception.
#ifndef CAML_PRINTEXC_H
#define CAML_PRINTEXC_H

#include "mlvalues.h"

CAML_BEGIN
// The caller frees the text with caml_stat_free.
char *caml_format_exception(value exception);
CAML_END

#endif

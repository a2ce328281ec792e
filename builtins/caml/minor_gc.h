// Collecting the young boxes.
#ifndef CAML_MINOR_GC_H
#define CAML_MINOR_GC_H

#include "mlvalues.h"

CAML_BEGIN
void caml_minor_collection(void);
CAML_END

#endif

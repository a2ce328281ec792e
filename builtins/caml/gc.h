// Stubs include this out of habit. What OCaml's header has is private to its collector.
#ifndef CAML_GC_H
#define CAML_GC_H

#include "mlvalues.h"

#endif

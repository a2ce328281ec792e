// Strings for the system, which on Linux need no conversion.
#ifndef CAML_OSDEPS_H
#define CAML_OSDEPS_H

#include "alloc.h"
#include "memory.h"

#define T(literal) literal
#define caml_stat_strdup_to_os caml_stat_strdup
#define caml_stat_strdup_of_os caml_stat_strdup
#define caml_copy_string_of_os caml_copy_string

#endif

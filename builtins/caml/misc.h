// The marks on declarations, and a few helpers that belong to no topic.
#ifndef CAML_MISC_H
#define CAML_MISC_H

#include "config.h"

// CAML_BEGIN and CAML_END enclose the runtime's functions, which have C's names in C++ too.
#ifdef __cplusplus
#define CAML_BEGIN extern "C" {
#define CAML_END }
#define CAMLthread_local thread_local
#else
#define CAML_BEGIN
#define CAML_END
#define CAMLthread_local _Thread_local
#endif

#define CAMLprim
#define CAMLexport
#define CAMLextern extern
#define CAMLweakdef __attribute__((weak))
#define CAMLnoret __attribute__((noreturn))
#define CAMLnoreturn_start
#define CAMLnoreturn_end CAMLnoret
#define Noreturn CAMLnoret
#define CAMLunused __attribute__((unused))
#define CAMLunused_start CAMLunused
#define CAMLunused_end
#define CAMLalign(bytes) __attribute__((aligned(bytes)))
#define CAMLassert(condition) ((void)0)
#define CAMLlikely(condition) __builtin_expect(!!(condition), 1)
#define CAMLunlikely(condition) __builtin_expect(!!(condition), 0)
#define Caml_inline static inline

// Each stores the result, and tells whether it has wrapped.
#define caml_uadd_overflow(a, b, result) __builtin_add_overflow((uintnat)(a), (uintnat)(b), result)
#define caml_usub_overflow(a, b, result) __builtin_sub_overflow((uintnat)(a), (uintnat)(b), result)
#define caml_umul_overflow(a, b, result) __builtin_mul_overflow((uintnat)(a), (uintnat)(b), result)

CAML_BEGIN
// Prints a message, as printf would, and aborts.
CAMLnoret void caml_fatal_error(const char *format, ...);
CAML_END

#endif

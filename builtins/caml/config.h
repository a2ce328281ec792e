// The machine, as stubs ask about it: 64-bit Linux, with the low byte first.
#ifndef CAML_CONFIG_H
#define CAML_CONFIG_H

#include <inttypes.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

typedef long intnat;
typedef unsigned long uintnat;
typedef size_t asize_t;
typedef char char_os;

#define ARCH_SIXTYFOUR 1
#define SIZEOF_INT 4
#define SIZEOF_LONG 8
#define SIZEOF_PTR 8
#define ARCH_INT32_TYPE int
#define ARCH_UINT32_TYPE unsigned
#define ARCH_INT64_TYPE long
#define ARCH_UINT64_TYPE unsigned long
#define ARCH_INT32_PRINTF_FORMAT ""
#define ARCH_INT64_PRINTF_FORMAT "l"
#define ARCH_INTNAT_PRINTF_FORMAT "l"
#define ARCH_SIZET_PRINTF_FORMAT "z"
#define ARCH_FLOAT_ENDIANNESS 0x76543210
#define FLAT_FLOAT_ARRAY 1
#define OCAML_OS_TYPE "Unix"
#define HAS_IPV6 1
#define HAS_SOCKETS 1
#define HAS_SOCKLEN_T 1
#define HAS_STDINT_H 1
#define HAS_UNISTD 1
#define POSIX_SIGNALS 1

// The most words that caml_alloc_small is meant for.
#define Max_young_wosize 256

#endif

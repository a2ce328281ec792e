// Where the program's code lies, so that closures can be marshalled.
#include "values/marshal.h"

// The linker defines these.
extern const char __executable_start[], etext[];

const program_code *_pml_program_code(void) {
  static PML_PER_DOMAIN program_code code;
  if (code.start != 0) return &code;
  uint64_t a = 0, b = 0;
  for (uintptr_t at = (uintptr_t)__executable_start; at + 8 <= (uintptr_t)etext; at += 8) {
    a = (a ^ a >> 29 ^ *(const uint64_t *)at) * 0x9E3779B97F4A7C15u;
    b = (b ^ b >> 31 ^ a) * 0xBF58476D1CE4E5B9u;
  }
  code = (program_code){(uintptr_t)__executable_start, (uintptr_t)etext, {a, b}};
  return &code;
}

// The macros that the assembly files for AArch64 share.

#define HANDLER 16 // the offset of _pml_state.handler

// The frame record, the callee-saved registers and the previous handler.
#define SAVED_BYTES 176
#define PREVIOUS_HANDLER 160

.macro function name
  .globl \name
  .type \name, %function
  .p2align 4
\name:
  .cfi_startproc
.endm

.macro end name
  .cfi_endproc
  .size \name, . - \name
.endm

// Puts the address of _pml_state in x16, using x17.
.macro find_state
#ifdef PML_DOMAINS
  mrs x16, tpidr_el0
  adrp x17, :gottprel:_pml_state
  ldr x17, [x17, :gottprel_lo12:_pml_state]
  add x16, x16, x17
#else
  adrp x16, _pml_state
  add x16, x16, :lo12:_pml_state
#endif
.endm

.macro open_frame bytes
  stp x29, x30, [sp, -\bytes]!
  .cfi_def_cfa_offset \bytes
  .cfi_rel_offset x29, 0
  .cfi_rel_offset x30, 8
  mov x29, sp
.endm

.macro close_frame bytes
  ldp x29, x30, [sp], \bytes
  .cfi_def_cfa_offset 0
  .cfi_restore x29
  .cfi_restore x30
.endm

// `move` is stp or ldp. A value may be in a vector register too.
.macro callee_saved move
  \move x19, x20, [sp, 16]
  \move x21, x22, [sp, 32]
  \move x23, x24, [sp, 48]
  \move x25, x26, [sp, 64]
  \move x27, x28, [sp, 80]
  \move d8, d9, [sp, 96]
  \move d10, d11, [sp, 112]
  \move d12, d13, [sp, 128]
  \move d14, d15, [sp, 144]
.endm

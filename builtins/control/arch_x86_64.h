// The macros that the assembly files for x86-64 share.

// Makes STATE(offset) mean a field of _pml_state, using one scratch register.
#ifdef PML_DOMAINS
#define FIND_STATE movq _pml_state@gottpoff(%rip), %r11
#define STATE(offset) %fs:offset(%r11)
#else
#define FIND_STATE
#define STATE(offset) _pml_state+offset(%rip)
#endif

#define HANDLER STATE(16)
#define ANCHOR STATE(32)

.macro function name
  .globl \name
  .type \name, @function
  .p2align 4
\name:
  .cfi_startproc
.endm

.macro end name
  .cfi_endproc
  .size \name, . - \name
.endm

.macro save registers:vararg
  .irp register, \registers
  pushq %\register
  .cfi_adjust_cfa_offset 8
  .cfi_rel_offset %\register, 0
  .endr
.endm

.macro restore registers:vararg
  .irp register, \registers
  popq %\register
  .cfi_adjust_cfa_offset -8
  .cfi_restore %\register
  .endr
.endm

// The collector reads the registers that are live at a refill from where this
// pushes them: one word for each number that DWARF has.
.macro save_for_collector
  save rax, rdx, rcx, rbx, rsi, rdi, rbp, r11, r8, r9, r10, r11, r12, r13, r14, r15
  FIND_STATE
  leaq 17*8(%rsp), %rax
  movq %rax, ANCHOR
.endm

.macro restore_for_collector
  restore r15, r14, r13, r12, r11, r10, r9, r8, r11, rbp, rdi, rsi, rbx, rcx, rdx, rax
.endm

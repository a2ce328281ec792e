// What C cannot say, for x86-64: handlers, register-preserving entry points and
// the change of stack. pocaml.h and runtime.h describe each function.
#ifdef __x86_64__
#include "control/arch_x86_64.h"

#define FLAG_LARGE 8
#define CARD_SHIFT 6
#define WIPED_BYTES 512

// Calls a C function and keeps every general register but r11.
.macro call_preserving target
  save rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
  call \target
  restore r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax
.endm

  .text

// A handler is the address of a return address. Raising returns through it, so
// that call must expect no register to be kept, and must put the outer handler
// back. Generated code makes such calls by itself; C goes through _pml_try.
function _pml_try
  save rbp, rbx, r12, r13, r14, r15
  FIND_STATE
  pushq HANDLER
  .cfi_adjust_cfa_offset 8
  leaq -8(%rsp), %rax
  movq %rax, HANDLER
  call *%r9
  FIND_STATE
  popq HANDLER
  .cfi_adjust_cfa_offset -8
  restore r15, r14, r13, r12, rbx, rbp
  ret
end _pml_try

function _pml_reraise
  FIND_STATE
  movq HANDLER, %rsp
  movq %rdi, %rdx
  xorl %eax, %eax
  // A ret would go where the last call predicts; a jump learns the handler.
  popq %r11
  .cfi_adjust_cfa_offset -8
  .cfi_register %rip, %r11
  jmp *%r11
end _pml_reraise

// Afterwards this wipes the top of the dead stack, so that no old address shows
// through the unused words of C's frames.
function _pml_refill
  save_for_collector
  save rax
  call _pml_make_room
  restore rax
  restore_for_collector
  pxor %xmm0, %xmm0
  movl $WIPED_BYTES / 64, %r11d
1:
  subq $64, %rsp
  .irp offset, 0, 16, 32, 48
  movups %xmm0, \offset(%rsp)
  .endr
  decl %r11d
  jnz 1b
  addq $WIPED_BYTES, %rsp
  ret
end _pml_refill

function _pml_remember
  testb $FLAG_LARGE, -8(%rdi)
  jz 1f
  movq %rsi, %r11
  shrq $CARD_SHIFT, %r11
  addq _pml_card_bias(%rip), %r11
  cmpb $0, (%r11)
  je 1f
  ret // the card is set already
1:
  call_preserving _pml_remember_slow
  ret
end _pml_remember

function _pml_call_with_saved_registers
  save rbp, rbx, r12, r13, r14, r15, rsi
  movq %rsp, (%rdx)
  movq %rdi, %rax
  movq %rsi, %rdi
  call *%rax
  restore rsi, r15, r14, r13, r12, rbx, rbp
  ret
end _pml_call_with_saved_registers

function _pml_switch_stack
  .cfi_undefined %rip // a backtrace ends here
  movq %rsi, %rsp
  xorl %ebp, %ebp
  call *%rdi
  ud2
end _pml_switch_stack

#endif

  .section .note.GNU-stack, "", %progbits

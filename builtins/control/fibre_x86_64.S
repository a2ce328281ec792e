// Switching and growing the stacks of fibres, for x86-64. pocaml.h describes each
// function, and fibre.h the structures.
//
// Generated code keeps no register across a call. It passes the allocation pointer
// in r13, a closure in rbp and arguments in r12, rbx, r14 and rsi, and it returns
// the allocation pointer in rax and a value in rdx. That leaves rax, rcx, rdx and r10
// free on the way in. A stack that is not running ends with a return address.
#ifdef __x86_64__
#include "control/arch_x86_64.h"
#include "control/fibre_offsets.h"

// Leaves the running fibre so that it can go on later.
.macro leave_fibre
  FIND_STATE
  movq FIBRE, %rax
  movq FIBRE_STACK(%rax), %rcx
  movq %rsp, STACK_SP(%rcx)
  movq HANDLER, %r10
  movq %r10, STACK_HANDLER(%rcx)
  movq STACK_LIMIT, %r10
  movq %r10, STACK_SAVED_LIMIT(%rcx)
  cmpq $0, STACK_NEXT_DIRTY(%rcx)
  jne 1f
  movq FIBRES, %r10
  movq FIBRES_DIRTY(%r10), %rdx
  movq %rdx, STACK_NEXT_DIRTY(%rcx)
  movq %rcx, FIBRES_DIRTY(%r10)
1:
.endm

.macro enter_fibre register
  movq %\register, FIBRE
  movq FIBRE_STACK(%\register), %rcx
  movq STACK_SP(%rcx), %rsp
  movq STACK_HANDLER(%rcx), %r10
  movq %r10, HANDLER
  movq STACK_SAVED_LIMIT(%rcx), %r10
  movq %r10, STACK_LIMIT
.endm

// Moves to the domain's own stack, and keeps the fibre's stack pointer at 8(%rsp).
.macro park scratch
  movq %rsp, PARKED
  movq FIBRES, %\scratch
  movq STACK_SP(%\scratch), %\scratch
  andq $-16, %\scratch
  movq %rsp, -8(%\scratch)
  leaq -16(%\scratch), %rsp
.endm

.macro unpark
  movq 8(%rsp), %rsp
.endm

// Applies the closure in rbx to r14 and rsi.
.macro apply instruction
  movq %rbx, %rbp
  movq %r14, %r12
  movq %rsi, %rbx
  \instruction *(%rbp)
.endm

// A debugger cannot follow these functions from one stack to another.
.macro switching name
  function \name
  .cfi_undefined %rip
.endm

  .text

switching _pml_fibre_start
  leave_fibre
  movq %r12, FIBRE
  movq FIBRE_STACK(%r12), %rcx
  movq STACK_SEGMENT(%rcx), %rsp
  movq SEGMENT_LIMIT(%rsp), %r10
  movq %r10, STACK_LIMIT
  leaq -8(%rsp), %r10
  movq %r10, HANDLER
  apply call

  // The fibre has returned, or has raised and left 0 in rax.
  FIND_STATE
  movq %rdx, %r14
  movq %rax, %r13
  movl $1, %ebx
  testq %rax, %rax
  jnz 2f
  movq AP, %r13
  movl $3, %ebx
2:
  movq FIBRE, %r12
  movq FIBRE_STACK(%r12), %rcx
  movq $0, STACK_SP(%rcx)
  movq FIBRES, %r10
  movq FIBRES_FREE(%r10), %rax
  movq %rax, STACK_NEXT_FREE(%rcx)
  movq %rcx, FIBRES_FREE(%r10)
  movq FIBRE_PARENT(%r12), %rdx
  enter_fibre rdx
  movq FIBRE_ENDED(%r12), %rbp
  jmp *(%rbp)
end _pml_fibre_start

switching _pml_fibre_suspend
  leave_fibre
  movq FIBRE_PARENT(%r12), %rdx
  movq $1, FIBRE_PARENT(%r12)
  enter_fibre rdx
  apply jmp
end _pml_fibre_suspend

// When a handler resumes in tail position, the processor predicts this return.
switching _pml_fibre_resume
  leave_fibre
  enter_fibre r12
  movq %r13, %rax
  movq %rbx, %rdx
  ret
end _pml_fibre_resume

switching _pml_fibre_enter
  leave_fibre
  enter_fibre r12
  apply jmp
end _pml_fibre_enter

switching _pml_grow_stack
  FIND_STATE
  movq FIBRE, %rcx
  movq FIBRE_STACK(%rcx), %rcx
  movq STACK_SEGMENT(%rcx), %rax
  movq SEGMENT_YOUNGER(%rax), %rax
  testq %rax, %rax
  jz 2f
  movq %rax, %rdx
  subq NEED, %rdx
  movq SEGMENT_LIMIT(%rax), %r10
  cmpq %r10, %rdx
  jb 2f
  movq %r10, STACK_LIMIT
  movq %rax, STACK_SEGMENT(%rcx)
  movq %rsp, SEGMENT_OLDER_SP(%rax)
  movq HANDLER, %r10
  movq %r10, SEGMENT_OLDER_HANDLER(%rax)
  leaq -8(%rax), %rsp
  leaq 1f(%rip), %r10
  pushq %r10
  movq %rsp, HANDLER
  call *CALLEE

// Goes back to the older segment, and keeps the registers that hold results.
.macro shrink
  FIND_STATE
  movq FIBRE, %rsi
  movq FIBRE_STACK(%rsi), %rsi
  movq STACK_SEGMENT(%rsi), %rdi
  movq SEGMENT_OLDER_SP(%rdi), %rsp
  movq SEGMENT_OLDER_HANDLER(%rdi), %r10
  movq %r10, HANDLER
  movq SEGMENT_OLDER(%rdi), %rdi
  movq %rdi, STACK_SEGMENT(%rsi)
  movq SEGMENT_LIMIT(%rdi), %r10
  movq %r10, STACK_LIMIT
.endm
  shrink
  ret

1: // An exception is leaving the segment.
  shrink
  leaq 8(%rsp), %rax
  movq %rax, ANCHOR
  movq _pml_raise_again@GOTPCREL(%rip), %rax
  movq %rax, CALLEE
  movq %rdx, %rdi
  jmp _pml_call_c

2: // There is no spare segment that is long enough.
  park rax
  subq $6*8, %rsp
  .irp n, 1, 2, 3, 4, 5, 6
  movsd %xmm\n, (\n-1)*8(%rsp)
  .endr
  save rsi, rdi, r8, r9
  call _pml_add_segment
  restore r9, r8, rdi, rsi
  .irp n, 1, 2, 3, 4, 5, 6
  movsd (\n-1)*8(%rsp), %xmm\n
  .endr
  addq $6*8, %rsp
  unpark
  jmp _pml_grow_stack
end _pml_grow_stack

switching _pml_call_c
  FIND_STATE
  cmpq $0, STACK_LIMIT
  jne 1f
  jmp *CALLEE
1:
  park rax
  call *CALLEE
  unpark
  ret
end _pml_call_c

switching _pml_call_c_wide
  FIND_STATE
  cmpq $0, STACK_LIMIT
  jne 1f
  jmp *CALLEE
1:
  park rax
  pushq %rbp
  pushq %rbp
  movq %rsp, %rbp
  movq NEED, %r10
  subq %r10, %rsp
2:
  movq PARKED, %rax
  movq (%rax, %r10), %rax
  movq %rax, -8(%rsp, %r10)
  subq $8, %r10
  jnz 2b
  call *CALLEE
  leaq 16(%rbp), %rsp
  movq (%rbp), %rbp
  unpark
  ret
end _pml_call_c_wide

switching _pml_refill_on_fibre
  FIND_STATE
  cmpq $0, STACK_LIMIT
  je _pml_refill
  save_for_collector
  park rax
  call _pml_make_room
  unpark
  restore_for_collector
  ret
end _pml_refill_on_fibre

switching _pml_remember_on_fibre
  FIND_STATE
  cmpq $0, STACK_LIMIT
  je _pml_remember
  park r11
  call _pml_remember
  unpark
  ret
end _pml_remember_on_fibre

#endif

  .section .note.GNU-stack, "", %progbits

// Switching and growing the stacks of fibres, for AArch64. pocaml.h describes each
// function, and fibre.h the structures.
//
// Generated code passes the allocation pointer in x0, a closure in x1 and arguments
// from x2 on, and it returns the allocation pointer in x0 and a value in x1. That
// leaves x9 to x17 free. A stack that is not running ends with a frame of
// SAVED_BYTES, which holds the callee-saved registers.
#ifdef __aarch64__
#include "control/arch_aarch64.h"

#define STATE(offset) [x16, offset]
#include "control/fibre_offsets.h"

// Leaves the running fibre so that it can go on later.
.macro leave_fibre
  open_frame SAVED_BYTES
  callee_saved stp
  find_state
  ldr x9, FIBRE
  ldr x10, [x9, FIBRE_STACK]
  ldr x11, [x16, HANDLER]
  ldr x12, STACK_LIMIT
  stp x29, x11, [x10, STACK_SP]
  str x12, [x10, STACK_SAVED_LIMIT]
  ldr x11, [x10, STACK_NEXT_DIRTY]
  cbnz x11, 1f
  ldr x12, FIBRES
  ldr x11, [x12, FIBRES_DIRTY]
  str x11, [x10, STACK_NEXT_DIRTY]
  str x10, [x12, FIBRES_DIRTY]
1:
.endm

.macro enter_fibre register
  str \register, FIBRE
  ldr x10, [\register, FIBRE_STACK]
  ldp x11, x12, [x10, STACK_SP]
  mov sp, x11
  str x12, [x16, HANDLER]
  ldr x12, [x10, STACK_SAVED_LIMIT]
  str x12, STACK_LIMIT
  callee_saved ldp
  close_frame SAVED_BYTES
.endm

// Opens the frame of a handler, through which a raise returns to x30.
.macro open_handler
  open_frame SAVED_BYTES
  str x29, [x16, HANDLER]
.endm

// Moves to the domain's own stack, with a frame record on the fibre's in x29.
.macro park
  open_frame 16
  str x29, PARKED
  ldr x17, FIBRES
  ldr x17, [x17, STACK_SP]
  mov sp, x17
.endm

.macro unpark
  mov sp, x29
  close_frame 16
.endm

// Applies the closure in x3 to x4 and x5.
.macro apply instruction
  mov x1, x3
  mov x2, x4
  mov x3, x5
  ldr x17, [x1]
  \instruction x17
.endm

// Goes back to the older segment, and keeps the registers that hold results.
.macro shrink
  find_state
  ldr x9, FIBRE
  ldr x9, [x9, FIBRE_STACK]
  ldr x10, [x9, STACK_SEGMENT]
  ldp x11, x12, [x10, SEGMENT_OLDER_SP]
  mov sp, x11
  str x12, [x16, HANDLER]
  ldr x10, [x10, SEGMENT_OLDER]
  str x10, [x9, STACK_SEGMENT]
  ldr x10, [x10, SEGMENT_LIMIT]
  str x10, STACK_LIMIT
  close_frame 16
.endm

.macro arguments move
  \move x0, x1, [sp, 0]
  \move x2, x3, [sp, 16]
  \move x4, x5, [sp, 32]
  \move x6, x7, [sp, 48]
  \move d0, d1, [sp, 64]
  \move d2, d3, [sp, 80]
  \move d4, d5, [sp, 96]
  \move d6, d7, [sp, 112]
.endm

  .text

function _pml_fibre_start
  leave_fibre
  str x2, FIBRE
  ldr x10, [x2, FIBRE_STACK]
  ldr x10, [x10, STACK_SEGMENT]
  mov sp, x10
  ldr x10, [x10, SEGMENT_LIMIT]
  str x10, STACK_LIMIT
  // The fibre must not keep alive what its parent had in these.
  .irp n, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29
  mov x\n, 0
  .endr
  adr x30, 2f
  open_handler
  apply blr

2: // The fibre has returned, or has raised and left 0 in x0.
  find_state
  mov x4, x1
  mov x3, 1
  cbnz x0, 3f
  ldr x0, AP
  mov x3, 3
3:
  ldr x2, FIBRE
  ldr x10, [x2, FIBRE_STACK]
  str xzr, [x10, STACK_SP]
  ldr x12, FIBRES
  ldr x11, [x12, FIBRES_FREE]
  str x11, [x10, STACK_NEXT_FREE]
  str x10, [x12, FIBRES_FREE]
  ldp x9, x1, [x2, FIBRE_PARENT]
  enter_fibre x9
  ldr x17, [x1]
  br x17
end _pml_fibre_start

function _pml_fibre_suspend
  leave_fibre
  ldr x13, [x2, FIBRE_PARENT]
  mov x10, 1
  str x10, [x2, FIBRE_PARENT]
  enter_fibre x13
  apply br
end _pml_fibre_suspend

function _pml_fibre_resume
  leave_fibre
  enter_fibre x2
  mov x1, x3
  ret
end _pml_fibre_resume

function _pml_fibre_enter
  leave_fibre
  enter_fibre x2
  apply br
end _pml_fibre_enter

function _pml_grow_stack
  find_state
  ldr x9, FIBRE
  ldr x9, [x9, FIBRE_STACK]
  ldr x10, [x9, STACK_SEGMENT]
  ldr x10, [x10, SEGMENT_YOUNGER]
  cbz x10, 2f
  ldr x11, NEED
  ldr x12, [x10, SEGMENT_LIMIT]
  add x11, x11, SAVED_BYTES
  sub x11, x10, x11
  cmp x11, x12
  b.lo 2f
  str x12, STACK_LIMIT
  str x10, [x9, STACK_SEGMENT]
  open_frame 16
  ldr x11, [x16, HANDLER]
  stp x29, x11, [x10, SEGMENT_OLDER_SP]
  mov sp, x10
  adr x30, 1f
  open_handler
  ldr x17, CALLEE
  blr x17
  shrink
  ret

1: // An exception is leaving the segment.
  shrink
  mov x0, x1
  adrp x17, :got:_pml_raise_again
  ldr x17, [x17, :got_lo12:_pml_raise_again]
  str x17, CALLEE
  b _pml_call_c

2: // There is no spare segment that is long enough.
  park
  sub sp, sp, 128
  arguments stp
  bl _pml_add_segment
  arguments ldp
  unpark
  b _pml_grow_stack
end _pml_grow_stack

function _pml_call_c
  find_state
  ldr x9, CALLEE
  ldr x10, STACK_LIMIT
  cbnz x10, 1f
  br x9
1:
  park
  blr x9
  unpark
  ret
end _pml_call_c

function _pml_call_c_wide
  find_state
  ldr x9, CALLEE
  ldr x10, STACK_LIMIT
  cbnz x10, 1f
  br x9
1:
  park
  ldr x10, NEED
2:
  add x11, x29, x10
  ldp x12, x13, [x11]
  stp x12, x13, [sp, -16]!
  subs x10, x10, 16
  b.ne 2b
  blr x9
  unpark
  ret
end _pml_call_c_wide

.macro on_fibre name
function \name\()_on_fibre
  find_state
  ldr x17, STACK_LIMIT
  cbnz x17, 1f
  b \name
1:
  park
  bl \name
  unpark
  ret
end \name\()_on_fibre
.endm

on_fibre _pml_refill
on_fibre _pml_remember

#endif

  .section .note.GNU-stack, "", %progbits

// What C cannot say, for AArch64: handlers, register-preserving entry points and
// the change of stack. pocaml.h and runtime.h describe each function.
#ifdef __aarch64__
#include "control/arch_aarch64.h"

#define FLAG_LARGE_BIT 3
#define CARD_SHIFT 6

.macro caller_saved move
  \move x0, x1, [sp, 16]
  \move x2, x3, [sp, 32]
  \move x4, x5, [sp, 48]
  \move x6, x7, [sp, 64]
  \move x8, x9, [sp, 80]
  \move x10, x11, [sp, 96]
  \move x12, x13, [sp, 112]
  \move x14, x15, [sp, 128]
.endm

// Calls a C function and keeps every general register but x16 to x18.
.macro call_preserving target
  open_frame 144
  caller_saved stp
  bl \target
  caller_saved ldp
  close_frame 144
.endm

  .text

// A handler is a stack frame of SAVED_BYTES.
function _pml_try
  open_frame SAVED_BYTES
  callee_saved stp
  find_state
  ldr x17, [x16, HANDLER]
  str x17, [sp, PREVIOUS_HANDLER]
  str x29, [x16, HANDLER]
  blr x5
  find_state
  ldr x17, [sp, PREVIOUS_HANDLER]
  str x17, [x16, HANDLER]
  // The body has kept the callee-saved registers.
  close_frame SAVED_BYTES
  ret
end _pml_try

function _pml_reraise
  find_state
  ldr x17, [x16, HANDLER]
  mov sp, x17
  .cfi_def_cfa_offset SAVED_BYTES
  .cfi_rel_offset x29, 0
  .cfi_rel_offset x30, 8
  ldr x17, [sp, PREVIOUS_HANDLER]
  str x17, [x16, HANDLER]
  callee_saved ldp
  close_frame SAVED_BYTES
  mov x1, x0
  mov x0, 0
  ret
end _pml_reraise

function _pml_refill
  call_preserving _pml_make_room
  ret
end _pml_refill

function _pml_remember
  ldurb w16, [x0, -8]
  tbz w16, FLAG_LARGE_BIT, 1f
  adrp x16, _pml_card_bias
  ldr x16, [x16, :lo12:_pml_card_bias]
  add x16, x16, x1, lsr CARD_SHIFT
  ldrb w16, [x16]
  cbz w16, 1f
  ret // the card is set already
1:
  call_preserving _pml_remember_slow
  ret
end _pml_remember

function _pml_call_with_saved_registers
  open_frame SAVED_BYTES
  callee_saved stp
  str x1, [sp, PREVIOUS_HANDLER] // the argument may be all that points at a box
  str x29, [x2]
  mov x16, x0
  mov x0, x1
  blr x16
  close_frame SAVED_BYTES
  ret
end _pml_call_with_saved_registers

function _pml_switch_stack
  .cfi_undefined x30 // a backtrace ends here
  mov sp, x1
  mov x29, 0
  blr x0
  brk 0
end _pml_switch_stack

#endif

  .section .note.GNU-stack, "", %progbits

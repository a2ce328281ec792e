// What C cannot say, for AArch64: handlers, register-preserving entry points and
// the change of stack. pocaml.h and runtime.h describe each function.
#ifdef __aarch64__

#define HANDLER 16 // the offset of _pml_state.handler
#define FLAG_LARGE_BIT 3
#define CARD_SHIFT 6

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

// What passes control between a stub and the program: exceptions, callbacks and waiting.
#include <stdarg.h>
#include <stdio.h>

#include "caml/callback.h"
#include "caml/printexc.h"
#include "caml/threads.h"
#include "extras/capi/capi.h"
#include "runtime.h"
#include "system/system.h"
#include "values/obj.h"

// ---- Exceptions ------------------------------------------------------------

#define PREDEFINED(name) theirs(PML_STATIC(_pml_exn_##name))

void caml_raise(value exception) { _pml_raise(ours(exception)); }
void caml_raise_constant(value constructor) { caml_raise(constructor); }
void caml_raise_with_arg(value constructor, value argument) { _pml_raise_with(ours(constructor), ours(argument)); }
void caml_raise_with_string(value constructor, const char *text) {
  caml_raise_with_arg(constructor, caml_copy_string(text));
}

void caml_raise_with_args(value constructor, int count, value arguments[]) {
  CAMLparamN(arguments, count);
  value exception = caml_alloc(1 + (mlsize_t)count, 0);
  Field(exception, 0) = constructor;
  memcpy(&Field(exception, 1), arguments, Bsize_wsize((size_t)count));
  caml_raise(exception);
}

value caml_exception_failure(const char *message) {
  return caml_alloc_2(0, PREDEFINED(Failure), caml_copy_string(message));
}

value caml_exception_invalid_argument(const char *message) {
  return caml_alloc_2(0, PREDEFINED(Invalid_argument), caml_copy_string(message));
}

void caml_failwith(const char *message) { _pml_raise_failure(message); }
void caml_failwith_value(value message) { caml_raise_with_arg(PREDEFINED(Failure), message); }
void caml_invalid_argument(const char *message) { _pml_raise_invalid_argument(message); }
void caml_invalid_argument_value(value message) { caml_raise_with_arg(PREDEFINED(Invalid_argument), message); }
void caml_raise_sys_error(value message) { caml_raise_with_arg(PREDEFINED(Sys_error), message); }
void caml_raise_not_found(void) { _pml_raise_not_found(); }
void caml_raise_end_of_file(void) { _pml_raise_end_of_file(); }
void caml_raise_zero_divide(void) { _pml_raise_division_by_zero(); }
void caml_raise_out_of_memory(void) { _pml_raise_out_of_memory(); }
void caml_raise_stack_overflow(void) { _pml_raise_stack_overflow(); }
void caml_raise_sys_blocked_io(void) { caml_raise(PREDEFINED(Sys_blocked_io)); }
void caml_array_bound_error(void) { _pml_raise_bounds(); }

char *caml_format_exception(value exception) {
  return caml_stat_strdup(chars_of(_pml_describe_uncaught(ours(exception))));
}

void caml_fatal_error(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fputs("Fatal error: ", stderr);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
  va_end(arguments);
  abort();
}

// ---- Callbacks -------------------------------------------------------------

// OCaml's Unix registers its exception, and some stubs look for it.
const value *caml_named_value(const char *name) {
  extern const _pml_static_exception _pml_exn_Unix_error;
  static const void *const unix_error = &_pml_exn_Unix_error.name;
  return strcmp(name, "Unix.Unix_error") == 0 ? (const value *)&unix_error : (const value *)_pml_named_value(name);
}

value caml_callbackN(value f, int count, value arguments[]) {
  CAMLparamN(arguments, count);
  for (int i = 0; i < count; i++) f = theirs(_pml_apply(ours(f), ours(arguments[i])));
  return f;
}

caml_result caml_callbackN_res(value f, int count, value arguments[]) {
  CAMLparamN(arguments, count);
  for (int i = 0; i < count; i++) {
    _pml_result result = _pml_try_apply(ours(f), ours(arguments[i]));
    f = theirs(result.value);
    if (result.ap == NULL) return Result_exception(f);
  }
  return Result_value(f);
}

static value in_one_word(caml_result result) {
  return result.is_exception ? Make_exception_result(result.data) : result.data;
}

value caml_callbackN_exn(value f, int count, value arguments[]) {
  return in_one_word(caml_callbackN_res(f, count, arguments));
}

#define FOR_FEW_ARGUMENTS(type, kind)                                                             \
  type caml_callback##kind(value f, value a) { return caml_callbackN##kind(f, 1, &a); }           \
  type caml_callback2##kind(value f, value a, value b) {                                          \
    return caml_callbackN##kind(f, 2, (value[]){a, b});                                           \
  }                                                                                               \
  type caml_callback3##kind(value f, value a, value b, value c) {                                 \
    return caml_callbackN##kind(f, 3, (value[]){a, b, c});                                        \
  }

FOR_FEW_ARGUMENTS(value, )
FOR_FEW_ARGUMENTS(caml_result, _res)
FOR_FEW_ARGUMENTS(value, _exn)

// ---- Waiting ---------------------------------------------------------------

PML_PER_DOMAIN bool _pml_runtime_released;

caml_domain_state *caml_get_domain_state(void) { return _pml_runtime_released ? NULL : (caml_domain_state *)_pml_self; }

// The stub has saved the registers in its frame, which is above this one.
NEVER_INLINE void caml_suspend_runtime(int handle_signals) {
  if (handle_signals) _pml_handle_signals();
  _pml_probe_stack();
  _pml_self->stack_pointer = __builtin_frame_address(0);
  _pml_runtime_released = true;
  _pml_begin_blocking();
}

void caml_leave_blocking_section(void) {
  _pml_end_blocking();
  _pml_runtime_released = false;
}

void caml_process_pending_actions(void) { _pml_sys_poll(PML_UNIT); }

caml_result caml_process_pending_actions_res(void) {
  _pml_result result = _pml_try_primitive(_pml_sys_poll, PML_UNIT);
  return caml_make_result(result.ap == NULL, theirs(result.value));
}

value caml_process_pending_actions_exn(void) { return in_one_word(caml_process_pending_actions_res()); }

int caml_convert_signal_number(int number) { return number < 0 ? _pml_system_signal(number) : number; }
int caml_rev_convert_signal_number(int number) { return _pml_ocaml_signal(number); }

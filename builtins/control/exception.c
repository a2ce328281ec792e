// The predefined exceptions, and raising them from C.
#include "pocaml.h"

// A static string, padded with zeros to whole words.
#define STATIC_STRING(symbol, literal)           \
  static const struct {                          \
    uint64_t header;                             \
    char text[(sizeof(literal) + 7) / 8 * 8];    \
  } symbol = {PML_HEADER(PML_TAG_STRING, sizeof(literal) - 1), literal}

// The ids are OCaml's, which compare and Hashtbl.hash expose.
#define PREDEFINED(name, id)                                                         \
  STATIC_STRING(name_of_##name, #name);                                              \
  const _pml_static_exception _pml_exn_##name = {PML_HEADER(PML_TAG_EXCEPTION, 2),   \
                                                 (_pml_val)name_of_##name.text,      \
                                                 (_pml_val)(2 * (intptr_t)(id) + 1)}

PREDEFINED(Out_of_memory, -1);
PREDEFINED(Sys_error, -2);
PREDEFINED(Failure, -3);
PREDEFINED(Invalid_argument, -4);
PREDEFINED(End_of_file, -5);
PREDEFINED(Division_by_zero, -6);
PREDEFINED(Not_found, -7);
PREDEFINED(Match_failure, -8);
PREDEFINED(Stack_overflow, -9);
PREDEFINED(Sys_blocked_io, -10);
PREDEFINED(Assert_failure, -11);
PREDEFINED(Undefined_recursive_module, -12);

_pml_val _pml_fresh_id(_pml_val unit) {
  (void)unit;
  static int64_t next_id = PML_FIRST_FRESH_ID;
  return tag_int(__atomic_fetch_add(&next_id, 1, __ATOMIC_RELAXED));
}

_pml_val _pml_fresh_exception(_pml_val name) {
  _pml_val constructor = _pml_alloc(PML_TAG_EXCEPTION, 2);
  fields_of(constructor)[0] = name;
  fields_of(constructor)[1] = _pml_fresh_id(PML_UNIT);
  return constructor;
}

void _pml_raise_with(_pml_val constructor, _pml_val argument) {
  _pml_raise(_pml_pair(constructor, argument));
}

// It is static, so that a failed bounds check never collects.
void _pml_raise_bounds(void) {
  STATIC_STRING(message, "index out of bounds");
  static const struct {
    uint64_t header;
    const void *constructor, *argument;
  } exception = {PML_HEADER(0, 2), &_pml_exn_Invalid_argument.name, message.text};
  _pml_raise(PML_STATIC(exception));
}

void _pml_raise_division_by_zero(void) { _pml_raise(PML_STATIC(_pml_exn_Division_by_zero)); }
void _pml_raise_end_of_file(void) { _pml_raise(PML_STATIC(_pml_exn_End_of_file)); }
void _pml_raise_not_found(void) { _pml_raise(PML_STATIC(_pml_exn_Not_found)); }

// These two can strike anywhere, so the recorded site would mislead.

void _pml_raise_out_of_memory(void) {
  _pml_state.site = NULL;
  _pml_raise(PML_STATIC(_pml_exn_Out_of_memory));
}

void _pml_raise_stack_overflow(void) {
  _pml_state.site = NULL;
  _pml_raise(PML_STATIC(_pml_exn_Stack_overflow));
}

void _pml_raise_failure(const char *message) {
  _pml_raise_with(PML_STATIC(_pml_exn_Failure), _pml_copy_string(message));
}

void _pml_raise_invalid_argument(const char *message) {
  _pml_raise_with(PML_STATIC(_pml_exn_Invalid_argument), _pml_copy_string(message));
}

void _pml_raise_sys_error(const char *message) {
  _pml_raise_with(PML_STATIC(_pml_exn_Sys_error), _pml_copy_string(message));
}

// A program's life: setting up, running units, and ending.
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#include "runtime.h"

#define STACK_BYTES (1024 * MB)

// The frame that a loop standing in for recursion is taken to have.
#define NOMINAL_FRAME_BYTES 32

PML_PER_DOMAIN _pml_domain_state _pml_state;
PML_PER_DOMAIN domain *_pml_self;
domain _pml_main_domain = {.in_use = true};

int _pml_argc;
char **_pml_argv;
int64_t _pml_max_depth;
size_t _pml_domain_stack_size;
void (*_pml_final_flush)(void);

static void (*host_function)(void);
static _pml_body apply_closure;

// Roots.
static _pml_val exit_actions = PML_UNIT; // a list
static _pml_val exception_printer, uncaught_handler;

// ---- Calling generated code ------------------------------------------------

static _pml_result try_body(_pml_body body, void *a, void *b) {
  void *anchor = _pml_state.anchor;
  _pml_state.anchor = NULL;
  _pml_result result = on_fibre(&_pml_state) ? _pml_try_off_fibre(body, a, b)
                                             : _pml_try(_pml_state.ap, a, b, NULL, NULL, body);
  _pml_state.anchor = anchor;
  if (result.ap != NULL) _pml_state.ap = result.ap;
  return result;
}

_pml_result _pml_run_unit(const _pml_unit *unit) {
  apply_closure = unit->apply;
  for (size_t i = 0; i < unit->root_count; i++) _pml_add_root(unit->roots[i]);
  return try_body(unit->entry, NULL, NULL);
}

_pml_result _pml_try_apply(_pml_val f, _pml_val x) { return try_body(apply_closure, f, x); }

_pml_val _pml_apply(_pml_val f, _pml_val x) {
  _pml_result result = _pml_try_apply(f, x);
  if (result.ap == NULL) _pml_raise_again(result.value);
  return result.value;
}

// A body that calls a C primitive of one argument.
static _pml_result call_primitive(char *ap, void *primitive, void *argument, void *c, void *d) {
  (void)ap, (void)c, (void)d;
  _pml_val value = ((_pml_val(*)(_pml_val))primitive)(argument);
  return (_pml_result){_pml_state.ap, value};
}

_pml_result _pml_try_primitive(_pml_val (*primitive)(_pml_val), _pml_val argument) {
  return try_body(call_primitive, (void *)primitive, argument);
}

static bool raised(_pml_result result) { return result.ap == NULL; }

// ---- Ending ----------------------------------------------------------------

_pml_val _pml_at_exit(_pml_val action) {
  _pml_val cell = _pml_pair(action, PML_UNIT);
  _pml_val *rest = &fields_of(cell)[1];
  while (!__atomic_compare_exchange_n(&exit_actions, rest, cell, false, __ATOMIC_RELEASE,
                                      __ATOMIC_RELAXED)) {
  }
  return PML_UNIT;
}

// Each action is removed before it runs, so that it runs once even if it raises
// or exits.
_pml_val _pml_do_at_exit(_pml_val unit) {
  for (_pml_val cell; is_box(cell = __atomic_load_n(&exit_actions, __ATOMIC_ACQUIRE));)
    if (__atomic_compare_exchange_n(&exit_actions, &cell, fields_of(cell)[1], false,
                                    __ATOMIC_ACQ_REL, __ATOMIC_RELAXED))
      _pml_apply(fields_of(cell)[0], PML_UNIT);
  return unit;
}

_pml_val _pml_set_exception_printer(_pml_val printer) {
  __atomic_store_n(&exception_printer, printer, __ATOMIC_RELEASE);
  return PML_UNIT;
}

_pml_val _pml_set_uncaught_handler(_pml_val handler) {
  __atomic_store_n(&uncaught_handler, handler, __ATOMIC_RELEASE);
  return PML_UNIT;
}

static _pml_val flush_channels(_pml_val unit) {
  if (_pml_final_flush != NULL) _pml_final_flush();
  return unit;
}

// Writes OCaml's line for an uncaught exception.
static void report(_pml_val exception) {
  _pml_result text = {NULL, NULL};
  if (exception_printer != NULL) text = _pml_try_apply(exception_printer, exception);
  if (raised(text)) text = _pml_try_primitive(_pml_describe_uncaught, exception);

  fputs("Fatal error: exception ", stderr);
  if (!raised(text))
    fwrite(bytes_of(text.value), 1, string_length(text.value), stderr);
  else
    fputs(chars_of(fields_of(constructor_of(exception))[0]), stderr); // no memory for more
  fputc('\n', stderr);
}

static PML_NORETURN void end_with_exception(_pml_val exception) {
  const char *site = _pml_state.site;
  vector trace = _pml_self->backtrace;
  _pml_self->backtrace = (vector){0};
  // What these raise is dropped: the first exception is the one to report.
  while (raised(_pml_try_primitive(_pml_do_at_exit, PML_UNIT))) {
  }
  _pml_try_primitive(flush_channels, PML_UNIT);
  _pml_self->backtrace.count = 0; // the handler reads it from there
  for (size_t i = 0; i < trace.count; i++) vector_push(&_pml_self->backtrace, trace.items[i]);
  if (uncaught_handler == NULL || raised(_pml_try_apply(uncaught_handler, exception))) {
    report(exception);
    _pml_print_backtrace(site, &trace);
  }
  _pml_try_primitive(flush_channels, PML_UNIT);
  exit(2);
}

_pml_val _pml_exit(_pml_val status) {
  _pml_probe_stack();
  _pml_do_at_exit(PML_UNIT);
  _pml_state.site = NULL;
  _pml_result flushed = _pml_try_primitive(flush_channels, PML_UNIT);
  if (raised(flushed)) end_with_exception(flushed.value);
  exit((int)untag(status));
}

// Ends the program from inside the runtime, where nothing can be raised. Only a
// lone domain can still flush, since another might hold a channel's lock.
void _pml_die_out_of_memory(void) {
  static bool dying;
  if (!dying && _pml_self != NULL && _pml_main_domain.next == NULL) {
    dying = true;
    _pml_try_primitive(flush_channels, PML_UNIT);
  }
  fputs("Fatal error: exception Out_of_memory\n", stderr);
  _exit(2);
}

void _pml_assertion_failed(const char *condition, const char *file, int line) {
  fprintf(stderr, "%s:%d: runtime assertion failed: %s\n", file, line, condition);
  abort();
}

// ---- Starting --------------------------------------------------------------

static size_t resource_limit(int resource) {
  struct rlimit limit;
  bool limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  return limited ? limit.rlim_cur : SIZE_MAX;
}

// Maps the main stack and the heap. Under `ulimit -v` or `-d` they divide the
// allowance, and leave some for the executable, malloc and further stacks.
// Under strict overcommit a stack is charged for in full, so it takes a small share.
static void reserve_memory(void) {
  size_t allowed = min_size(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
  size_t committable = _pml_commit_allowance();
  size_t stack_bytes = min_size(STACK_BYTES, WITH_DOMAINS ? allowed / 8 : allowed / 16 * 5);
  stack_bytes = min_size(stack_bytes, max_size(committable / 16, MB));
  size_t spare = max_size(WITH_DOMAINS ? allowed / 8 * 3 : allowed / 8, 8 * MB);
  _pml_domain_stack_size = min_size(STACK_BYTES, max_size(min_size(allowed, committable / 4) / 64, MB));

  stack *main_stack = &_pml_main_domain.stack;
  if (!_pml_stack_create(main_stack, stack_bytes)) _pml_die_out_of_memory();
  _pml_max_depth = (main_stack->high - main_stack->low) / NOMINAL_FRAME_BYTES;
  _pml_heap_create(allowed - min_size(allowed, stack_bytes + spare), committable != SIZE_MAX);
}

static _pml_val run_host_and_exit(_pml_val unit) {
  (void)unit;
  host_function();
  _pml_exit(tag_int(0));
}

static void run_on_main_stack(void) {
  end_with_exception(_pml_try_primitive(run_host_and_exit, PML_UNIT).value);
}

void _pml_start(int argc, char **argv, void (*host)(void)) {
  _pml_argc = argc;
  _pml_argv = argv;
  host_function = host;
  reserve_memory();
  _pml_gc_start();
  _pml_start_backtraces();
  _pml_attach_state(&_pml_main_domain);
  _pml_catch_stack_overflow();
  vector_push(&_pml_roots, (uintptr_t)&exit_actions);
  vector_push(&_pml_roots, (uintptr_t)&exception_printer);
  vector_push(&_pml_roots, (uintptr_t)&uncaught_handler);
  _pml_switch_stack(run_on_main_stack, _pml_main_domain.stack.high);
}

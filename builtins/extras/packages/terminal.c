// The C primitives of the packages ANSITerminal and Alcotest.
#include <sys/ioctl.h>
#include <unistd.h>

#include "caml/io.h"
#include "extras/capi/capi.h"

// Returns the columns and the rows.
value ANSITerminal_term_size(value fd) {
  struct winsize size;
  if (ioctl(Int_val(fd), TIOCGWINSZ, &size) != 0) caml_failwith("ANSITerminal.size");
  return caml_alloc_2(0, Val_int(size.ws_col), Val_int(size.ws_row));
}

// Returns an option of the rows and the columns.
value ocaml_alcotest_get_terminal_dimensions(value unit) {
  (void)unit;
  struct winsize size;
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0) return Val_none;
  return caml_alloc_some(caml_alloc_2(0, Val_int(size.ws_row), Val_int(size.ws_col)));
}

// While a test runs, what it prints goes to a file. These are the streams as they were.
static int kept_output, kept_errors;

static int redirect(value channel, int to) {
  int fd = Channel(channel)->fd, kept = dup(fd);
  dup2(to, fd);
  return kept;
}

static void restore(value channel, int kept) {
  dup2(kept, Channel(channel)->fd);
  close(kept);
}

value alcotest_before_test(value file, value output, value errors) {
  kept_output = redirect(output, Channel(file)->fd);
  kept_errors = redirect(errors, Channel(file)->fd);
  return Val_unit;
}

value alcotest_after_test(value output, value errors) {
  restore(output, kept_output);
  restore(errors, kept_errors);
  return Val_unit;
}

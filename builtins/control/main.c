// The entry point of an executable. A host with its own main leaves this out.
#include "pocaml.h"

static void run_program(void) {
  _pml_result result = _pml_run_unit(&_pml_program);
  if (result.ap == NULL) _pml_reraise(result.value);
}

int main(int argc, char **argv) { _pml_start(argc, argv, run_program); }

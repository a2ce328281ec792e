// The calls that led to the latest exception, in a program built with -g.
#include <stdio.h>

#include "runtime.h"

PML_PER_DOMAIN backtrace _pml_backtrace;

void _pml_record_backtrace(void) {
  const _pml_frame *frame = _pml_state.frames;
  size_t count = 0;
  for (; frame != NULL && count < BACKTRACE_CALLS; frame = frame->caller)
    _pml_backtrace.calls[count++] = frame->call;
  _pml_backtrace.count = count;
  _pml_backtrace.cut_short = frame != NULL;
  _pml_backtrace.site = _pml_state.site;
}

void _pml_raise(_pml_val exception) {
  if (PML_UNLIKELY(_pml_state.frames != NULL)) _pml_record_backtrace();
  _pml_reraise(exception);
}

static bool is_at(const char *call, const char *site) {
  size_t length = strlen(site);
  return strncmp(call, site, length) == 0 && (call[length] < '0' || call[length] > '9');
}

// Says where an exception was raised, as far as that is known.
void _pml_print_backtrace(const char *site, const backtrace *trace) {
  if (site != NULL) fprintf(stderr, "Raised at %s\n", site);
  if (trace->site != site) return; // it belongs to an earlier exception
  for (size_t i = 0; i < trace->count; i++) {
    // When a library function raises, its call is the site, and is shown already.
    if (i > 0 || site == NULL || !is_at(trace->calls[i], site))
      fprintf(stderr, "Called from %s\n", trace->calls[i]);
  }
  if (trace->cut_short) fputs("Called from ...\n", stderr);
}

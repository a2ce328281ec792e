// Whether the calling thread may use the runtime.
#ifndef CAML_DOMAIN_STATE_H
#define CAML_DOMAIN_STATE_H

#include "misc.h"

typedef struct caml_domain_state caml_domain_state; // it has no fields for a stub to read

CAML_BEGIN
// NULL in a blocking section, and in a thread that has not been registered.
caml_domain_state *caml_get_domain_state(void);
CAML_END

#define Caml_state_opt caml_get_domain_state()
#define Caml_state (Caml_state_opt != NULL ? Caml_state_opt : (caml_fatal_error("no domain lock held"), Caml_state_opt))
#define Caml_check_caml_state() ((void)Caml_state)

#endif

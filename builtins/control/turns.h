// What domain.c, which starts and ends threads, needs of turns.c.
#ifndef POCAML_TURNS_H
#define POCAML_TURNS_H

#include "runtime.h"

// The record of the domain that a thread runs in.
static inline domain *home_of(domain *d) { return d->home != NULL ? d->home : d; }

// sync.c: a lock in one word, for a caller that is outside the world.
void _pml_acquire_word(uint32_t *word);
void _pml_release_word(uint32_t *word);

#ifdef PML_DOMAINS

// Gives a running domain its turns, unless it has them. Fails for want of memory.
bool _pml_start_turns(domain *d);

// Counts a thread that the caller is about to start in its own domain. Fails if
// the system has no room for what that needs.
bool _pml_admit_thread(void);

// Undoes that, for a thread that could not be started.
void _pml_forget_thread(void);

// Undoes it for the caller, which is ending, and leaves the nursery with the domain.
void _pml_dismiss_thread(void);

// A *visitor* is a thread that C code started. The first of these makes the caller
// one of the main domain's, which has its turns already, and leaves it as if in a
// blocking call. The second undoes that. Both are in domain.c.
bool _pml_welcome_visitor(stack its_stack);
void _pml_dismiss_visitor(void);
void _pml_admit_visitor(void); // counts one more thread, even if the clock cannot be started

// Waits until the caller is the only thread of its domain, which is about to end.
void _pml_outlast_threads(void);

// In the child of a fork: has the caller's domain go on with this one thread.
void _pml_reset_turns(void);

#endif
#endif

// Calling OCaml functions from a stub.
#ifndef CAML_CALLBACK_H
#define CAML_CALLBACK_H

#include "memory.h"

CAML_BEGIN

// Where Callback.register keeps the value of this name, or NULL. The address stays valid.
const value *caml_named_value(const char *name);

// Applies a function to arguments. If it raises, the first passes through the stub, the second
// returns the exception, and the third does so in the form that Is_exception_result tests for.
value caml_callbackN(value f, int count, value arguments[]);
caml_result caml_callbackN_res(value f, int count, value arguments[]);
value caml_callbackN_exn(value f, int count, value arguments[]);

// The same, for one, two and three arguments.
value caml_callback(value f, value a);
value caml_callback2(value f, value a, value b);
value caml_callback3(value f, value a, value b, value c);
caml_result caml_callback_res(value f, value a);
caml_result caml_callback2_res(value f, value a, value b);
caml_result caml_callback3_res(value f, value a, value b, value c);
value caml_callback_exn(value f, value a);
value caml_callback2_exn(value f, value a, value b);
value caml_callback3_exn(value f, value a, value b, value c);

CAML_END

#endif

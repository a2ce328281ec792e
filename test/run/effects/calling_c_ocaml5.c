#include <caml/callback.h>
#include <caml/fail.h>
#include <caml/mlvalues.h>

value weigh(value a, value b, value c, value d, value e, value f, value g, value h, value i, value j, value k) {
  volatile char more_than_a_fibre_has[40000];
  for (int n = 0; n < 40000; n++) more_than_a_fibre_has[n] = 1;
  if (Long_val(a) < 0) caml_failwith("negative");
  long sum = more_than_a_fibre_has[7];
  value digits[] = {a, b, c, d, e, f, g, h, i, j};
  for (int n = 0; n < 10; n++) sum = 10 * sum + Long_val(digits[n]);
  return caml_callback(k, Val_long(sum));
}

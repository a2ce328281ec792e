// The little that a stub can know of a channel: its descriptor.
#ifndef CAML_IO_H
#define CAML_IO_H

#include "mlvalues.h"

struct channel {
  int fd;
  value handle;
};

CAML_BEGIN
// The result lasts while the stub holds it. May collect.
struct channel *caml_describe_channel(value channel);
void caml_flush(struct channel *channel);
CAML_END

#define Channel(v) caml_describe_channel(v)

#endif

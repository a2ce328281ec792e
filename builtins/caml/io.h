// The little that a stub can know of a channel: its descriptor.
#ifndef CAML_IO_H
#define CAML_IO_H

#include "alloc.h"

typedef int64_t file_offset;

#define Val_file_offset(offset) caml_copy_int64(offset)
#define File_offset_val(v) Int64_val(v)

struct channel {
  int fd;
  value handle;
};

CAML_BEGIN
// The result lasts while the stub holds it. May collect.
struct channel *caml_describe_channel(value channel);
value caml_channel_descriptor(value channel); // as an int; raises Sys_error if it is closed
void caml_flush(struct channel *channel);
CAML_END

#define Channel(v) caml_describe_channel(v)

#endif

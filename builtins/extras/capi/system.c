// The errors of system calls, and channels, for stubs.
#include "caml/io.h"
#include "caml/sys.h"
#include "caml/unixsupport.h"
#include "extras/capi/capi.h"
#include "system/system.h"

// From channel.c and channel_out.c.
_pml_val _pml_channel_descriptor(_pml_val handle);
_pml_val _pml_flush(_pml_val handle);

void caml_sys_error(value subject) { _pml_raise_errno(errno, subject == NO_ARG ? NULL : ours(subject)); }
void caml_unix_error(int error, const char *call, value subject) { _pml_raise_unix_error(error, call, ours(subject)); }
void caml_uerror(const char *call, value subject) { caml_unix_error(errno, call, subject); }
value caml_unix_error_of_code(int error) { return theirs(_pml_error_of_errno(error)); }
int caml_unix_code_of_unix_error(value error) { return _pml_errno_of_error(ours(error)); }

void caml_unix_check_path(value name, const char *call) {
  if (!caml_string_is_c_safe(name)) caml_unix_error(ENOENT, call, name);
}

char **caml_unix_cstringvect(value strings, const char *call) {
  mlsize_t count = caml_array_length(strings);
  for (mlsize_t i = 0; i < count; i++)
    if (!caml_string_is_c_safe(Field(strings, i))) caml_unix_error(EINVAL, call, Field(strings, i));
  char **vector = caml_stat_alloc((count + 1) * sizeof *vector);
  for (mlsize_t i = 0; i <= count; i++) vector[i] = i < count ? caml_stat_strdup(String_val(Field(strings, i))) : NULL;
  return vector;
}

void caml_unix_cstringvect_free(char **vector) {
  for (char **item = vector; *item != NULL; item++) free(*item);
  free(vector);
}

// The description is a box, which the stub's pointer to it keeps alive and in place.
struct channel *caml_describe_channel(value channel) {
  struct channel described = {(int)untag(_pml_channel_descriptor(ours(channel))), channel};
  return (struct channel *)_pml_copy_bytes(&described, sizeof described);
}

value caml_channel_descriptor(value channel) {
  if (Channel(channel)->fd < 0) _pml_raise_errno(EBADF, NULL);
  return Val_int(Channel(channel)->fd);
}

void caml_flush(struct channel *channel) { _pml_flush(ours(channel->handle)); }

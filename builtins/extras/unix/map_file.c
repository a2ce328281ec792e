// Unix.map_file: a Bigarray whose memory is a file's.
#include "extras/unix/unix.h"

#include <sys/mman.h>
#include <sys/stat.h>

#include "values/bigarray.h"

// Works out the one dimension that is -1, from the bytes that the file has past `start`.
static intptr_t fitting_dimension(int64_t file_bytes, int64_t start, uint64_t slice_bytes) {
  if (file_bytes < start) _pml_raise_failure("Unix.map_file: file position exceeds file size");
  uint64_t bytes = (uint64_t)(file_bytes - start);
  if (slice_bytes == 0 ? bytes != 0 : bytes % slice_bytes != 0)
    _pml_raise_failure("Unix.map_file: file size doesn't match array dimensions");
  return slice_bytes == 0 ? 0 : (intptr_t)(bytes / slice_bytes);
}

// A byte written at the new end cannot shorten a file that another process has just lengthened.
static void lengthen(int fd, int64_t size) {
  if (pwrite(fd, "", 1, size - 1) == -1) checked(errno == ESPIPE ? ftruncate(fd, size) : -1, "map_file", NULL);
}

_pml_val _pml_unix_map_file(_pml_val fd, int64_t start, _pml_val kind, _pml_val layout, _pml_val shared,
                            _pml_val dimensions) {
  bool fortran = untag(layout) != 0;
  int flags = int_of(kind) | (fortran ? PML_BIGARRAY_FORTRAN : 0) | PML_BIGARRAY_MAPPED;
  size_t count = length_of(dimensions), major = fortran ? count - 1 : 0;
  if (count < 1 || count > PML_BIGARRAY_MOST_DIMS)
    _pml_raise_invalid_argument("Unix.map_file: bad number of dimensions");
  intptr_t dims[PML_BIGARRAY_MOST_DIMS];
  int64_t bytes = (int64_t)_pml_bigarray_item_bytes(flags), end;
  for (size_t i = 0; i < count; i++) {
    dims[i] = untag(fields_of(dimensions)[i]);
    if (dims[i] == -1 && i == major) continue;
    if (dims[i] < 0) _pml_raise_invalid_argument("Unix.map_file: negative dimension");
    if (__builtin_mul_overflow(bytes, dims[i], &bytes)) _pml_raise_unix_error(EOVERFLOW, "map_file", NULL);
  }
  if (start < 0 || __builtin_add_overflow(start, bytes, &end)) _pml_raise_unix_error(EINVAL, "map_file", NULL);

  struct stat info;
  checked(fstat(int_of(fd), &info), "map_file", NULL);
  if (dims[major] == -1)
    bytes *= dims[major] = fitting_dimension(info.st_size, start, (uint64_t)bytes);
  else if (info.st_size < end)
    lengthen(int_of(fd), end);
  if (bytes == 0) return _pml_bigarray_alloc(flags & ~PML_BIGARRAY_MAPPED, (int)count, NULL, dims);

  int64_t skipped = start % sysconf(_SC_PAGESIZE);
  char *memory = mmap(NULL, (size_t)(skipped + bytes), PROT_READ | PROT_WRITE,
                      shared == PML_TRUE ? MAP_SHARED : MAP_PRIVATE, int_of(fd), start - skipped);
  checked((long)memory, "map_file", NULL);
  return _pml_bigarray_alloc(flags, (int)count, memory + skipped, dims);
}

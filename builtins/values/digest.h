// MD5, for C code that needs a checksum.
#ifndef POCAML_DIGEST_H
#define POCAML_DIGEST_H

#include "pocaml.h"

// Writes 16 bytes. Never collects or raises.
void _pml_md5(const uint8_t *bytes, size_t length, void *digest);

#endif

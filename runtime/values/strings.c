// Constant, zero-terminated strings. A null pointer is the empty string, so zeroed memory holds
// one.

#include "core/runtime.h"

int64_t __pins_compare_strings(const char *left, const char *right) {
  const unsigned char *first = (const unsigned char *)(left ? left : "");
  const unsigned char *second = (const unsigned char *)(right ? right : "");
  for (; *first != '\0' && *first == *second; ++first)
    ++second;
  return *first - *second;
}

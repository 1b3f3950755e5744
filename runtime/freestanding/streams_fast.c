// The common case of output: there is room in the buffer.

#include "freestanding/output_buffer.h"

void __pins_write_byte(char byte) {
  struct pins_output *output = &__pins_output;
  if (LIKELY(output->used < output->fast_limit))
    output->bytes[output->used++] = byte;
  else
    __pins_write_byte_slowly(byte);
}

void __pins_write(const char *bytes, size_t count) {
  struct pins_output *output = &__pins_output;
  if (LIKELY(output->used + count <= output->fast_limit)) {
    __builtin_memcpy(output->bytes + output->used, bytes, count);
    output->used += count;
  } else {
    __pins_write_slowly(bytes, count);
  }
}

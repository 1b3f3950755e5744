// The buffer of standard output, shared by streams.c and the fast path in streams_fast.c.

#pragma once

#include "core/system.h"

enum { OUTPUT_CAPACITY = 1 << 16 };

struct pins_output {
  size_t used;
  /// The fast path fills the buffer up to here. It is 0 at first, and stays 0 on a terminal, where
  /// each line must be written at once.
  size_t fast_limit;
  char bytes[OUTPUT_CAPACITY];
};

extern struct pins_output __pins_output;

void __pins_write_slowly(const char *bytes, size_t count);
void __pins_write_byte_slowly(char byte);

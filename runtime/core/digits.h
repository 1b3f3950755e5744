// Numbers as text. The digits are written backward, ending just before `end`.

#pragma once

#include <stdint.h>

/// The size of a buffer that fits any 64-bit number in any base, with a sign or a prefix.
enum { MOST_DIGITS = 72 };

/// Returns where the digits start.
static inline char *format_unsigned(char *end, uint64_t value, unsigned base) {
  do {
    *--end = "0123456789abcdef"[value % base];
    value /= base;
  } while (value != 0);
  return end;
}

static inline char *format_signed(char *end, int64_t value) {
  char *start = format_unsigned(end, value < 0 ? -(uint64_t)value : (uint64_t)value, 10);
  if (value < 0)
    *--start = '-';
  return start;
}

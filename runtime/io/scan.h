// Scanning helpers that the input routines share.

#pragma once

#include "core/system.h"

// Buffered standard input: input_buffer.c. Output is flushed before the program waits for any.
/// The byte `ahead` places after the next one, or END_OF_INPUT.
int __pins_peek_ahead(size_t ahead);
int __pins_read_byte(void);
/// Pushes the lookahead back to C's stdin, so that C code in the program misses no input. An input
/// routine that may have looked ahead calls this last.
void __pins_return_lookahead(void);

static inline int peek_byte(void) {
  return __pins_peek_ahead(0);
}

static inline bool is_space(int byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool is_digit(int byte) {
  return byte >= '0' && byte <= '9';
}

static inline void skip_space(void) {
  while (is_space(peek_byte()))
    __pins_read_byte();
}

static inline bool ends_word(int byte) {
  return byte == END_OF_INPUT || is_space(byte);
}

/// Skips white space, and returns the length of the word after it, which stays unread.
static inline size_t measure_word(void) {
  skip_space();
  size_t length = 0;
  while (!ends_word(__pins_peek_ahead(length)))
    ++length;
  return length;
}

struct scanned_number {
  /// Wraps around, if it does not fit.
  int64_t value;
  bool has_digits;
  bool fits;
};

/// Reads an optional sign and as many digits as follow.
static inline struct scanned_number scan_number(void) {
  bool is_negative = peek_byte() == '-';
  if (is_negative || peek_byte() == '+')
    __pins_read_byte();

  struct scanned_number number = {0, false, true};
  while (is_digit(peek_byte())) {
    int64_t digit = __pins_read_byte() - '0';
    number.has_digits = true;
    number.fits &= !__builtin_mul_overflow(number.value, 10, &number.value);
    number.fits &=
        !__builtin_add_overflow(number.value, is_negative ? -digit : digit, &number.value);
  }
  return number;
}

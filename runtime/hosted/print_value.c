// Values of the basic types as text.

#include "core/digits.h"
#include "values/layouts.h"

#include <float.h>
#include <stdio.h>

enum { BUFFER_BYTES = DBL_MAX_10_EXP + 16 };

struct bytes {
  const char *start;
  size_t count;
};

/// The result may point into `buffer`.
static struct bytes format_value(int64_t type, uint64_t value, char buffer[BUFFER_BYTES]) {
  switch (type) {
  case BASIC_BOOL:
    return value ? (struct bytes){"TRUE", 4} : (struct bytes){"FALSE", 5};
  case BASIC_CHAR:
    buffer[0] = (char)value;
    return (struct bytes){buffer, 1};
  case BASIC_INT: {
    const char *start = format_signed(buffer + BUFFER_BYTES, (int64_t)value);
    return (struct bytes){start, (size_t)(buffer + BUFFER_BYTES - start)};
  }
  case BASIC_REAL:
    // The sign of a NaN depends on the processor and on the optimiser, so it is not shown.
    if (__builtin_isnan(real_from_bits(value)))
      return (struct bytes){"nan", 3};
    return (struct bytes){buffer,
                          (size_t)snprintf(buffer, BUFFER_BYTES, "%f", real_from_bits(value))};
  default:
    return (struct bytes){*(char **)value, (size_t)__pins_text_length((char **)value)};
  }
}

void __pins_print_value(int64_t type, uint64_t value) {
  char buffer[BUFFER_BYTES];
  struct bytes text = format_value(type, value, buffer);
  if (text.count == 1)
    __pins_write_byte(*text.start);
  else if (text.count > 1)
    __pins_write(text.start, text.count);
}

void __pins_text_of(char **result, int64_t type, uint64_t value) {
  // Strings are often built from single characters, so each of those is made only once.
  static char *characters[UINT8_MAX + 1];
  char buffer[BUFFER_BYTES];
  struct bytes text = format_value(type, value, buffer);
  if (type != BASIC_CHAR) {
    *result = __pins_text_make(text.start, text.count, text.count);
    return;
  }
  __pins_text_constant(&characters[value], text.start, value != '\0');
  *result = characters[value];
  __pins_text_retain(result);
}

// Formatted output.

#include "digits.h"
#include "system.h"

void __pins_put_int(int64_t number) {
  char text[MOST_DIGITS];
  char *end = text + sizeof text;
  const char *start = format_signed(end, number);
  __pins_write(start, (size_t)(end - start));
}

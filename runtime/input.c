// Reading characters and numbers.

#include "scan.h"

int64_t __pins_get_char16(void) {
  return (uint16_t)__pins_read_byte();
}

/// Consumes the rest of the line if it is all white space, and nothing otherwise.
static void skip_blank_rest_of_line(void) {
  size_t ahead = 0;
  int byte = __pins_peek_ahead(ahead);
  while (is_space(byte) && byte != '\n')
    byte = __pins_peek_ahead(++ahead);
  if (byte != '\n' && byte != END_OF_INPUT)
    return;
  for (size_t count = byte == '\n' ? ahead + 1 : ahead; count > 0; --count)
    __pins_read_byte();
}

int64_t __pins_get_int_line(const struct pins_site *site) {
  skip_space();
  if (peek_byte() == END_OF_INPUT)
    __pins_fail("expected a number, but the input has ended", site);
  struct scanned_number number = scan_number();
  if (!number.has_digits)
    __pins_fail("expected a number in the input", site);
  if (!number.fits)
    __pins_fail("the number in the input does not fit in 64 bits", site);
  skip_blank_rest_of_line();
  __pins_return_lookahead();
  return number.value;
}

// Reading characters and numbers.

#include "io/scan.h"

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

int64_t __pins_get_char8(void) {
  return (uint8_t)__pins_read_byte();
}

int64_t __pins_get_int_or_zero(void) {
  skip_space();
  int64_t value = scan_number().value;
  __pins_read_byte();
  return value;
}

int64_t __pins_get_line(char *buffer, int64_t size, const struct pins_site *site) {
  if (size <= 0)
    return 0;
  if (!buffer)
    __pins_fail_nil(site);
  int64_t count = 0;
  for (int byte = 0; byte != '\n' && count < size - 1 && peek_byte() != END_OF_INPUT; ++count) {
    byte = __pins_read_byte();
    buffer[count] = (char)byte;
  }
  buffer[count] = '\0';
  return count;
}

/// Skips to the next word, and returns its length.
static size_t find_word(const void *target, const struct pins_site *site) {
  if (!target)
    __pins_fail_nil(site);
  size_t length = measure_word();
  if (length == 0)
    __pins_fail("expected a word, but the input has ended", site);
  return length;
}

void __pins_get_int32_word(int32_t *target, const struct pins_site *site) {
  find_word((const void *)target, site);
  struct scanned_number number = scan_number();
  if (!number.has_digits || !ends_word(peek_byte()))
    __pins_fail("expected a number in the input", site);
  if (!number.fits || number.value != (int32_t)number.value)
    __pins_fail("the number in the input does not fit in 32 bits", site);
  *target = (int32_t)number.value;
  __pins_return_lookahead();
}

void __pins_get_word(const char **target, const struct pins_site *site) {
  size_t length = find_word((const void *)target, site);
  char *word = __pins_new((int64_t)length + 1, site);
  for (size_t i = 0; i < length; ++i)
    word[i] = (char)__pins_read_byte();
  *target = word;
  __pins_return_lookahead();
}

// Formatted output.

#include "core/digits.h"
#include "core/system.h"

void __pins_put_int(int64_t number) {
  char text[MOST_DIGITS];
  char *end = text + sizeof text;
  const char *start = format_signed(end, number);
  __pins_write(start, (size_t)(end - start));
}

void __pins_put_text(const char *text, const struct pins_site *site) {
  if (!text)
    __pins_fail_nil(site);
  __pins_write(text, length_of(text));
}

void __pins_put_int_line(int64_t number) {
  __pins_put_int(number);
  __pins_write_byte('\n');
}

void __pins_put_string_line(const char *string) {
  if (string)
    __pins_write(string, length_of(string));
  __pins_write_byte('\n');
}

void __pins_put_truth_line(int64_t truth) {
  __pins_put_string_line(truth ? "true" : "false");
}

void __pins_put_quoted_line(const char *string) {
  __pins_write_byte('"');
  if (string)
    __pins_write(string, length_of(string));
  __pins_put_string_line("\"");
}

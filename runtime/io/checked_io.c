// With --checks, the library's routines test what they read and write through a pointer.

#include "heap/checked_heap.h"
#include "io/format.h"
#include "io/scan.h"

/// Checks each byte up to and including the final zero. The routines themselves report nil.
static void check_text(const char *text, const struct pins_site *site) {
  if (region_of(text) >= REGIONS)
    return;
  const char *byte = text;
  do
    __pins_check_access(text, byte, 1, site);
  while (*byte++ != '\0');
}

void __pins_checked_put_text(const char *text, const struct pins_site *site) {
  check_text(text, site);
  __pins_put_text(text, site);
}

void __pins_checked_put_formatted(const struct pins_site *site, const char *format, ...) {
  check_text(format, site);
  va_list arguments;
  va_start(arguments, format);
  __pins_format(format, &arguments, __pins_checked_put_text, site);
  va_end(arguments);
}

/// A `size` that is too large is an error only if the line is too long as well.
int64_t __pins_checked_get_line(char *buffer, int64_t size, const struct pins_site *site) {
  if (size <= 0 || region_of(buffer) >= REGIONS)
    return __pins_get_line(buffer, size, site);
  __pins_check_access(buffer, buffer, 1, site);
  struct valid_range valid = __pins_valid_range(buffer, 1);
  int64_t room = (int64_t)(valid.start + valid.count - (uintptr_t)buffer);
  if (size <= room)
    return __pins_get_line(buffer, size, site);

  int64_t count = __pins_get_line(buffer, room, site);
  bool is_line_whole = (count > 0 && buffer[count - 1] == '\n') || peek_byte() == END_OF_INPUT;
  if (!is_line_whole)
    __pins_fail_access(buffer, buffer + room, 1, site);
  return count;
}

void __pins_checked_get_int32_word(int32_t *target, const struct pins_site *site) {
  __pins_check_access(target, target, sizeof *target, site);
  __pins_get_int32_word(target, site);
}

void __pins_checked_get_word(const char **target, const struct pins_site *site) {
  __pins_check_access((const void *)target, (const void *)target, sizeof *target, site);
  __pins_get_word(target, site);
}

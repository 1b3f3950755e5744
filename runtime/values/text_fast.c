// The text operations that are common in loops. Optimised programs have them inlined.

#include "values/layouts.h"

void __pins_text_constant(char **cell, const char *bytes, int64_t length) {
  if (UNLIKELY(!*cell))
    *cell = __pins_text_make(bytes, (size_t)length, (size_t)length);
}

int64_t __pins_text_length(char *const *text) {
  const struct text_header *header = header_of_text(*text);
  return LIKELY(header) ? header->length : (int64_t)__pins_foreign_length(*text);
}

int64_t __pins_text_element(char *const *text, int64_t position) {
  return (unsigned char)(*text)[position];
}

int64_t __pins_text_at(char *const *text, int64_t index, const struct pins_site *site) {
  int64_t length = __pins_text_length(text);
  if (LIKELY((uint64_t)index < (uint64_t)length))
    return (unsigned char)(*text)[index];
  // The final zero may be read too.
  if (index != length)
    __pins_fail_index(index, 0, length, site);
  return 0;
}

void __pins_text_append(char **text, char *const *suffix) {
  struct text_header *header = header_of_text(*text);
  const struct text_header *added = header_of_text(*suffix);
  if (UNLIKELY(!header || !added || added->length >= GRANULE || header->references != 1 ||
               header->length + GRANULE > header->capacity)) {
    __pins_text_append_slowly(text, suffix);
    return;
  }
  // Copy 8 bytes at once. Every text has room for that many, and the suffix's zero is among them.
  uint64_t bytes = 0;
  __builtin_memcpy(&bytes, *suffix, GRANULE);
  __builtin_memcpy(*text + header->length, &bytes, GRANULE);
  header->length += added->length;
}

void __pins_text_set(int64_t character, char **text, int64_t index, const struct pins_site *site) {
  const struct text_header *header = header_of_text(*text);
  if (LIKELY(header && header->references == 1 && (uint64_t)index < (uint64_t)header->length &&
             character != '\0'))
    ((struct text_byte *)*text)[index].value = (unsigned char)character;
  else
    __pins_text_set_slowly(character, text, index, site);
}

// Making, sharing and changing texts.

#include "values/layouts.h"

enum { LONGEST_TEXT = INT32_MAX - 32 };

size_t __pins_foreign_length(const char *bytes) {
  return bytes ? length_of(bytes) : 0;
}

char *__pins_text_make(const char *bytes, size_t length, size_t capacity) {
  if (capacity > LONGEST_TEXT)
    __pins_fail("a string cannot be longer than 2 GiB", NULL);
  // The heap rounds the block up to whole granules, so use all of it. One byte is the final zero.
  capacity |= GRANULE - 1;
  struct text_header *header = __pins_new((int64_t)(sizeof *header + capacity + 1), NULL);
  *header = (struct text_header){1, (int32_t)length, (int32_t)capacity};
  char *copy = (char *)(header + 1);
  set_mark(copy, TEXT_MARK);
  if (bytes)
    __builtin_memcpy(copy, bytes, length);
  return copy;
}

void __pins_text_retain(char **text) {
  struct text_header *header = header_of_text(*text);
  if (header) {
    ++header->references;
  } else {
    size_t length = __pins_foreign_length(*text);
    *text = __pins_text_make(*text, length, length);
  }
}

void __pins_text_release(char **text) {
  struct text_header *header = header_of_text(*text);
  if (header && --header->references == 0) {
    set_mark(*text, 0);
    __pins_delete(header);
  }
}

char **__pins_text_donate(char **text) {
  static char *in_transit;
  in_transit = *text;
  *text = NULL;
  struct text_header *header = header_of_text(in_transit);
  if (header)
    --header->references;
  return &in_transit;
}

/// Copies `*text` unless it is unshared and has room for `needed` bytes. Returns its header.
static struct text_header *make_writable(char **text, size_t needed) {
  struct text_header *header = header_of_text(*text);
  bool is_unshared = header && header->references == 1;
  if (is_unshared && needed <= (size_t)header->capacity)
    return header;
  // A text that has outgrown its room will most likely grow again.
  size_t capacity = is_unshared && needed <= LONGEST_TEXT / 2 ? 2 * needed : needed;
  char *copy = __pins_text_make(*text, (size_t)__pins_text_length(text), capacity);
  __pins_text_release(text);
  *text = copy;
  return (struct text_header *)copy - 1;
}

void __pins_text_append_slowly(char **text, char *const *suffix) {
  size_t length = (size_t)__pins_text_length(text);
  size_t added = (size_t)__pins_text_length(suffix);
  if (added == 0)
    return;
  make_writable(text, length + added)->length = (int32_t)(length + added);
  __builtin_memcpy(*text + length, *suffix, added);
  (*text)[length + added] = '\0';
}

void __pins_text_set_slowly(int64_t character, char **text, int64_t index,
                            const struct pins_site *site) {
  int64_t length = __pins_text_length(text);
  if ((uint64_t)index >= (uint64_t)length)
    __pins_fail_index(index, 0, length, site);
  struct text_header *header = make_writable(text, (size_t)length);
  (*text)[index] = (char)character;
  if (character == '\0')
    header->length = (int32_t)index;
}

int64_t __pins_text_compare(char *const *left, char *const *right) {
  size_t left_length = (size_t)__pins_text_length(left);
  size_t right_length = (size_t)__pins_text_length(right);
  size_t common = left_length < right_length ? left_length : right_length;
  int order = common == 0 ? 0 : __builtin_memcmp(*left, *right, common);
  return order != 0 ? order : (int64_t)left_length - (int64_t)right_length;
}

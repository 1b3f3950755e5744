// Reads values of the basic types, as scanf would. Input that does not match the type stays unread.

#include "io/scan.h"
#include "values/layouts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_REAL = 1024 };

/// A value that is read, but not yet stored.
union item {
  bool truth;
  char character;
  int32_t integer;
  double real;
};

static const size_t item_sizes[] = {[BASIC_BOOL] = sizeof(bool),
                                    [BASIC_CHAR] = sizeof(char),
                                    [BASIC_INT] = sizeof(int32_t),
                                    [BASIC_REAL] = sizeof(double)};

static void skip_bytes(size_t count) {
  for (; count > 0; --count)
    __pins_read_byte();
}

static bool accept_word(const char *word) {
  for (size_t index = 0; word[index] != '\0'; ++index)
    if (__pins_peek_ahead(index) != word[index])
      return false;
  skip_bytes(strlen(word));
  return true;
}

static bool read_integer(int32_t *integer) {
  bool has_sign = peek_byte() == '-' || peek_byte() == '+';
  if (!is_digit(__pins_peek_ahead(has_sign ? 1 : 0)))
    return false;
  struct scanned_number number = scan_number();
  *integer = (int32_t)number.value;
  return number.fits && number.value == *integer;
}

static bool may_be_in_real(int byte) {
  return isalnum(byte) || byte == '.' || byte == '+' || byte == '-';
}

static bool read_real(double *real) {
  char text[LONGEST_REAL + 1];
  size_t length = 0;
  for (; length < LONGEST_REAL && may_be_in_real(__pins_peek_ahead(length)); ++length)
    text[length] = (char)__pins_peek_ahead(length);
  text[length] = '\0';
  char *end = NULL;
  *real = strtod(text, &end);
  skip_bytes((size_t)(end - text));
  return end != text;
}

static bool read_item(int64_t type, union item *item) {
  switch (type) {
  case BASIC_BOOL:
    item->truth = accept_word("TRUE");
    return item->truth || accept_word("FALSE");
  case BASIC_CHAR:
    item->character = (char)peek_byte();
    return __pins_read_byte() != END_OF_INPUT;
  case BASIC_INT:
    return read_integer(&item->integer);
  default:
    return read_real(&item->real);
  }
}

/// Replaces `*target` with the next `length` bytes of input. A zero byte among them ends the text.
static void read_text(char **target, size_t length) {
  char *text = __pins_text_make(NULL, length, length);
  for (size_t index = 0; index < length; ++index)
    text[index] = (char)__pins_read_byte();
  header_of_text(text)->length = (int32_t)strlen(text);
  __pins_text_release(target);
  *target = text;
}

void __pins_read_value(int64_t type, void *target, bool *succeeded) {
  union item item;
  bool is_read = false;
  if (type == BASIC_TEXT) {
    size_t length = measure_word();
    is_read = length > 0;
    if (is_read)
      read_text((char **)target, length);
  } else {
    if (type != BASIC_CHAR)
      skip_space();
    is_read = read_item(type, &item);
    if (is_read)
      memcpy(target, &item, item_sizes[type]);
  }
  *succeeded = is_read;
  __pins_return_lookahead();
}

static bool ends_line(int byte) {
  return byte == '\n' || byte == END_OF_INPUT;
}

static void skip_space_in_line(void) {
  while (is_space(peek_byte()) && peek_byte() != '\n')
    __pins_read_byte();
}

/// Reads a value from the current line, which must exist. The line's newline stays unread.
static bool read_from_line(int64_t type, void *target) {
  if (type == BASIC_TEXT) {
    size_t length = 0;
    while (!ends_line(__pins_peek_ahead(length)))
      ++length;
    read_text((char **)target, length);
    return true;
  }

  union item item;
  if (type != BASIC_CHAR)
    skip_space_in_line();
  if (ends_line(peek_byte()) || !read_item(type, &item))
    return false;
  skip_space_in_line();
  if (type != BASIC_CHAR && !ends_line(peek_byte()))
    return false;
  memcpy(target, &item, item_sizes[type]);
  return true;
}

void __pins_read_line(int64_t type, void *target, bool *succeeded) {
  *succeeded = peek_byte() != END_OF_INPUT && read_from_line(type, target);
  while (!ends_line(__pins_read_byte())) {
  }
}

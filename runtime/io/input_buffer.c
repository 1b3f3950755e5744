// Standard input, with unlimited lookahead.

#include "io/scan.h"

enum { FIRST_CAPACITY = 1 << 16 };

static struct {
  char *bytes;
  size_t capacity;
  /// The unread bytes lie from `next` up to `end`.
  size_t next;
  size_t end;
  /// Once this is set nothing more is read, or a terminal would wait for a second Ctrl-D.
  bool has_ended;
} input;

static void make_room(void) {
  __builtin_memmove(input.bytes, input.bytes + input.next, input.end - input.next);
  input.end -= input.next;
  input.next = 0;
  if (input.end < input.capacity / 2)
    return;
  input.bytes = __pins_remap(input.bytes, input.capacity, 2 * input.capacity);
  input.capacity *= 2;
}

static bool fill(void) {
  if (input.has_ended)
    return false;
  if (!input.bytes) {
    input.bytes = __pins_map(NULL, FIRST_CAPACITY);
    input.capacity = FIRST_CAPACITY;
  } else if (input.next == input.end) {
    input.next = input.end = 0;
  } else if (input.end == input.capacity) {
    make_room();
  }
  if (!input.bytes)
    __pins_fail("there is no memory for the input", NULL);
  size_t count = __pins_read_input(input.bytes + input.end, input.capacity - input.end);
  input.end += count;
  input.has_ended = count == 0;
  return !input.has_ended;
}

int __pins_peek_ahead(size_t ahead) {
  while (UNLIKELY(input.next + ahead >= input.end))
    if (!fill())
      return END_OF_INPUT;
  return (unsigned char)input.bytes[input.next + ahead];
}

int __pins_read_byte(void) {
  int byte = __pins_peek_ahead(0);
  if (byte != END_OF_INPUT)
    ++input.next;
  return byte;
}

void __pins_return_lookahead(void) {
  while (input.end > input.next && __pins_unread_input(input.bytes[input.end - 1]))
    --input.end;
}

// The standard streams, on system calls.

#include "freestanding/linux.h"
#include "freestanding/output_buffer.h"

struct pins_output __pins_output;

/// Reads or writes once. An interrupted call is tried again, and a busy stream is waited for.
static long transfer(long call, int stream, const char *bytes, size_t count) {
  for (;;) {
    long result = system_call(call, stream, (long)bytes, (long)count, 0);
    if (result != -EINTR && result != -EAGAIN)
      return result;
    struct {
      int stream;
      short awaited;
      short happened;
    } request = {stream, call == SYS_READ ? POLLIN : POLLOUT, 0};
    system_call(SYS_PPOLL, (long)&request, 1, 0, 0);
  }
}

static bool write_all(int stream, const char *bytes, size_t count) {
  while (count > 0) {
    long written = transfer(SYS_WRITE, stream, bytes, count);
    if (written <= 0)
      return false;
    bytes += written;
    count -= (size_t)written;
  }
  return true;
}

bool __pins_try_flush(void) {
  size_t count = __pins_output.used;
  __pins_output.used = 0;
  return write_all(STANDARD_OUTPUT, __pins_output.bytes, count);
}

static bool is_terminal(void) {
  static bool is_known;
  static bool answer;
  if (!is_known) {
    char settings[64];
    answer = system_call(SYS_IOCTL, STANDARD_OUTPUT, TCGETS, (long)settings, 0) == 0;
    is_known = true;
  }
  return answer;
}

void __pins_write_byte_slowly(char byte) {
  struct pins_output *output = &__pins_output;
  if (output->used == OUTPUT_CAPACITY && !__pins_try_flush())
    __pins_fail_output();
  output->bytes[output->used++] = byte;
  if (!is_terminal())
    output->fast_limit = OUTPUT_CAPACITY;
  else if (byte == '\n' && !__pins_try_flush())
    __pins_fail_output();
}

void __pins_write_slowly(const char *bytes, size_t count) {
  for (size_t i = 0; i < count; ++i)
    __pins_write_byte_slowly(bytes[i]);
}

void __pins_write_error(const char *bytes, size_t count) {
  (void)write_all(STANDARD_ERROR, bytes, count);
}

size_t __pins_read_input(char *buffer, size_t capacity) {
  if (!__pins_try_flush())
    __pins_fail_output();
  long count = transfer(SYS_READ, STANDARD_INPUT, buffer, capacity);
  return count < 0 ? 0 : (size_t)count;
}

bool __pins_unread_input(char byte) {
  // With no C library in the program, nobody else reads the input.
  (void)byte;
  return false;
}

// The standard streams, on C's stdio. The program shares the buffers with any C code linked into
// it, so their input and output stay in order.

#include "core/system.h"

#include <errno.h>
#include <stdio.h>

void __pins_write_byte(char byte) {
  if (putc_unlocked(byte, stdout) == EOF)
    __pins_fail_output();
}

void __pins_write(const char *bytes, size_t count) {
  if (fwrite_unlocked(bytes, 1, count, stdout) != count)
    __pins_fail_output();
}

bool __pins_try_flush(void) {
  return fflush_unlocked(stdout) == 0 && !ferror_unlocked(stdout);
}

void __pins_write_error(const char *bytes, size_t count) {
  (void)fwrite_unlocked(bytes, 1, count, stderr);
}

static bool has_buffered_input(void) {
#ifdef __GLIBC__
  return stdin->_IO_read_ptr < stdin->_IO_read_end;
#else
  return false;
#endif
}

/// Takes one byte at a time: the rest stays in the C library's buffer, where C code finds it.
size_t __pins_read_input(char *buffer, size_t capacity) {
  (void)capacity;
  if (!has_buffered_input() && !__pins_try_flush())
    __pins_fail_output();
  int byte = getc_unlocked(stdin);
  while (byte == EOF && ferror_unlocked(stdin) && errno == EINTR) {
    clearerr_unlocked(stdin);
    byte = getc_unlocked(stdin);
  }
  buffer[0] = (char)byte;
  return byte == EOF ? 0 : 1;
}

bool __pins_unread_input(char byte) {
  return ungetc((unsigned char)byte, stdin) != EOF;
}
